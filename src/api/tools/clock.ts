import { type Day, dayOf, isoDate, type LocalTime } from "../../model/days.js";
import type { InstrumentRules, Period } from "../../model/instrument-rules.js";
import { isoTime } from "../../model/time.js";
import { VALIDITIES } from "../../model/vocabulary.js";
import { isKnown } from "../../rules/catalog/known.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { isOpen, openingHours, periodAt } from "../../rules/schedule.js";
import { isBlank, lacks, readRules, readTime, readWord, refuse } from "./arguments.js";
import type { GateTools, PhaseOutlook } from "./types.js";

const CLOSED_DAY: readonly Period[] = [{ fromSecond: 0, phases: ["ENDTR"] }];

const timeOrNow = (time: unknown): LocalTime => readTime(isBlank(time) ? new Date() : time);

function scheduleOf(rules: InstrumentRules): readonly Period[] {
  return isKnown(rules.schedule) ? rules.schedule : lacks(rules, "trading schedule", "model or schedule");
}

export function clockTools(catalog: Catalog): Pick<GateTools, "phaseAt" | "expiryOf"> {
  const { calendar } = catalog;

  function nextOpening(symbol: string, after: Day): PhaseOutlook["next"] {
    const day = calendar.nextTradingDay(after);
    const schedule = catalog.rules(symbol, day)?.schedule ?? "unknown";
    const period = isKnown(schedule) ? schedule.find(isOpen) : undefined;
    return period ? { time: isoTime({ day, second: period.fromSecond }), phases: [...period.phases] } : null;
  }

  /** The end of trading on a day, by that day's rulebook if it still lists the instrument. */
  function closeOn(day: Day, rules: InstrumentRules): LocalTime {
    return { day, second: openingHours(scheduleOf(catalog.rules(rules.symbol, day) ?? rules)).closes };
  }

  return {
    phaseAt(instrument, time) {
      const { day, second } = timeOrNow(time);
      const rules = readRules(catalog, instrument, day);
      const periods = rules.tradingDay ? scheduleOf(rules) : CLOSED_DAY;
      const now = periodAt(periods, second);
      const later = periods.find(({ fromSecond }) => fromSecond > second);
      return {
        time: isoTime({ day, second }),
        phases: [...now.phases],
        open: isOpen(now),
        next: later
          ? { time: isoTime({ day, second: later.fromSecond }), phases: [...later.phases] }
          : nextOpening(rules.symbol, day),
        rule: rules.citations.schedule,
      };
    },

    expiryOf(order) {
      if (typeof order !== "object" || order === null) refuse("order", "an object", order);
      const entered = timeOrNow(order.time);
      const rules = readRules(catalog, order.instrument, entered.day);
      const tif = isBlank(order.tif) ? "day" : readWord("tif", order.tif, VALIDITIES);
      if (tif === "gtc") return null;
      if (tif === "ioc" || tif === "fok") return isoTime(entered);
      const isInTime = rules.tradingDay && entered.second < closeOn(entered.day, rules).second;
      const firstDay = isInTime ? entered.day : calendar.nextTradingDay(entered.day);
      if (tif === "day") return isoTime(closeOn(firstDay, rules));
      const lastDay = typeof order.expireDate === "string" ? dayOf(order.expireDate) : undefined;
      if (lastDay === undefined || lastDay < firstDay) {
        refuse("expireDate", `a date from ${isoDate(firstDay)} on`, order.expireDate);
      }
      return isoTime(closeOn(calendar.previousTradingDay(lastDay + 1), rules));
    },
  };
}
