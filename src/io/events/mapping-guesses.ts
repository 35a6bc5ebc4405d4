import { fold } from "../names.js";
import { isTimeOfDay, readDate, readTime } from "../table/times.js";
import type { LogColumn } from "../types.js";
import { readWord } from "./event-words.js";

// A guess is only ever shown to the user. Nothing is read by one.

export interface UnknownColumn {
  heading: string;
  /** The first different cells that are not blank. */
  cells: readonly string[];
}

type Test = (column: UnknownColumn, isInstrument: (name: string) => boolean) => boolean;

const FEW_WORDS = 12;
const NUMBER = /^[-+]?\d[\d.,'\s]*$/;

const all =
  (holds: (cell: string) => boolean): Test =>
  ({ cells }) =>
    cells.length > 0 && cells.every(holds);
const named =
  (pattern: RegExp, content: Test = () => true): Test =>
  (column, isInstrument) =>
    pattern.test(fold(column.heading)) && content(column, isInstrument);
const isWordOf = (field: LogColumn) => (cell: string) =>
  !NUMBER.test(cell) && typeof readWord(field, cell, { values: {} }) === "string";
const areNumbers = all((cell) => NUMBER.test(cell));
const areFewWords: Test = ({ cells }) => cells.length > 0 && cells.length <= FEW_WORDS;

/** The surest first. Each column is taken for one field at most, and each field for one column. */
const GUESSES: [LogColumn, Test][] = [
  ["time", all((cell) => cell.includes(":") && (isTimeOfDay(cell) || typeof readTime(cell, "dmy") === "string"))],
  ["time", named(/time|stamp|ido/)],
  ["instrument", ({ cells }, isInstrument) => cells.some(isInstrument)],
  ["event", ({ cells }) => cells.length <= FEW_WORDS && cells.some(isWordOf("event"))],
  ["side", all(isWordOf("side"))],
  ["type", all(isWordOf("type"))],
  ["tif", all(isWordOf("tif"))],
  [
    "date",
    named(
      /date|day|datum|nap/,
      all((cell) => typeof readDate(cell, "dmy") === "string"),
    ),
  ],
  ["instrument", named(/instr|sym|tick|isin|sec|stock|paper|papir|prod|termek/)],
  ["side", named(/side|dir|^bs$|buy|sell|way|irany/, areFewWords)],
  ["event", named(/ev|^op|act|stat|msg|what|kind|muvelet/, areFewWords)],
  ["member", named(/memb|firm|brok|partic|^tag/)],
  ["qty", named(/qty|quant|size|vol|lots|pieces|amount|menny|darab/, areNumbers)],
  ["price", named(/pri?c|px|limit|rate|^ar/, areNumbers)],
  ["orderId", named(/ord|ref|id$|no$|num|azon/)],
  [
    "event",
    (column, isInstrument) =>
      column.cells.length > 1 && areFewWords(column, isInstrument) && !areNumbers(column, isInstrument),
  ],
];

/** By heading, the field that each unknown column seems to be, among those that the table lacks. */
export function guessColumns(
  unknown: readonly UnknownColumn[],
  present: ReadonlySet<LogColumn>,
  isInstrument: (name: string) => boolean,
): Map<string, LogColumn> {
  const guesses = new Map<string, LogColumn>();
  for (const [field, fits] of GUESSES) {
    if (present.has(field) || [...guesses.values()].includes(field)) continue;
    const column = unknown.find((each) => !guesses.has(each.heading) && fits(each, isInstrument));
    if (column) guesses.set(column.heading, field);
  }
  return guesses;
}
