import { dayOf, isoDate } from "../../../model/days.js";
import { createDirectory, type Directory } from "../../../rules/catalog/directory.js";
import { parseConfigPart } from "../../../rules/config/index.js";
import type { InstrumentEntry } from "../../../rules/config/schema.js";
import { EXCHANGE_MICS } from "../../../rules/venues.js";
import type { OpenedInput } from "../../types.js";
import type { ReferenceOptions } from "../faults.js";
import { entriesOfBudapest } from "./budapest.js";
import { readT7File } from "./file.js";
import { bandsOfOtherVenue } from "./other-venue.js";
import { RowNotices } from "./row-notices.js";

export { isT7File } from "./file.js";

/** The entries that a T7 reference file gives, valid from its date. */
export async function readT7Instruments(input: OpenedInput, options: ReferenceOptions): Promise<InstrumentEntry[]> {
  const file = await readT7File(input, options);
  const { rulebooks, instruments, overrides } = options.config ?? {};
  const config = parseConfigPart({ rulebooks, instruments, overrides });
  const directory = createDirectory(config);
  const notices = new RowNotices();
  const isBudapest = EXCHANGE_MICS.includes(file.market);
  const entries = isBudapest ? entriesOfBudapest(file, config, notices) : bandsOfOtherVenue(file, directory, notices);

  const taken = isBudapest
    ? `${entries.length} of its ${file.rows.length} instruments are loaded`
    : `as it is another venue's, only the liquidity bands of ${entries.length} known instruments are loaded`;
  for (const notice of [`T7's reference file of ${file.market} for ${file.date}; ${taken}`, ...notices.list()]) {
    options.onNotice?.(`${input.name}: ${notice}`);
  }
  return entries.map((entry) => untilNextRulebook(entry, file.date, directory));
}

/** An entry wins over every rulebook, but an old file must not hide a later resolution's row for the instrument. */
function untilNextRulebook(entry: InstrumentEntry, date: string, directory: Directory): InstrumentEntry {
  const dates = directory.rulebooks
    .filter(({ from }) => from > date)
    .filter((book) => book.instruments.some(({ symbol }) => directory.symbolOf(symbol) === entry.symbol))
    .map(({ from }) => from);
  const next = dayOf(dates.sort()[0] ?? "");
  return next === undefined ? entry : { ...entry, to: isoDate(next - 1) };
}
