// What the bindings may use of this folder.
export * from "./batch-frame.js";
export * from "./batch-reader.js";
export * from "./division.js";
export * from "./event-encoder.js";
export * from "./id-translation.js";
export * from "./input-buffer.js";
export * from "./instance.js";
export * from "./json-reader.js";
export * from "./message-reader.js";
export * from "./names.js";
export * from "./part-totals.js";
export * from "./range-reader.js";
export * from "./router.js";
export * from "./scorer.js";
export * from "./slots.js";
export * from "./table-reader.js";
