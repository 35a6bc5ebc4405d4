import { readWord } from "../../io/events/event-words.js";
import type { TableRow } from "../../io/table/table.js";
import { didYouMean } from "../../rules/catalog/names.js";
import { ACCOUNTABILITY_LEVELS, type AccountabilityLevel } from "../../rules/rulebooks/accountability.js";
import type { WordMaps } from "../faults.js";
import type { RecordCheck } from "../record-check.js";
import { DIRECTIONS, EXPIRY_GROUPS, levelOf, type PositionColumn } from "./columns.js";

type Row = TableRow<PositionColumn>;
type Check = RecordCheck<PositionColumn>;

export interface Holding {
  /** "" where it is not known. */
  date: string;
  holder: string;
  level: AccountabilityLevel;
  /** `next`, `other`, or the month as `YYYY-MM`: a contract has at most one expiry in a month. */
  expiry: string;
  /** Contracts, negative for a short position. */
  net: bigint;
}

/** The month of `2025-09` or `2025. 09.`. */
export function monthOf(text: string): string | undefined {
  const [, year, month = ""] =
    /^(\d{4})[-./] ?(0?[1-9]|1[0-2])\.?$/.exec(text) ?? /^(\d{4})(0[1-9]|1[0-2])$/.exec(text) ?? [];
  return year && `${year}-${month.padStart(2, "0")}`;
}

/** `undefined` if the row has a fault. */
export function holdingOf(row: Row, check: Check, values: WordMaps, defaultDate: string): Holding | undefined {
  if (row.has("holder")) check.require("holder", "positions are netted by holder");
  const holder = check.read("holder", (key) => row.id(key)) ?? "";
  const date = check.read("date", (key) => row.date(key)) ?? defaultDate;
  if (row.has("date") && date === "") check.require("date", "each day's positions are netted on their own");
  const [level, expiry, net] = [contractOf(row, check, values), expiryOf(row, check, date), netOf(row, check)];
  return level && expiry && !check.isRejected ? { date, holder, level, expiry, net } : undefined;
}

function contractOf(row: Row, check: Check, values: WordMaps): AccountabilityLevel | undefined {
  check.require("contract", "every position needs one");
  const name = readWord("instrument", row.text("contract"), { values }) as string;
  const level = levelOf(name);
  if (level) return level;
  const hint =
    didYouMean(
      name,
      ACCOUNTABILITY_LEVELS.map(({ contract }) => contract),
    ) ?? "--help lists them";
  check.fault("contract", "FIELD_INVALID", `is none of the contracts with an accountability level; ${hint}`);
  return undefined;
}

function expiryOf(row: Row, check: Check, date: string): string | undefined {
  check.require("expiry", "it must be a date, a month, next or other");
  const group = EXPIRY_GROUPS.find(row.text("expiry"));
  if (group) return group;
  const expiry = monthOf(row.text("expiry")) ?? check.read("expiry", (key) => row.date(key));
  if (expiry && expiry < date.slice(0, expiry.length)) check.conflict("expiry", `had passed on ${date}`);
  return expiry?.slice(0, 7);
}

function netOf(row: Row, check: Check): bigint {
  const [position, long, short] = (["position", "long", "short"] as const).map((key) => contractsIn(row, check, key));
  if (check.value("long") === "" && check.value("short") === "") check.require("position", "so are long and short");
  for (const [key, count] of [
    ["long", long],
    ["short", short],
  ] as const) {
    if (count !== undefined && count < 0n) check.fault(key, "FIELD_INVALID", "must have no sign");
  }
  const difference = (long ?? 0n) - (short ?? 0n);
  if (position === undefined) return difference;

  if (row.has("side") && position > 0n) check.require("side", "it says whether the position is long or short");
  const side = check.read("side", (key) => row.word(key, DIRECTIONS));
  if (side === "long" && position < 0n) check.conflict("position", "is negative, but the side is long");
  const net = side === "short" && position > 0n ? -position : position;
  if ((long ?? short) !== undefined && net !== difference) check.conflict("position", "is not long less short");
  return net;
}

function contractsIn(row: Row, check: Check, column: PositionColumn): bigint | undefined {
  const [whole, decimals = ""] = check.read(column, (key) => row.decimal(key))?.split(".") ?? [];
  if (whole === undefined) return undefined;
  if (!/[1-9]/.test(decimals)) return BigInt(whole);
  check.fault(column, "FIELD_INVALID", "is not a whole number of contracts");
  return undefined;
}
