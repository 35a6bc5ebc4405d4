import { InputError, quote } from "../../model/errors.js";

const UTC_HEADING = /[\s_]*(?:[([](?:UTC|GMT)[)\]]|[\s_](?:UTC|GMT))$/i;
const FIXED_OFFSET = /^(?:UTC|GMT)?([-+])(\d\d?)(?::?([0-5]\d))?$/i;
const LONG_OFFSET = /([-+])(\d\d):(\d\d)/;
const MAX_OFFSET_HOURS = 14;
/** Clocks change only on a quarter of an hour. */
const QUARTER_HOUR = 900;
const DAY = 86_400;

/** A heading without the `(UTC)` that ends it, or `undefined` if it has none. */
export function withoutUtc(heading: string): string | undefined {
  return UTC_HEADING.test(heading) ? heading.replace(UTC_HEADING, "") : undefined;
}

/** Seconds east of UTC at a time on the zone's own clock, which is given as seconds since 1970. */
export type OffsetAt = (written: number) => number;

const zones = new Map<string, OffsetAt>();

/** Takes `UTC`, an offset such as `+01:00`, or a name such as `Europe/London`. */
export function timeZoneNamed(name: string, file: string): OffsetAt {
  const zone = zones.get(name) ?? fixedZone(name) ?? namedZone(name);
  if (!zone) {
    const cure = "give --time-zone UTC, an offset such as +01:00, or a name such as Europe/London";
    throw new InputError({ file }, `${quote(name)} is not a time zone; ${cure}`);
  }
  zones.clear();
  zones.set(name, zone);
  return zone;
}

function secondsOf([, sign, hours, minutes = "0"]: readonly string[]): number {
  return (Number(hours) * 3600 + Number(minutes) * 60) * (sign === "-" ? -1 : 1);
}

function fixedZone(name: string): OffsetAt | undefined {
  if (/^(?:UTC|GMT|Z)$/i.test(name)) return () => 0;
  const parts = FIXED_OFFSET.exec(name);
  return parts && Number(parts[2]) <= MAX_OFFSET_HOURS ? () => secondsOf(parts) : undefined;
}

function namedZone(timeZone: string): OffsetAt | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  function offsetAtUtc(utc: number): number {
    const parts = LONG_OFFSET.exec(format.format(utc * 1000));
    return parts ? secondsOf(parts) : 0;
  }
  const known = new Map<number, number>();
  return (written) => {
    const quarter = Math.floor(written / QUARTER_HOUR);
    let offset = known.get(quarter);
    if (offset === undefined) {
      // The hour that autumn repeats is taken as the first of the two.
      const before = offsetAtUtc(written - DAY);
      offset = offsetAtUtc(written - before) === before ? before : offsetAtUtc(written + DAY);
      if (known.size === DAY) known.clear();
      known.set(quarter, offset);
    }
    return offset;
  };
}

/** An ISO 8601 time with the zone's offset, unless it has one of its own or is no such time. */
export function inZone(time: string, offsetAt: OffsetAt): string {
  const [, date, minute] = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::\d\d(?:[.,]\d+)?)?$/i.exec(time) ?? [];
  const written = Date.parse(`${date}T${minute}Z`) / 1000;
  if (Number.isNaN(written)) return time;
  const offset = offsetAt(written);
  return `${time}${offset < 0 ? "-" : "+"}${new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16)}`;
}
