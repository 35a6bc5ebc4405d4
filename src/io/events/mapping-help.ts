import { InputError, printable, quote } from "../../model/errors.js";
import { columnName } from "../../model/order.js";
import { readJsonLines } from "../json-lines.js";
import { splitRow } from "../table/cells.js";
import { ColumnMatcher, filledRows, findHeader, HEADER_SEARCH_ROWS, possibleSyntaxes } from "../table/header.js";
import { listed } from "../table/layout.js";
import { readRows } from "../table/rows.js";
import type { Layout, LogColumn, OpenedInput, ValueMaps } from "../types.js";
import type { EventLogOptions } from "./event-log.js";
import { planValues, readWord, wordsOf } from "./event-words.js";
import { guessColumns } from "./mapping-guesses.js";
import { rolesOf, SCORED_LOG, withFixCodes } from "./report-columns.js";

// When a table cannot be read for want of a mapping, the rest of it is looked through, so that one error names all
// that needs mapping.

const SURVEYED_ROWS = 2_000_000;
/** A column with more different cells than this holds no words. */
const MAX_WORDS = 100;
const MAX_WORD_CHARS = 100;
const SHOWN_CELLS = 8;
const REQUIRED: readonly LogColumn[] = ["time", "member", "instrument", "event"];
const UNDECIDED = "?";

interface SeenColumn {
  heading: string;
  field: LogColumn | null;
  values: ValueMaps;
  cells: Set<string>;
}

/** The different cells of the columns that hold words, or whose meaning is not known. */
class Survey {
  readonly columns = new Map<string, SeenColumn>();
  rows = 0;

  constructor(
    private readonly matcher: ColumnMatcher<LogColumn>,
    private readonly values: ValueMaps,
  ) {}

  readerFor(layout: Layout<LogColumn>): (cells: readonly string[]) => undefined {
    const { columns } = rolesOf(layout);
    const values = withFixCodes(this.values, { ...layout, columns });
    const watched = layout.headings.flatMap((heading, index) => {
      const field = columns[index] ?? null;
      if (heading === "" || (field === null && this.matcher.isIgnoredOnPurpose(heading))) return [];
      const seen = this.columns.get(heading) ?? { heading, field, values, cells: new Set<string>() };
      this.columns.set(heading, seen);
      return field === null || wordsOf(field) ? [[index, seen.cells] as const] : [];
    });
    return (cells) => {
      this.rows++;
      for (const [index, seen] of watched) {
        const cell = cells[index];
        if (cell && seen.size < MAX_WORDS && cell.length <= MAX_WORD_CHARS) seen.add(cell);
      }
      return undefined;
    };
  }
}

/** Has JSON Lines give the values of unknown keys too, as if they were text. */
class EveryKeyMatcher extends ColumnMatcher<LogColumn> {
  override assign(headings: readonly string[]): (LogColumn | null)[] {
    return headings.map((heading) => (this.isIgnoredOnPurpose(heading) ? null : "execId"));
  }
}

/** Adds to an error all of the input's columns and words that need mapping. With none, it gives the error as it is. */
export async function withMappingHelp(
  error: InputError,
  input: OpenedInput,
  options: EventLogOptions,
  isInstrument: (name: string) => boolean,
): Promise<InputError> {
  let survey: Survey | undefined;
  try {
    const matcher = new ColumnMatcher(SCORED_LOG, options);
    survey = new Survey(matcher, planValues(options.values ?? {}, input.name));
    await lookThrough(input, matcher, survey, { ...options, onNotice: undefined });
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
  }
  const help = survey?.rows ? helpFor([...survey.columns.values()], options, isInstrument) : [];
  return help.length === 0 ? error : new InputError(error, [error.problem, ...help.map(printable)].join("\n"));
}

async function lookThrough(
  input: OpenedInput,
  matcher: ColumnMatcher<LogColumn>,
  survey: Survey,
  options: EventLogOptions,
): Promise<void> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks) {
      yield chunk;
      if (survey.rows >= SURVEYED_ROWS) return;
    }
  }
  let batches: AsyncIterable<unknown>;
  if (input.kind === "json-lines") {
    const everyKey = new EveryKeyMatcher(SCORED_LOG, options);
    batches = readJsonLines({ ...input, chunks: chunks() }, everyKey, options, (layout) =>
      survey.readerFor({ ...layout, columns: matcher.assign(layout.headings, input.name, 1) }),
    );
  } else {
    const layout = likeliestLayout(input, matcher, options);
    if (!layout) return;
    const read = survey.readerFor(layout);
    batches = readRows(chunks(), layout, (row) => {
      const { cells } = splitRow(row, layout);
      const isHeader = layout.headings.every((heading, index) => cells[index] === heading);
      return isHeader || cells.length < layout.columns.length ? undefined : read(cells);
    });
  }
  for await (const _faults of batches);
}

/** Where no heading is known, the header is the first of the widest rows. */
function likeliestLayout(
  input: OpenedInput,
  matcher: ColumnMatcher<LogColumn>,
  options: EventLogOptions,
): Layout<LogColumn> | undefined {
  const rows = possibleSyntaxes(input, options).flatMap((syntax) =>
    Array.from(filledRows(input.head, syntax, HEADER_SEARCH_ROWS), (row) => ({ ...row, syntax })),
  );
  const widest = rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
  const found = findHeader(input, matcher, options);
  const header = found && found.known > 1 ? found : rows.find(({ cells }) => cells.length === widest);
  // A first row with a number or a time in it is an event of a table with no header.
  if (
    !header ||
    header.cells.length < 3 ||
    (header !== found && header.cells.some((cell) => /^\d[\d\W]*T?[\d\W]*Z?$/.test(cell)))
  )
    return undefined;
  const { cells: headings, syntax, offset, line } = header;
  const columns = matcher.assign(headings, input.name, line);
  return {
    ...syntax,
    dataOffset: offset,
    dataLine: line,
    columns,
    headings,
    decimal: "unsettled",
    dateOrder: undefined,
    idsAsText: true,
  };
}

function helpFor(seen: SeenColumn[], options: EventLogOptions, isInstrument: (name: string) => boolean): string[] {
  const present = new Set(seen.flatMap(({ field }) => field ?? []));
  if (options.member) present.add("member");
  const unknown = seen.filter(({ field }) => !field).map(({ heading, cells }) => ({ heading, cells: [...cells] }));
  const guesses = guessColumns(unknown, present, isInstrument);
  const words = seen.flatMap(({ heading, field: known, values, cells }) => {
    const field = known ?? guesses.get(heading);
    if (!field || field === "ordStatus" || !wordsOf(field)) return [];
    const strange = [...cells].filter((cell) => typeof readWord(field, cell, { values }) !== "string");
    return strange.length > 0 ? [{ heading, field, strange }] : [];
  });
  const missing = REQUIRED.filter((field) => !present.has(field));
  if (words.length === 0 && (missing.length === 0 || unknown.length === 0)) return [];

  const config = {
    columns: unknown.map(({ heading }) => [
      heading,
      guesses.has(heading) ? columnName(guesses.get(heading) as string) : null,
    ]),
    values: words.map(({ field, strange }) => [
      columnName(field),
      Object.fromEntries(strange.map((word) => [word, UNDECIDED])),
    ]),
  };
  const sections = Object.entries(config).filter(([, entries]) => entries.length > 0);
  const unguessed = missing.filter((field) => ![...guesses.values()].includes(field));
  return [
    "All that needs mapping in this file:",
    ...unguessed.map(
      (field) => `  no column is known to be ${field}${field === "member" ? "; --member can stand for one" : ""}`,
    ),
    ...unknown.map(({ heading, cells }) => {
      const guess = guesses.get(heading);
      const content = cells.length > SHOWN_CELLS ? `such as ${quote(cells[0])}` : listed(cells) || "nothing";
      return `  column ${quote(heading)}, which holds ${content}: ${guess ? `probably ${columnName(guess)}` : "not known"}`;
    }),
    ...words.map(
      ({ heading, field, strange }) =>
        `  words in ${quote(heading)}: ${listed(strange)}. Each is one of ${wordsOf(field)?.join(", ")}`,
    ),
    `Check this configuration, fill in each "${UNDECIDED}", and pass it as --config. null ignores a column, or the rows with a word.`,
    ...JSON.stringify(
      Object.fromEntries(sections.map(([name, entries]) => [name, Object.fromEntries(entries)])),
      null,
      2,
    ).split("\n"),
  ];
}
