import { InputError, quote } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { columnName } from "../../model/order.js";
import { bomLength, cellEncoding, decodeLoosely } from "../encoding.js";
import { fold } from "../names.js";
import type { OpenedInput, ReadOptions, TableSpec } from "../types.js";
import { isBlankRow, splitRow } from "./cells.js";
import { headRows, type RowStart } from "./rows.js";
import { withoutUtc } from "./time-zone.js";

export type Head = Pick<OpenedInput, "name" | "head" | "headIsWhole">;

const DELIMITERS = [",", ";", "\t", "|"];
/** The header is among this many rows that are not blank. */
export const HEADER_SEARCH_ROWS = 100;
const UNIT = /\s?[([](?:huf|ft|eur|usd|db|pcs|%)[)\]]$/i;
const [MAPPED, NAMED, FIRST_FALLBACK] = [0, 1, 2];

/** Of several headings for one column, the one with the lowest rank is read. */
interface Claim<Key> {
  key: Key;
  rank: number;
}

interface Survey<Key> {
  /** How many different columns the cells name. */
  known: number;
  missing: Key[];
}

const claimsBySpec = new WeakMap<object, ReadonlyMap<string, Claim<string>>>();

/** By folded heading. It is made once, since a run may have hundreds of files. */
function claimsOf<Key extends string>({ columns }: TableSpec<Key>): ReadonlyMap<string, Claim<Key>> {
  const known = claimsBySpec.get(columns);
  if (known) return known as ReadonlyMap<string, Claim<Key>>;
  const claims = new Map<string, Claim<Key>>();
  const keys = Object.keys(columns) as Key[];
  for (const key of keys) {
    for (const [index, name] of (columns[key].fallbacks ?? []).entries()) {
      claims.set(fold(name), { key, rank: FIRST_FALLBACK + index });
    }
  }
  for (const key of keys) {
    for (const name of [key, ...(columns[key].aliases ?? [])]) claims.set(fold(name), { key, rank: NAMED });
  }
  claimsBySpec.set(columns, claims);
  return claims;
}

/** Tells which column a heading means, by the user's map, our names and their aliases. */
export class ColumnMatcher<Key extends string> {
  readonly keys: Key[];
  readonly #ourClaims: ReadonlyMap<string, Claim<Key>>;
  readonly #mappedClaims = new Map<string, Claim<Key> | null>();

  constructor(
    readonly spec: TableSpec<Key>,
    options: ReadOptions,
  ) {
    this.keys = Object.keys(spec.columns) as Key[];
    this.#ourClaims = claimsOf(spec);
    // One map serves every file of a run, so entries for another kind of table are passed over.
    for (const [heading, field] of Object.entries(options.columns ?? {})) {
      const key = field === null ? null : this.keyNamed(field);
      if (key !== undefined) this.#mappedClaims.set(fold(heading), key === null ? null : { key, rank: MAPPED });
    }
  }

  keyNamed(name: string): Key | undefined {
    return this.keys.find((key) => fold(key) === fold(name));
  }

  isIgnoredOnPurpose(heading: string): boolean {
    return this.#mappedClaims.get(fold(heading)) === null;
  }

  survey(cells: readonly string[]): Survey<Key> {
    const found = new Set(cells.slice(0, LIMITS.columns + 1).flatMap((cell) => this.#claimOf(cell)?.key ?? []));
    const has = (key: Key | undefined) => key !== undefined && found.has(key);
    const { columns } = this.spec;
    const missing = this.keys.filter((key) => columns[key].required && !has(key) && !has(columns[key].or as Key));
    return { known: found.size, missing };
  }

  /** The column that each heading is read as. Two headings with an equal claim are an error. */
  assign(headings: readonly string[], file: string, line: number): (Key | null)[] {
    const claims = headings.map((heading) => this.#claimOf(heading));
    const best = new Map<Key, number>();
    for (const claim of claims) if (claim) best.set(claim.key, Math.min(claim.rank, best.get(claim.key) ?? Infinity));
    const columns = claims.map((claim) => (claim && claim.rank === best.get(claim.key) ? claim.key : null));
    for (const [index, key] of columns.entries()) {
      if (key === null || columns.indexOf(key) === index) continue;
      const pair = `${quote(headings[columns.indexOf(key)])} and ${quote(headings[index])}`;
      const hint = 'remove one, or map it to null under "columns" in the configuration';
      throw new InputError({ file, line }, `the columns ${pair} both mean ${columnName(key)}; ${hint}`);
    }
    return columns;
  }

  #claimOf(heading: string): Claim<Key> | null | undefined {
    const claim = this.#claimNamed(fold(heading));
    if (claim !== undefined) return claim;
    const bare = UNIT.test(heading) ? heading.replace(UNIT, "") : withoutUtc(heading);
    const bareClaim = bare === undefined ? undefined : this.#claimNamed(fold(bare));
    // Beside a plain "Time", a "Time (UTC)" is the same time once more.
    return bareClaim && !UNIT.test(heading) ? { ...bareClaim, rank: bareClaim.rank + 0.5 } : bareClaim;
  }

  #claimNamed(name: string): Claim<Key> | null | undefined {
    return this.#mappedClaims.has(name) ? this.#mappedClaims.get(name) : this.#ourClaims.get(name);
  }
}

/** Where the rows of a table may start, and how they may be delimited. */
export interface Syntax extends RowStart {
  delimiter: number;
  encoding: string | undefined;
}

/** One syntax for each delimiter that the option and a `sep=` line leave possible. */
export function possibleSyntaxes({ name: file, head }: Head, options: ReadOptions): Syntax[] {
  const bom = bomLength(head);
  const [hint = "", hinted] =
    /^"?sep=([\t -~])"?[,;\t ]*(?:\r\n?|\n)/i.exec(decodeLoosely(head.subarray(bom, 256))) ?? [];
  const stated = options.delimiter ?? hinted;
  return (stated === undefined ? DELIMITERS : [stated]).map((delimiter) => ({
    file,
    delimiter: delimiterByte(delimiter, file),
    encoding: cellEncoding(head, options.encoding, file),
    dataOffset: bom + hint.length,
    dataLine: hint === "" ? 1 : 2,
  }));
}

const DELIMITER_NAMES = new Map(Object.entries({ comma: ",", semicolon: ";", tab: "\t", "\\t": "\t", pipe: "|" }));

export function delimiterByte(name: string, file: string): number {
  const delimiter = DELIMITER_NAMES.get(name.toLowerCase()) ?? name;
  if (/^[\t!#-*,/:-@\\^`|~]$/.test(delimiter)) return delimiter.charCodeAt(0);
  throw new InputError({ file }, `${quote(name)} cannot be the delimiter; give --delimiter one of , ; | or tab`);
}

export interface HeadRow {
  cells: string[];
  line: number;
  offset: number;
}

/** The head's first rows that are not blank. */
export function* filledRows(head: Uint8Array, syntax: Syntax, limit: number): Generator<HeadRow> {
  let count = 0;
  for (const { bytes, line, offset } of headRows(head, syntax)) {
    const cells = bytes.length > 0 ? splitRow(bytes, syntax).cells : [];
    if (isBlankRow(cells)) continue;
    yield { cells, line, offset };
    if (++count === limit) return;
  }
}

export interface Header<Key> extends HeadRow, Survey<Key> {
  syntax: Syntax;
  titles: HeadRow[];
}

/** The first row that is plainly a header or, failing that, the one most like it. */
export function findHeader<Key extends string>(
  input: Head,
  matcher: ColumnMatcher<Key>,
  options: ReadOptions,
): Header<Key> | undefined {
  let plain: Header<Key> | undefined;
  let likeliest: Header<Key> | undefined;
  for (const syntax of possibleSyntaxes(input, options)) {
    const titles: HeadRow[] = [];
    for (const row of filledRows(input.head, syntax, HEADER_SEARCH_ROWS)) {
      if (plain && row.line >= plain.line) break;
      const header = { ...row, ...matcher.survey(row.cells), syntax, titles: [...titles] };
      if (isPlainHeader(header)) plain = header;
      else if (header.known > (likeliest?.known ?? 0)) likeliest = header;
      titles.push(row);
    }
  }
  return plain ?? likeliest;
}

export function hasHeader(input: Head, spec: TableSpec<string>, options: ReadOptions): boolean {
  return findHeader(input, new ColumnMatcher(spec, options), options)?.missing.length === 0;
}

/** A title may name a column or two, as in `Member:,M1,Date:,2025-06-02`, but not mostly columns. */
function isPlainHeader({ cells, known, missing }: Header<string>): boolean {
  if (missing.length === 0 && known > 1) return true;
  return known > 2 && known * 2 > cells.filter((cell) => cell !== "").length;
}
