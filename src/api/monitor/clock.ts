import { type Day, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { budapestOffsetSeconds, clockText } from "../../model/time.js";

/** A time on Budapest's wall clock: seconds since 1970, and nanoseconds within the second. */
export interface Instant {
  readonly second: number;
  readonly nano: number;
}

const FRACTION_AT = "YYYY-MM-DDTHH:MM:SS".length;
const HOUR = 3600;

export const dayAt = ({ second }: Instant): Day => Math.floor(second / SECONDS_PER_DAY);

/** The engines read a time to the second. This is the rest of one that they have accepted. */
export function nanoOf(time: unknown): number {
  if (typeof time !== "string") return (time as Date).getUTCMilliseconds() * 1e6;
  const text = time.trimStart();
  if (text[FRACTION_AT] !== "." && text[FRACTION_AT] !== ",") return 0;
  let nano = 0;
  for (let at = FRACTION_AT + 1, unit = 1e8; unit >= 1; at++, unit /= 10) {
    const digit = text.charCodeAt(at) - 48;
    if (!(digit >= 0 && digit <= 9)) break;
    nano += digit * unit;
  }
  return nano;
}

export function instantText(time: Instant): string {
  return `${isoDate(dayAt(time))}T${clockText(time.second % SECONDS_PER_DAY)}.${String(time.nano).padStart(9, "0")}`;
}

export function parseInstant(text: string): Instant {
  return { second: Date.parse(`${text.slice(0, FRACTION_AT)}Z`) / 1000, nano: nanoOf(text) };
}

/** The day and the time of a monitor. Events set them; the machine's clock stands in where an event has no time. */
export class MonitorClock {
  #hour = 0;
  #offset = 0;
  #date = { day: 0, text: "" };

  constructor(
    private readonly epochMs: () => number,
    /** The latest day of any event. */
    public latestDay: Day | undefined,
    /** The latest time that an event has given to a control. */
    public latestTime: Instant | undefined,
  ) {}

  get latestDate(): string | null {
    if (this.latestDay === undefined) return null;
    if (this.#date.day !== this.latestDay) this.#date = { day: this.latestDay, text: isoDate(this.latestDay) };
    return this.#date.text;
  }

  today(): Day {
    return this.latestDay ?? dayAt(this.#machineTime());
  }

  /** For an event with no time. On a day other than the machine's, as in a replay, the events' own times go on. */
  now(): Instant {
    const now = this.#machineTime();
    const { latestTime } = this;
    return latestTime && dayAt(latestTime) === this.latestDay && dayAt(now) !== this.latestDay ? latestTime : now;
  }

  see(time: Instant): void {
    const { second, nano } = this.latestTime ?? time;
    if (time.second > second || (time.second === second && time.nano >= nano)) this.latestTime = time;
  }

  #machineTime(): Instant {
    const ms = this.epochMs();
    const second = Math.floor(ms / 1000);
    if (Math.floor(second / HOUR) !== this.#hour) {
      this.#hour = Math.floor(second / HOUR);
      this.#offset = budapestOffsetSeconds(second);
    }
    return { second: second + this.#offset, nano: Math.floor((ms - second * 1000) * 1e6) };
  }
}
