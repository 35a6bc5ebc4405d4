import { isoDate } from "../../model/days.js";
import { MARKETS, type Market } from "../../model/vocabulary.js";
import { dayOfValid } from "../calendar.js";
import type { InstrumentEntry, OverrideEntry, ParsedConfig } from "../config/schema.js";
import { BUNDLED_RULEBOOKS } from "../rulebooks/index.js";
import type { Identity, Layer, Listing, Rulebook } from "../rulebooks/types.js";
import { foldName, type InstrumentNames, symbolByPattern, symbolIn } from "./names.js";

/** An instrument on one date: its rulebook and every entry that says something of it, the weakest first. */
export interface Placement {
  book: Rulebook;
  groupName: string;
  fromRulebook: Layer[];
  fromConfig: (InstrumentEntry | OverrideEntry)[];
  group: string;
}

/** Which instruments there are, under which names, and which rulebook has them when. No date means the newest. */
export interface Directory {
  /** By market, then from the oldest. */
  readonly rulebooks: readonly Rulebook[];
  /** Without those that only a pattern declares. */
  readonly symbols: readonly string[];
  readonly names: InstrumentNames;
  symbolOf(name: string): string | undefined;
  /** The version in force, or before the first, the first. */
  rulebook(market: Market, date: string | undefined): Rulebook;
  placement(symbol: string, date: string | undefined): Placement | undefined;
  /** The sorted dates from which an instrument's placement can differ from that of the day before. */
  changeDates(symbol: string): string[];
  /** What is said of an instrument by name, up to a date or (with none) from the start. */
  declaredAt(symbol: string, date: string | undefined): Partial<InstrumentEntry>;
}

interface Known {
  listings: { book: Rulebook; listing: Listing }[];
  entries: InstrumentEntry[];
}

type NamedEntry = InstrumentEntry & { symbol: string };
type PatternEntry = InstrumentEntry & { pattern: string };
type Dated = { from?: string; to?: string };

const byDate = ({ from: left = "" }: Dated, { from: right = "" }: Dated): number =>
  left < right ? -1 : left > right ? 1 : 0;
const appliesOn = ({ from = "", to }: Dated, date: string | undefined): boolean =>
  date === undefined ? to === undefined : from <= date && (to === undefined || date <= to);
const changeDatesOf = ({ from, to }: Dated): string[] => [
  ...(from ? [from] : []),
  ...(to ? [isoDate(dayOfValid(to) + 1)] : []),
];

export const namesOf = ({ isin, aliases = [] }: Partial<Identity>): string[] => (isin ? [isin, ...aliases] : aliases);

/** Later layers win, field by field. A field that is `undefined` says nothing. */
export function merged<Result extends object>(layers: readonly object[]): Result {
  const result: Record<string, unknown> = {};
  for (const layer of layers) for (const [key, value] of Object.entries(layer)) result[key] = value ?? result[key];
  return result as Result;
}

function joinRulebooks(added: readonly Rulebook[]): Rulebook[] {
  const versions = new Map<string, Rulebook>();
  // The list has holes where a rulebook was faulty.
  for (const book of [...BUNDLED_RULEBOOKS, ...added.filter(Boolean)]) versions.set(book.market + book.from, book);
  return [...versions.values()].sort((a, b) => MARKETS.indexOf(a.market) - MARKETS.indexOf(b.market) || byDate(a, b));
}

/** Every name leads to its symbol both as it is written and folded, so that the usual look-up is one hit. */
function indexInstruments(rulebooks: Rulebook[], entries: NamedEntry[]) {
  const names = new Map<string, string>();
  const known = new Map<string, Known>();
  const symbolOf = (name: string): string | undefined => names.get(name) ?? names.get(foldName(name));
  function addName(name: string, symbol: string): void {
    if (symbolOf(name) === undefined) names.set(name, symbol).set(foldName(name), symbol);
  }
  function enter(name: string, otherNames: string[]): Known {
    addName(name, name);
    const symbol = symbolOf(name) as string;
    for (const other of otherNames) addName(other, symbol);
    if (!known.has(symbol)) known.set(symbol, { listings: [], entries: [] });
    return known.get(symbol) as Known;
  }

  // An undated ISIN in the configuration corrects the rulebook's; a dated one follows it, and both stay known.
  const corrected = new Set(entries.filter(({ isin, from }) => isin && !from).map(({ symbol }) => foldName(symbol)));
  const listings = rulebooks.toSorted(byDate).flatMap((book) => book.instruments.map((listing) => ({ book, listing })));
  for (const listed of listings) {
    const { symbol, isin } = listed.listing;
    const isins = isin && !corrected.has(foldName(symbol)) ? [isin] : [];
    // A known ISIN under a new symbol is a share that was renamed.
    enter(symbolOf(symbol) ?? (isin && symbolOf(isin)) ?? symbol, [symbol, ...isins]).listings.push(listed);
  }
  // Aliases come after all symbols, so that none can hide one.
  for (const { listing } of listings) enter(listing.symbol, listing.aliases ?? []);
  for (const entry of entries) enter(entry.symbol, namesOf(entry)).entries.push(entry);
  return { known, symbols: names };
}

export function createDirectory(config: ParsedConfig): Directory {
  const rulebooks = joinRulebooks(config.rulebooks ?? []);
  const entries = config.instruments?.filter((entry): entry is NamedEntry => Boolean(entry?.symbol)).sort(byDate) ?? [];
  const patterned =
    config.instruments?.filter((entry): entry is PatternEntry => Boolean(entry?.pattern)).sort(byDate) ?? [];
  const overrides = config.overrides?.filter(Boolean).sort(byDate) ?? [];
  const { known, symbols } = indexInstruments(rulebooks, entries);
  const names = { symbols, patterns: [...new Set(patterned.map(({ pattern }) => pattern))] };
  const symbolOf = (name: string): string | undefined => symbolIn(names, name);

  /** An instrument's own entries win over those of the patterns that it fits. */
  function knownAs(symbol: string): Known | undefined {
    const own = known.get(symbol);
    const fitting = patterned.filter(({ pattern }) => symbolByPattern(pattern, symbol) !== undefined);
    if (fitting.length === 0) return own;
    return { listings: own?.listings ?? [], entries: [...fitting, ...(own?.entries ?? [])] };
  }

  function rulebook(market: Market, date: string | undefined): Rulebook {
    const versions = rulebooks.filter((book) => book.market === market);
    return versions.findLast((book) => appliesOn(book, date)) ?? (versions[0] as Rulebook);
  }

  /** A share that has moved is in two markets' rulebooks, of which the later one holds. */
  function listingOn({ listings }: Known, date: string | undefined): Known["listings"][number] | undefined {
    const current = listings.filter(({ book }) => book === rulebook(book.market, date));
    return current.findLast(({ book }) => appliesOn(book, date)) ?? current[0];
  }

  function placement(symbol: string, date: string | undefined): Placement | undefined {
    const instrument = knownAs(symbol);
    if (!instrument) return undefined;
    const listed = listingOn(instrument, date);
    const own = instrument.entries.filter((entry) => appliesOn(entry, date));
    const market = own.findLast((entry) => entry.market)?.market ?? listed?.book.market;
    const code = own.findLast((entry) => entry.group)?.group ?? listed?.listing.group;
    const book = market && rulebook(market, date);
    const group = book?.groups.find((row) => row.group === code);
    if (!book || !group) return undefined;
    const shared = overrides.filter(
      (entry) => entry.market === market && (entry.group ?? code) === code && appliesOn(entry, date),
    );
    const { name: groupName, ...rules } = group;
    const fromRulebook = [book.defaults, rules, ...(listed ? [listed.listing] : [])];
    return { book, group: group.group, groupName, fromRulebook, fromConfig: [...shared, ...own] };
  }

  const sharedDates = new Set([...rulebooks, ...overrides].flatMap(({ from }) => from ?? []));
  function changeDates(symbol: string): string[] {
    const own = knownAs(symbol)?.entries.flatMap(changeDatesOf) ?? [];
    return [...sharedDates, ...own].sort();
  }

  function declaredAt(symbol: string, date = ""): Partial<InstrumentEntry> {
    const instrument = knownAs(symbol) as Known;
    const listed = listingOn(instrument, date) ?? instrument.listings[0];
    // An undated entry may add to an instrument that a dated one declares, such as a nominal to a reference file's row.
    const start = date || (listed ? "" : (instrument.entries.find(({ market }) => market)?.from ?? ""));
    const own = instrument.entries.filter((entry) => appliesOn(entry, start));
    return merged([{ ...listed?.listing, market: listed?.book.market }, ...own]);
  }

  return { rulebooks, symbols: [...known.keys()], names, symbolOf, rulebook, placement, changeDates, declaredAt };
}
