import { type Day, isoDate } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { today } from "../../model/time.js";
import { MARKETS } from "../../model/vocabulary.js";
import { dayOfValid } from "../../rules/calendar.js";
import { isBandStale } from "../../rules/catalog/age.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { readDay, readOptions } from "./arguments.js";
import type { GateTools, InstrumentAge, MarketAge } from "./types.js";

const daysSince = (date: string, day: Day): number => day - dayOfValid(date);

export function instrumentAge(
  catalog: Catalog,
  { rulebook, bandDate }: InstrumentRules,
  day: Day = today(),
): InstrumentAge {
  const date = isoDate(day);
  const staleBand = isBandStale(bandDate, date);
  const staleCalendar = rulebook.from <= date && !catalog.calendar.covers(day);
  const ageDays = daysSince(rulebook.from, day);
  return { date, stale: staleBand || staleCalendar, ageDays, bandDate, staleBand, staleCalendar };
}

export function ageTools(catalog: Catalog): Pick<GateTools, "rulesAge"> {
  return {
    rulesAge(options) {
      const day = readDay(readOptions(options, "time").time) ?? today();
      const listed = catalog.search("").flatMap((symbol) => catalog.rules(symbol, day) ?? []);
      const markets = MARKETS.map((market): MarketAge => {
        const { resolution, from } = catalog.rulebook(market, day);
        const banded = listed.filter((rules) => rules.market === market && rules.bandDate !== null);
        const staleBands = banded.filter(({ staleBand }) => staleBand).length;
        return { market, resolution, from, ageDays: daysSince(from, day), bands: banded.length, staleBands };
      });
      const staleCalendar = listed.some((rules) => rules.staleCalendar);
      const stale = staleCalendar || markets.some(({ staleBands }) => staleBands > 0);
      return { date: isoDate(day), stale, staleCalendar, markets };
    },
  };
}
