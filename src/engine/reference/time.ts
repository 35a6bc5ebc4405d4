import { dayOf, type LocalTime } from "../../model/days.js";
import { FIRST_YEAR, LAST_YEAR } from "../../model/limits.js";

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)? ?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/i;
const MINUTE_MS = 60_000;

// The platform's time-zone tables, where the kernel works the EU's rule out itself.
let budapest: Intl.DateTimeFormat | undefined;

function budapestOffsetMs(instant: number): number {
  budapest ??= new Intl.DateTimeFormat("en-GB", { timeZone: "Europe/Budapest", timeZoneName: "longOffset" });
  return offsetMs(budapest.format(instant).slice(-"+02:00".length));
}

function offsetMs(zone: string): number {
  const digits = zone.replace(/\D/g, "");
  return (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2))) * MINUTE_MS * (zone.startsWith("-") ? -1 : 1);
}

/** Budapest's wall clock at an ISO 8601 time; `undefined` if it is none, or is outside the years that are read. */
export function localTimeOf(text: string): LocalTime | undefined {
  const [, date = "", hours, minutes, seconds = "00", zone] = ISO_TIME.exec(text) ?? [];
  if (dayOf(date) === undefined) return undefined;
  const written = Date.parse(`${date}T${hours}:${minutes}:${seconds}Z`);
  const instant = written - offsetMs(zone ?? "");
  const wall = new Date(zone === undefined ? written : instant + budapestOffsetMs(instant));
  if (wall.getUTCFullYear() < FIRST_YEAR || wall.getUTCFullYear() > LAST_YEAR) return undefined;
  const second = wall.getUTCHours() * 3600 + wall.getUTCMinutes() * 60 + wall.getUTCSeconds();
  return { day: dayOf(wall.toISOString().slice(0, 10)) as number, second };
}
