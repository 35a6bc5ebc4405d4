import { quote } from "../../../model/errors.js";
import { MARKETS } from "../../../model/vocabulary.js";
import { createDirectory, type Directory } from "../../../rules/catalog/directory.js";
import { profileOf } from "../../../rules/catalog/profile.js";
import type { InstrumentEntry, ParsedConfig } from "../../../rules/config/schema.js";
import type { Identity } from "../../../rules/rulebooks/types.js";
import { entryIssues } from "../entry-issues.js";
import type { T7File, T7Row } from "./file.js";
import { inferredParameters, statedParameters } from "./parameters.js";
import type { RowNotices } from "./row-notices.js";
import { identify } from "./symbols.js";

type Entries = Map<T7Row, InstrumentEntry>;

/** An entry for each row of one of the exchange's own files that we can use. */
export function entriesOfBudapest(file: T7File, config: ParsedConfig, notices: RowNotices): InstrumentEntry[] {
  const directory = createDirectory(config);
  const identities = identify(file.rows, directory, notices);
  const entries: Entries = new Map();
  for (const row of file.rows) {
    const identity = identities.get(row);
    const entry = identity && entryOf(row, identity, file.date, directory, notices);
    if (entry) entries.set(row, entry);
  }

  const withFile = createDirectory({ ...config, instruments: [...(config.instruments ?? []), ...entries.values()] });
  for (const [row, entry] of entries) complete(row, entry, withFile, notices);
  const rows = [...entries.keys()];
  for (const { index, key, message } of entryIssues([...entries.values()], config)) {
    const row = rows[index];
    if (row && entries.delete(row)) notices.add("left out, since a value cannot be used", row, `${key} ${message}`);
  }
  return [...entries.values()];
}

function entryOf(
  row: T7Row,
  identity: Identity,
  from: string,
  directory: Directory,
  notices: RowNotices,
): InstrumentEntry | undefined {
  const books = MARKETS.map((market) => directory.rulebook(market, from));
  const book = books.find(({ groups }) => groups.some(({ group }) => group === row.group));
  const unknownStatus = row.statuses.find((status) => status !== "active" && status !== "inactive");
  if (!book) notices.add(`left out, since no rulebook has the group ${quote(row.group)}`, row);
  else if (unknownStatus) notices.add(`left out, since the status ${quote(unknownStatus)} is not known`, row);
  else {
    return {
      ...identity,
      from,
      market: book.market,
      group: row.group,
      ...(row.currency && { currency: row.currency }),
      status: row.statuses.includes("inactive") ? "inactive" : "active",
      ...statedParameters(row, book, notices),
    };
  }
  return undefined;
}

/** Adds what is inferred, and tells what the user must still give. */
function complete(row: T7Row, entry: InstrumentEntry, directory: Directory, notices: RowNotices): void {
  const { symbol = "" } = entry;
  const placement = directory.placement(symbol, entry.from);
  const profile = placement && profileOf(symbol, placement);
  if (!profile) return;
  const inferred = inferredParameters(row, placement, profile.settings.currency === "HUF", notices);
  Object.assign(entry, inferred);

  const settings = { ...profile.settings, ...inferred };
  const isChecked = !profile.book.uncheckedUnlessDeclared;
  const missing = [
    settings.pricing === "percent" && !settings.nominal && "nominal",
    settings.pricing === "contract" && !settings.contractSize && "contractSize",
    isChecked && !(settings.liquidityBand ?? settings.tick ?? settings.ticks) && "liquidityBand",
    isChecked && !settings.dynamicPercent && "dynamicPercent",
    isChecked && !settings.staticPercent && "staticPercent",
  ];
  for (const key of missing) {
    if (key) notices.add(`${key} is still missing; give it in another --instruments table, by symbol`, row);
  }
}
