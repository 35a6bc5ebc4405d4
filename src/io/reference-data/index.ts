export type { ReferenceOptions } from "./faults.js";
export { readInstruments } from "./instruments.js";
export { type PriceOptions, readPrices } from "./prices.js";
export { readRates } from "./rates.js";
export { isT7File } from "./t7/index.js";
