import { notice } from "../../model/notice.js";
import { DAYS_MISSING, DAYS_OUT_OF_DATE } from "../../model/notices/history.js";
import type { ScoreResult } from "../../model/result.js";
import { createCalendar } from "../../rules/calendar.js";
import { type Config, parseConfigPart } from "../../rules/config/index.js";
import { lastOfEachDay, listedDays, missingDays, outOfDateDays } from "./gaps.js";
import { emptyHistory, History } from "./index-file.js";
import type { HistoryStore } from "./store.js";

export interface StoredDay {
  /** The day, as `YYYY-MM-DD`. */
  name: string;
  result: ScoreResult;
}

/**
 * Each stored day's result, the earliest first, for `mergeResults`. A day that is out of date, or comes after missing
 * ones, has a notice of it. `config` is for its calendar.
 */
export function readHistory(store: HistoryStore, { config }: { config?: Config } = {}): Promise<StoredDay[]> {
  const calendar = createCalendar(parseConfigPart({ calendar: config?.calendar }).calendar);
  return History.read(store, async (history) => {
    if (!history.index) throw emptyHistory(store);
    const { priorBreachDays } = history.index;
    const outOfDate = outOfDateDays(history.entries);
    const days: StoredDay[] = [];
    for (const entry of lastOfEachDay(history.entries)) {
      const result = (await history.json(entry, "result")) as ScoreResult;
      const missing = missingDays([days.at(-1)?.name ?? entry.day, entry.day], calendar);
      if (missing.length > 0) result.notices.unshift(notice(DAYS_MISSING, { days: listedDays(missing) }));
      if (outOfDate.includes(entry.day))
        result.notices.unshift(notice(DAYS_OUT_OF_DATE, { days: listedDays(outOfDate) }));
      days.push({ name: entry.day, result: { ...result, ...(priorBreachDays && { priorBreachDays }) } });
    }
    return days;
  });
}
