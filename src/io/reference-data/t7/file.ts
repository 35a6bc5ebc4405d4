// T7's daily reference file, allTradableInstruments.csv. Its columns come and go, so they are read by name.
import { compareDecimals, plainDecimal } from "../../../model/decimal-text.js";
import { InputError, LimitError, quote } from "../../../model/errors.js";
import type { TickRange } from "../../../model/instrument-rules.js";
import { LIMITS } from "../../../model/limits.js";
import { decodeLoosely } from "../../encoding.js";
import { readOpenedTable, type TableRow } from "../../table/table.js";
import { readDate } from "../../table/times.js";
import type { ColumnSpec, OpenedInput, ReadOptions, TableSpec } from "../../types.js";
import { asPositive, Faults } from "../faults.js";

/** The amounts whose blank or zero means that there is none. */
const AMOUNTS = {
  maxQty: "Maximum Order Quantity",
  maxValue: "Maximum Order Value",
  lisValue: "Pre-trade LIS Value",
  icebergTotal: "Minimum Iceberg Total Volume",
  icebergPeak: "Minimum Iceberg Display Volume",
  floatPercent: "FloatPctVolaInterruptionLimit",
  fixedPercent: "FixedPctVolaInterruptionLimit",
} as const;

export type Amount = keyof typeof AMOUNTS;
const AMOUNT_COLUMNS = Object.entries(AMOUNTS) as [Amount, string][];
export const headingOf = (amount: Amount): string => AMOUNTS[amount];

export interface T7Row {
  line: number;
  mnemonic: string;
  name: string;
  isin: string;
  group: string;
  currency: string;
  /** Of the instrument and of its product, in lower case. */
  statuses: string[];
  /** 1 to 6, where the row is in one of ESMA's liquidity bands. */
  band: number | undefined;
  /** Empty where the row has none. */
  ticks: TickRange[];
  amounts: Partial<Record<Amount, string>>;
}

export interface T7File {
  /** The venue's MIC. */
  market: string;
  date: string;
  rows: T7Row[];
}

const MAX_TICK_RANGES = 64;
const RANGE_NUMBERS = Array.from({ length: MAX_TICK_RANGES }, (_, index) => index + 1);
const TICK_KEYS = RANGE_NUMBERS.map((number) => [`Tick Size ${number}`, `Upper Price Limit ${number}`] as const);

const COLUMNS: Record<string, ColumnSpec> = {
  Mnemonic: { required: true },
  ISIN: { required: true },
  "Product Assignment Group": { required: true },
  "Instrument Status": {},
  "Product Status": { aliases: ["Market Segment Status"] },
  Instrument: {},
  Currency: { fallbacks: ["Settlement Currency"] },
  "Tick Size Band": {},
  ...Object.fromEntries([...Object.values(AMOUNTS), ...TICK_KEYS.flat()].map((key) => [key, { kind: "decimal" }])),
  "Upper Price Limit 1": { kind: "decimal", aliases: ["Upper Price Limit Max"] },
};
const SPEC: TableSpec<string> = { subject: "T7's reference file", columns: COLUMNS };

const SNIFFED_BYTES = 4096;
const titleOf = (head: string, label: string): string | undefined =>
  new RegExp(`^\\W*${label}:"?[;,\\t]"?([^;,\\t"\\r\\n]*)`, "im").exec(head)?.[1]?.trim();
const headOf = (input: OpenedInput): string => decodeLoosely(input.head.subarray(0, SNIFFED_BYTES));

export function isT7File(input: OpenedInput): boolean {
  const head = headOf(input);
  if (input.kind !== "table") return false;
  return titleOf(head, "Date Last Update") !== undefined || /Mnemonic.*Product Assignment Group.*Tick Size/i.test(head);
}

/** Any damage is thrown, with its line and column. The input is closed. */
export async function readT7File(input: OpenedInput, { encoding }: ReadOptions): Promise<T7File> {
  const faults = new Faults(input.name, "reference file");
  const titles = faults.attempt(() => readTitles(input));
  const cache: Cache = { amounts: new Map(), ticks: new Map() };
  const rows: T7Row[] = [];
  // The other reading flags and the maps are for the user's own files.
  await faults.eachRow(readOpenedTable(input, SPEC, { encoding }), (row) => {
    rows.push(readRow(row, faults, cache));
    if (rows.length <= LIMITS.instruments) return;
    throw new LimitError(
      { file: input.name, line: row.line },
      `the file is past the limit of ${LIMITS.instruments} rows`,
    );
  });
  faults.throwIfAny();
  if (!titles || rows.length === 0) {
    throw new InputError({ file: input.name }, "there is no instrument below the header; download the file again");
  }
  return { ...titles, rows };
}

function readTitles(input: OpenedInput): Omit<T7File, "rows"> {
  const head = headOf(input);
  const [market = "", dateText = ""] = [titleOf(head, "Market"), titleOf(head, "Date Last Update")];
  const fault = (line: number, column: string, problem: string): InputError =>
    new InputError({ file: input.name, line, column }, `${problem}; give the file as it was downloaded`);
  if (!/^[A-Z\d]{4}$/i.test(market))
    throw fault(1, "Market", `${quote(market)} is not a venue's MIC, as in Market:;XBUD`);
  const date = readDate(dateText, "dmy");
  if (typeof date !== "string")
    throw fault(2, "Date Last Update", `${quote(dateText)} is not a date such as 16.02.2026`);
  return { market: market.toUpperCase(), date };
}

/** Thousands of rows share a few amounts and tick tables. */
interface Cache {
  amounts: Map<string, string | undefined>;
  /** By the name of the band, with the cells that the table was read from. */
  ticks: Map<string, { columns: number[]; cells: readonly string[]; ticks: TickRange[] }>;
}

function readRow(row: TableRow<string>, faults: Faults, cache: Cache): T7Row {
  const amounts: T7Row["amounts"] = {};
  for (const [amount, key] of AMOUNT_COLUMNS) {
    const cell = row.text(key);
    const value = cell === "" ? undefined : (cache.amounts.get(cell) ?? faults.attempt(() => amountIn(row, key)));
    cache.amounts.set(cell, value);
    amounts[amount] = value;
  }
  const band = /^ESMA_LB([1-6])$/i.exec(row.text("Tick Size Band"))?.[1];
  return {
    line: row.line,
    mnemonic: row.text("Mnemonic"),
    name: row.text("Instrument"),
    isin: row.text("ISIN").toUpperCase(),
    group: row.text("Product Assignment Group").toUpperCase(),
    currency: row.text("Currency").toUpperCase(),
    statuses: ["Instrument Status", "Product Status"].flatMap((key) => row.text(key).toLowerCase() || []),
    band: band === undefined ? undefined : Number(band),
    ticks: faults.attempt(() => cachedTicks(row, cache)) ?? [],
    amounts,
  };
}

function amountIn(row: TableRow<string>, key: string): string | undefined {
  const amount = plainDecimal(row.decimal(key));
  if (amount?.startsWith("-")) throw row.error(key, `${quote(row.text(key))} is negative; download the file again`);
  return amount === "0" ? undefined : amount;
}

function cachedTicks(row: TableRow<string>, cache: Cache): TickRange[] {
  const earlier = cache.ticks.get(row.text("Tick Size Band"));
  if (earlier?.columns.every((column) => row.cells[column] === earlier.cells[column])) return earlier.ticks;
  const columns = TICK_KEYS.flat().flatMap((key) => (row.has(key) ? (row.columnNumber(key) as number) - 1 : []));
  const ticks = readTicks(row);
  cache.ticks.set(row.text("Tick Size Band"), { columns, cells: row.cells, ticks });
  return ticks;
}

/** Tick n holds from limit n − 1 up to limit n. The last range has no end. */
function readTicks(row: TableRow<string>): TickRange[] {
  const ranges: TickRange[] = [];
  let from: string | undefined = "0";
  for (const [tickKey, limitKey] of TICK_KEYS) {
    const [tick, limit] = [plainDecimal(row.decimal(tickKey)), amountIn(row, limitKey)];
    const damaged = (key: string, problem: string): InputError => row.error(key, `${problem}; download the file again`);
    if (tick === undefined && limit !== undefined)
      throw damaged(tickKey, "the tick is missing, but its range has a limit");
    if (tick !== undefined) {
      if (from === undefined) throw damaged(tickKey, "the range before this one has no upper limit");
      if (limit !== undefined && compareDecimals(limit, from) <= 0)
        throw damaged(limitKey, `${limit} is not above ${from}`);
      ranges.push({ from, tick: asPositive(tick, (problem) => row.error(tickKey, problem)) });
    }
    from = limit;
  }
  return ranges;
}
