import { type ConfigIssue, quote } from "../../model/errors.js";
import { MARKETS } from "../../model/vocabulary.js";
import { type Directory, namesOf } from "../catalog/directory.js";
import { didYouMean, foldName } from "../catalog/names.js";
import type { Identity, Parameters, Rulebook } from "../rulebooks/types.js";
import type { InstrumentEntry, ParsedConfig } from "./schema.js";

// The faults that no single value shows. A value with a fault of its own has been taken out, so any may be absent.

type Report = (path: string, message: string) => void;
type Entry = Parameters & { group?: string };

function collect(find: (report: Report) => void): ConfigIssue[] {
  const issues: ConfigIssue[] = [];
  find((path, message) => issues.push({ path, message }));
  return issues;
}

const under =
  (prefix: string, report: Report): Report =>
  (path, message) =>
    report(path ? `${prefix}.${path}` : prefix, message);

function eachEntry<Item>(
  name: string,
  items: readonly Item[] | undefined,
  report: Report,
  check: (item: Item, report: Report) => void,
): void {
  items?.forEach((item, at) => {
    check(item, (path, message) => under(`${name}[${at}]`, report)(path, message));
  });
}

/** `books` are the versions of the entry's market. */
function checkEntry(entry: Entry, books: readonly Rulebook[], report: Report): void {
  const [, second] = (["liquidityBand", "tick", "ticks"] as const).filter((key) => entry[key] !== undefined);
  if (second) report(second, "give only one of liquidityBand, tick and ticks");
  if (books.length === 0) return;
  const { liquidityBand } = entry;
  if (liquidityBand && books.every((book) => !book.liquidityBands[liquidityBand - 1])) {
    report(
      "liquidityBand",
      `the ${books[0]?.market} rulebook has no band ${liquidityBand}; give tick or ticks instead`,
    );
  }
  for (const key of ["group", "model"] as const) {
    const name = entry[key];
    const tables = (book: Rulebook): Entry[] => book[`${key}s`];
    if (name === undefined || books.some((book) => tables(book).some((row) => row[key] === name))) continue;
    const known = [...new Set(books.flatMap(tables).map((row) => row[key] as string))];
    report(key, `${books[0]?.market} has no ${key} ${quote(name)}; use one of ${known.join(", ")}`);
  }
}

function lacksCurrency({ defaults, groups }: Rulebook, code: string | undefined): boolean {
  return !defaults.currency && groups.some(({ group, currency }) => group === code && !currency);
}

function checkRulebook(book: Rulebook, report: Report): void {
  checkEntry(book.defaults, [book], under("defaults", report));
  for (const [table, key] of [
    ["models", "model"],
    ["groups", "group"],
    ["instruments", "symbol"],
  ] as const) {
    const seen = new Set<string>();
    eachEntry<Entry & Partial<Identity>>(table, book[table], report, (row, inRow) => {
      const name = foldName(row[key] as string);
      if (seen.has(name)) inRow(key, `${quote(row[key])} is listed twice; remove one`);
      seen.add(name);
      checkEntry(row, [book], inRow);
    });
  }
  eachEntry("instruments", book.instruments, report, ({ symbol, isin, currency, group }, inRow) => {
    const first = isin && book.instruments.find((row) => row.isin === isin)?.symbol;
    if (first && first !== symbol) inRow("isin", `${isin} already names ${quote(first)}; change one of them`);
    if (!currency && lacksCurrency(book, group)) inRow("currency", "is missing; add it");
  });
}

export function rulebookIssues(book: Rulebook): ConfigIssue[] {
  return collect((report) => checkRulebook(book, report));
}

function checkNames(entry: Partial<Identity>, directory: Directory, report: Report): void {
  const symbol = directory.symbolOf(entry.symbol ?? "");
  for (const name of namesOf(entry)) {
    const owner = directory.symbolOf(name);
    if (owner === undefined || owner === symbol) continue;
    report(
      name === entry.isin ? "isin" : "aliases",
      `${quote(name)} already names ${quote(owner)}; change one of them`,
    );
  }
}

/** An entry must leave its instrument complete on the first day that it applies to. */
function checkInstrument(entry: InstrumentEntry, directory: Directory, report: Report): void {
  const name = entry.symbol ?? entry.pattern?.replaceAll("#", "0");
  const symbol = name && directory.symbolOf(name);
  const placed = symbol ? directory.declaredAt(symbol, entry.from) : entry;
  const books = directory.rulebooks.filter(({ market }) => market === placed.market);
  checkEntry({ ...entry, group: entry.market ? placed.group : entry.group }, books, report);
  if (entry.from && entry.to && entry.to < entry.from)
    report("to", `is before ${entry.from}; give the entry's last day`);
  for (const key of ["symbol", "isin", "aliases"] as const) {
    if (entry.pattern && entry[key])
      report(key, "names one instrument, and a pattern many; give it in an entry of its own");
  }
  if (!name) report("symbol", "is missing; add it, or a pattern such as BUX####");
  if (!symbol) return;
  checkNames(entry, directory, report);
  const isNew = `is missing, and ${quote(entry.symbol ?? entry.pattern)} is not a bundled instrument`;
  if (!placed.market) report("market", `${isNew}; give one of ${MARKETS.join(", ")}`);
  if (!placed.group) report("group", `${isNew}; give its instrument group`);
  if (!placed.currency && books.some((book) => lacksCurrency(book, placed.group))) {
    report("currency", `is missing, and group ${placed.group} trades in a foreign currency; add it`);
  }
}

function checkInstrumentNames(config: ParsedConfig, directory: Directory, report: Report): void {
  const messages = new Map<string, string>();
  function checkName(name: string | undefined, path: string, inEntry: Report): void {
    if (name === undefined || directory.symbolOf(name) !== undefined) return;
    if (!messages.has(name)) {
      const hint = didYouMean(name, directory.symbols) ?? "declare it under instruments";
      messages.set(name, `unknown instrument ${quote(name)}; ${hint}`);
    }
    inEntry(path, messages.get(name) as string);
  }
  for (const key of ["prices", "suspensions", "marketMakers", "riskLimits", "controls"] as const) {
    eachEntry<{ instrument?: string; instruments?: string[] }>(key, config[key], report, (entry, inEntry) => {
      checkName(entry.instrument, "instrument", inEntry);
      for (const [at, name] of entry.instruments?.entries() ?? []) checkName(name, `instruments[${at}]`, inEntry);
    });
  }
}

function checkLists(config: ParsedConfig, report: Report): void {
  const oneOf = <Item>(name: string, items: Item[] | undefined, keys: (keyof Item & string)[]): void =>
    eachEntry(name, items, report, (item, inEntry) => {
      if (keys.every((key) => item[key] === undefined)) inEntry("", `give ${keys.join(" or ")}`);
    });
  oneOf("prices", config.prices, ["lastPrice", "auctionPrice"]);
  oneOf("traderLimits", config.traderLimits, ["maxValue", "maxQty"]);
  oneOf("controls", config.controls, [
    "maxMessages",
    "maxExecutions",
    "collarPercent",
    "maxOpenValueHuf",
    "instruments",
  ]);
  oneOf("riskLimits", config.riskLimits, ["buy", "sell"]);
  for (const key of ["suspensions", "marketMakers", "traderLimits", "riskLimits"] as const) {
    eachEntry<{ from?: string; to?: string }>(key, config[key], report, ({ from, to }, inEntry) => {
      if (from && to && to < from) inEntry("to", `is before ${from}; give the last day on which it holds`);
    });
  }
  const closed = new Set(config.calendar?.closed);
  eachEntry("calendar.open", config.calendar?.open, report, (day, inEntry) => {
    if (closed.has(day)) inEntry("", `${day} is under closed too; remove one`);
  });
  const accounts = new Set<string>();
  eachEntry("accounts", config.accounts, report, ({ account }, inEntry) => {
    if (accounts.has(account)) inEntry("account", `${quote(account)} is listed twice; remove one`);
    accounts.add(account);
  });
}

/** Leaves out what only follows from one of `faults`. */
export function referenceIssues(config: ParsedConfig, directory: Directory, faults: ConfigIssue[]): ConfigIssue[] {
  const followers = (path: string): string[] => [
    path,
    path.replace(/\.[^.]*$/, ""),
    path.replace(/\.pattern$/, ".symbol"),
  ];
  const faulty = new Set(faults.flatMap(({ path }) => followers(path)));
  // A rulebook or a list that could not be read may be what declares a name.
  const canResolve = !faults.some(({ path }) => /^(rulebooks|instruments$)/.test(path));
  const issues = collect((report) => {
    eachEntry("rulebooks", config.rulebooks, report, (book, inBook) => {
      checkRulebook(book, inBook);
      eachEntry("instruments", book.instruments, inBook, (listing, inRow) => checkNames(listing, directory, inRow));
    });
    checkLists(config, report);
    if (!canResolve) return;
    eachEntry("instruments", config.instruments, report, (entry, inEntry) =>
      checkInstrument(entry, directory, inEntry),
    );
    eachEntry("overrides", config.overrides, report, (entry, inEntry) =>
      checkEntry(
        entry,
        directory.rulebooks.filter(({ market }) => market === entry.market),
        inEntry,
      ),
    );
    checkInstrumentNames(config, directory, report);
  });
  return issues.filter(({ path }) => !faulty.has(path));
}
