import { availableParallelism } from "node:os";
import { OrderError, quote } from "../../../src/model/index.js";
import type { Config } from "../../../src/rules/index.js";
import { BYTES_PER_THREAD } from "./spare.js";

/** On one ledger, one thread applies every event, and two more keep it busy. */
const DEFAULT_ON_ONE_LEDGER = 3;
/** More could never be ahead of one ledger at once. */
const MAX_ON_ONE_LEDGER = 8;
/** Each part has a bit in a 32-bit word. */
const MAX_PARTS = 32;
/** The parts wait for each other at the end of every file. */
const MIN_BYTES_PER_FILE = 4 * 2 ** 20;
/** Every part loads the configuration. One price takes as long to load as this takes to score. */
const BYTES_PER_PRICE = 16 * 1024;

export interface ThreadCounts {
  /** With the main thread. */
  oneLedger: number;
  /** 1 where dividing the ledger would not pay. */
  parts: number;
}

/** `sizes` are those of the files. A number that the caller has asked for is used whether or not it pays. */
export function threadCounts(
  threads: number | undefined,
  sizes: readonly number[],
  config: Config | undefined,
): ThreadCounts {
  if (threads !== undefined) {
    if (!(Number.isInteger(threads) && threads > 0))
      throw new OrderError("threads", `${quote(threads)} is not a whole number above 0`);
    return { oneLedger: Math.min(threads, MAX_ON_ONE_LEDGER), parts: Math.min(threads, MAX_PARTS) };
  }
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  const worthwhile = Math.min(1 + Math.floor(bytes / BYTES_PER_THREAD), availableParallelism());
  const dividingPays = bytes >= sizes.length * MIN_BYTES_PER_FILE + (config?.prices?.length ?? 0) * BYTES_PER_PRICE;
  return {
    oneLedger: Math.min(worthwhile, DEFAULT_ON_ONE_LEDGER),
    parts: dividingPays ? Math.min(worthwhile, MAX_PARTS) : 1,
  };
}
