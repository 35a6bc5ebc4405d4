import { isoDate } from "../model/days.js";
import { quote } from "../model/errors.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { FindingContext } from "./context.js";
import { type Diagnosis, define, type KnownContext } from "./definition.js";
import { text } from "./text.js";

const NOT_LISTED = text("{name} is not listed on that day.", "Ezen a napon nincs bevezetve: {name}.");
const DID_YOU_MEAN = text("Did you mean {suggestions}?", "Talán erre gondolt: {suggestions}?");
const DECLARE_IT = text(
  "Declare it under instruments in the configuration.",
  "Vegye fel a konfiguráció instruments listájába.",
);

const STALE_CALENDAR = text(
  "The calendar has no holidays for this year, so only weekends count as closed. Add them under calendar in the configuration.",
  "A naptár nem tartalmazza az év tőzsdei szünnapjait, ezért csak a hétvégék számítanak zártnak. Adja meg őket a konfiguráció calendar kulcsa alatt.",
);

const MAX_SUGGESTIONS = 3;

function unknownInstrument({ instrument }: FindingContext, catalog: Catalog): Diagnosis<"suggestions"> {
  const words = { name: quote(instrument) };
  if (catalog.symbolOf(instrument) !== undefined) {
    return { field: "instrument", message: NOT_LISTED, details: { suggestions: [] }, words };
  }
  const suggestions = catalog.search(instrument).slice(0, MAX_SUGGESTIONS);
  return {
    field: "instrument",
    hint: suggestions.length > 0 ? DID_YOU_MEAN : DECLARE_IT,
    details: { suggestions },
    words,
  };
}

function rulebookStale({ rules: { staleBand, staleCalendar, bandDate } }: KnownContext): Diagnosis {
  if (!staleBand) return { field: "time", message: STALE_CALENDAR, source: "schedule" };
  return { field: "instrument", hint: staleCalendar ? STALE_CALENDAR : undefined, words: { bandDate: `${bandDate}` } };
}

export const INSTRUMENT_FINDINGS = {
  UNKNOWN_INSTRUMENT: define({
    severity: "reject",
    source: "instruments",
    details: ["suggestions"],
    message: text(
      "No instrument has the symbol, ticker or ISIN {name}.",
      "Nincs ilyen nevű, tickerű vagy ISIN-kódú instrumentum: {name}.",
    ),
    diagnose: unknownInstrument,
  }),
  INSTRUMENT_INACTIVE: define({
    severity: "reject",
    source: "instruments",
    details: [],
    message: text(
      "{name} is inactive in the loaded reference data. If it trades again, load a newer file.",
      "A betöltött törzsadatok szerint az instrumentum inaktív: {name}. Ha újra kereskedhető, töltsön be újabb fájlt.",
    ),
    diagnose: ({ rules }) => ({ field: "instrument", words: { name: quote(rules.symbol) } }),
  }),
  RULEBOOK_STALE: define({
    severity: "info",
    source: "ticks",
    details: [],
    message: text(
      "The liquidity band of {symbol} dates from {bandDate}, and bands are revised each April. Load a current one, such as from T7's reference file.",
      "{symbol} likviditási kategóriája régi ({bandDate}), a kategóriákat pedig minden áprilisban felülvizsgálják. Töltse be az aktuálisat, például a T7 törzsadatfájljából.",
    ),
    diagnose: rulebookStale,
    cacheable: true,
  }),
  RULEBOOK_NOT_IN_FORCE: define({
    severity: "warn",
    source: "instruments",
    details: ["limit"],
    message: text(
      "No loaded rulebook was in force on {actual}, so the one from {limit} was used.",
      "Ezen a napon ({actual}) egyik betöltött szabálykönyv sem volt hatályos, ezért a legrégebbi ({limit}) érvényesül.",
    ),
    diagnose: ({ rules, time }) => ({
      field: "time",
      details: { actual: time && isoDate(time.day), limit: rules.rulebook.from },
    }),
  }),
};
