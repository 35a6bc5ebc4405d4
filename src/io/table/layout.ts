import { InputError, LimitError, quote } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { type Notice, notice } from "../../model/notice.js";
import { IGNORED_COLUMN, IGNORED_COLUMNS } from "../../model/notices/tables.js";
import { columnName } from "../../model/order.js";
import { decodeStrictly } from "../encoding.js";
import type { Layout, ReadOptions } from "../types.js";
import { splitRow } from "./cells.js";
import {
  type ColumnMatcher,
  filledRows,
  findHeader,
  HEADER_SEARCH_ROWS,
  type Head,
  type Header,
  type HeadRow,
  possibleSyntaxes,
  type Syntax,
} from "./header.js";
import { headRows, type RowStart } from "./rows.js";
import { Sample, type SampledKind } from "./sample.js";

const COMMA = 0x2c;
const LISTED_HEADINGS = 20;
/** Fewer known names than this in a table that needs no header are a record's own words. */
const OPTIONAL_HEADER_NAMES = 3;

type Columns<Key extends string> = Syntax & Pick<Layout<Key>, "columns" | "headings">;

export interface PlannedTable<Key extends string> {
  layout: Layout<Key>;
  titles: HeadRow[];
  /** The headings of the columns that are not read, but for those that the user has mapped to `null`. */
  ignored: string[];
}

/** Works out from its head how to read a delimited table. */
export function planTable<Key extends string>(
  input: Head,
  matcher: ColumnMatcher<Key>,
  options: ReadOptions,
): PlannedTable<Key> {
  const header = findHeader(input, matcher, options);
  const isHeaderless = matcher.spec.positional && (header?.known ?? 0) < OPTIONAL_HEADER_NAMES;
  const table = isHeaderless ? byPosition(input, matcher, options) : byHeader(input, matcher, header, options);
  const titles = isHeaderless ? [] : (header?.titles ?? []);
  const kinds = table.columns.map((key, index): SampledKind => {
    if (key === null) return table.headings[index] === "" ? "unnamed" : undefined;
    const { kind } = matcher.spec.columns[key];
    return (kind === "decimal" && options.decimal) || (kind === "date" && options.dateOrder) ? undefined : kind;
  });
  const sample = new Sample(input, table, kinds);

  const layout: Layout<Key> = {
    ...table,
    decimal: options.decimal ?? onlyOne(sample.marks) ?? (table.delimiter === COMMA ? "canonical" : "unsettled"),
    dateOrder: options.dateOrder ?? onlyOne(sample.dateOrders),
    idsAsText: options.idsAsText ?? false,
  };
  const ignored = table.headings.flatMap((heading, index) => {
    if (table.columns[index] !== null || matcher.isIgnoredOnPurpose(heading)) return [];
    return heading !== "" ? heading : sample.filled.has(index) ? `(column ${index + 1})` : [];
  });
  for (const notice of workedOut(input, layout, sample, titles, options))
    options.onNotice?.(`${input.name}: ${notice}`);
  return { layout, titles, ignored };
}

function byHeader<Key extends string>(
  input: Head,
  matcher: ColumnMatcher<Key>,
  header: Header<Key> | undefined,
  options: ReadOptions,
): Columns<Key> {
  if (!header) throw noHeader(input, matcher, options);
  const { cells: headings, line, syntax } = header;
  const place = { file: input.name, line };
  checkWidth(headings, input.name, line);
  const start = startBelow(input, header);
  const columns = matcher.assign(headings, input.name, line);
  if (matcher.spec.positional && headings.length === matcher.keys.length) {
    for (const [index, key] of matcher.keys.entries()) if (!columns.includes(key)) columns[index] ??= key;
  }
  const missing = header.missing.filter((key) => !columns.includes(key)).map(columnName);
  if (missing.length > 0) {
    const hint = 'rename one, or map it under "columns" in the configuration';
    throw new InputError(place, `there is no column for ${missing.join(", ")} among ${listed(headings)}; ${hint}`);
  }
  return { ...syntax, ...start, columns, headings };
}

export function checkWidth(headings: readonly string[], file: string, line: number): void {
  if (headings.length <= LIMITS.columns) return;
  throw new LimitError(
    { file, line },
    `there are more columns than the limit of ${LIMITS.columns}; remove unused ones`,
  );
}

function startBelow(input: Head, { syntax, offset, line }: Header<string>): Omit<RowStart, "file" | "delimiter"> {
  const [header, next] = headRows(input.head, { ...syntax, dataOffset: offset, dataLine: line });
  const fault = header && splitRow(header.bytes, syntax).fault;
  if (!next && !input.headIsWhole) throw headTooLong(input, line);
  if (fault) throw new InputError({ file: input.name, line }, `heading ${fault.index + 1} ${fault.reason}`);
  return { dataOffset: next?.offset ?? input.head.length, dataLine: next?.line ?? line + 1 };
}

function headTooLong({ name, head }: Head, line: number): LimitError {
  const problem = `the line is too long: the header must end within the limit of ${head.length} bytes from the start`;
  return new LimitError({ file: name, line }, problem);
}

function noHeader<Key extends string>(input: Head, matcher: ColumnMatcher<Key>, options: ReadOptions): InputError {
  const [syntax] = possibleSyntaxes(input, options);
  const [first, second] = syntax ? filledRows(input.head, syntax, 2) : [];
  if (first && !second && !input.headIsWhole) return headTooLong(input, first.line);
  const required = matcher.keys.filter((key) => matcher.spec.columns[key].required).map(columnName);
  const needs = `${matcher.spec.subject} needs a header${required.length > 0 ? ` with ${required.join(", ")}` : ""}`;
  const found = first
    ? `, but starts with ${quote(first.cells.join(String.fromCharCode(syntax?.delimiter ?? COMMA)))}`
    : "";
  const hint = 'add one, map its names under "columns" in the configuration, or set --delimiter';
  return new InputError({ file: input.name, line: first?.line ?? 1 }, `${needs}${found}; ${hint}`);
}

/** With no header, the delimiter is the one that gives the most rows of the right width, or else the most cells. */
function byPosition<Key extends string>(input: Head, { keys }: ColumnMatcher<Key>, options: ReadOptions): Columns<Key> {
  const scored = possibleSyntaxes(input, options).map((syntax) => {
    const widths = Array.from(filledRows(input.head, syntax, HEADER_SEARCH_ROWS), ({ cells }) => cells.length);
    return { syntax, fitting: widths.filter((width) => width === keys.length).length, widest: Math.max(0, ...widths) };
  });
  const { syntax } = scored.reduce((best, next) =>
    (next.fitting - best.fitting || next.widest - best.widest) > 0 ? next : best,
  );
  return { ...syntax, columns: keys, headings: keys.map(columnName) };
}

function onlyOne<Value>(values: ReadonlySet<Value>): Value | undefined {
  return values.size === 1 ? [...values][0] : undefined;
}

function* workedOut(
  input: Head,
  layout: Layout,
  sample: Sample,
  titles: HeadRow[],
  options: ReadOptions,
): Generator<string> {
  const isUtf8 = sample.isDecodable && decodeStrictly(input.head.subarray(0, layout.dataOffset)) !== undefined;
  if (layout.encoding === undefined && !isUtf8) {
    yield "text that is not UTF-8 is read as Windows-1250 (--encoding changes that)";
  }
  if (titles.length > 0)
    yield `skipped ${titles.length} title ${titles.length === 1 ? "row" : "rows"} above the header`;
  if (layout.decimal === "comma" && !options.decimal) yield "numbers are read with a decimal comma";
  if (layout.dateOrder && !options.dateOrder) {
    yield `dates are read with the ${layout.dateOrder === "dmy" ? "day" : "month"} first`;
  }
}

export function listed(headings: readonly string[]): string {
  const more = headings.length - LISTED_HEADINGS;
  return headings.slice(0, LISTED_HEADINGS).map(quote).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function ignoredNotice(headings: readonly string[]): Notice {
  const names = listed(headings);
  return headings.length === 1 ? notice(IGNORED_COLUMN, { name: names }) : notice(IGNORED_COLUMNS, { names });
}
