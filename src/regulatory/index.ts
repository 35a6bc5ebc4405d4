// What the bindings may use of this folder.
export * from "./accounts.js";
export * from "./audit-trail/check.js";
export * from "./audit-trail/parties.js";
export * from "./faults.js";
export * from "./mifid/build.js";
export * from "./mifid/check.js";
export * from "./mifid/report-file.js";
export * from "./mifid/trade.js";
export * from "./positions/check.js";
