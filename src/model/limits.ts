/** What one run takes at most. Past any of these comes a `LimitError`. */
export const LIMITS = {
  rowBytes: 1_048_576,
  /** For a cell that is read; an ignored column is bounded by its row alone. */
  cellBytes: 4096,
  columns: 1024,
  members: 32_000,
  instruments: 65_000,
  openOrders: 2_000_000,
  /** Combinations of day, member and instrument. */
  resultRows: 1_000_000,
  /** Rows of one table that are compared with those of later tables for the same hours. */
  comparedRows: 5_000_000,
  kernelBytes: 1_073_741_824,
} as const;

/** How many of the latest trades a ledger keeps, for a bust or a correction to refer to. They take 4 MB. */
export const REMEMBERED_TRADES = 65_536;

/** Times are read in these years. An expiry date may lie later. */
export const FIRST_YEAR = 1996;
export const LAST_YEAR = 2099;

export const PRICE_DECIMALS = 8;
/** 2^63 - 1, at eight decimals and at none. */
export const MAX_PRICE = "92233720368.54775807";
export const MAX_QTY = "9223372036854775807";
