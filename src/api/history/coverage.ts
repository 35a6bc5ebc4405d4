import { clockTime, type Day, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import type { DayEntry } from "./index-file.js";

/** Which part of one day a run's logs hold. */
export type DaySpan = Pick<
  DayEntry,
  "day" | "firstTime" | "lastTime" | "records" | "fromEarlierDay" | "intoLaterDay"
> & {
  /** Whether each of its inputs has more records on later days than on this one. */
  isLeadIn: boolean;
};

interface Times {
  day: Day;
  first: number;
  last: number;
  records: number;
}

/** Notes the time of each record, by input and day. */
export class Coverage {
  readonly #inputs = new Map<object, Map<Day, Times>>();
  #input: object | undefined;
  #times: Times | undefined;

  note(time: number, input: object): void {
    const day = Math.floor(time / SECONDS_PER_DAY);
    const times = input === this.#input && day === this.#times?.day ? this.#times : this.#turnTo(input, day);
    times.first = Math.min(times.first, time);
    times.last = Math.max(times.last, time);
    times.records++;
  }

  #turnTo(input: object, day: Day): Times {
    const days = this.#inputs.get(input) ?? new Map<Day, Times>();
    this.#input = input;
    this.#times = days.get(day) ?? { day, first: Infinity, last: -Infinity, records: 0 };
    this.#inputs.set(input, days.set(day, this.#times));
    return this.#times;
  }

  /** The earliest day first. */
  spans(): DaySpan[] {
    const spans = new Map<Day, DaySpan>();
    for (const days of this.#inputs.values()) {
      const inOrder = [...days.values()].sort((a, b) => a.day - b.day);
      let laterRecords = inOrder.reduce((sum, { records }) => sum + records, 0);
      for (const [at, { day, first, last, records }] of inOrder.entries()) {
        laterRecords -= records;
        const other = spans.get(day);
        const times = [clockTime(first), clockTime(last), ...(other ? [other.firstTime, other.lastTime] : [])].sort();
        spans.set(day, {
          day: isoDate(day),
          firstTime: times[0] as string,
          lastTime: times.at(-1) as string,
          records: records + (other?.records ?? 0),
          fromEarlierDay: at > 0 || other?.fromEarlierDay === true,
          intoLaterDay: laterRecords > 0 || other?.intoLaterDay === true,
          isLeadIn: laterRecords > records && other?.isLeadIn !== false,
        });
      }
    }
    return [...spans].sort(([a], [b]) => a - b).map(([, span]) => span);
  }
}
