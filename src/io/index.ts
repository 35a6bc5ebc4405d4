// What the bindings may use of this folder.
export * from "./bytes.js";
export * from "./encoding.js";
export * from "./events/event-lines.js";
export * from "./events/event-log.js";
export * from "./events/time-span.js";
export * from "./fix/texts.js";
export * from "./journal.js";
export * from "./json-text.js";
export * from "./lines.js";
export * from "./open.js";
export * from "./order-spelling.js";
export * from "./reference-data/index.js";
export * from "./table/csv-writer.js";
export * from "./types.js";
