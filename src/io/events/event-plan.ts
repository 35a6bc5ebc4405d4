import { timeZoneNamed, withoutUtc } from "../table/time-zone.js";
import type { EventLogPlan, Layout, LogColumn, ReadOptions } from "../types.js";
import { planValues } from "./event-words.js";
import { rolesOf, withFixCodes } from "./report-columns.js";

export type EventLogOptions = ReadOptions & { member?: string };

/** The plan for rows of this layout, with no notices. */
export function planOf(layout: Layout<LogColumn>, options: EventLogOptions): EventLogPlan {
  const table = { ...layout, ...rolesOf(layout) };
  const isUtc = (heading: string, index: number): boolean =>
    (table.columns[index] === "time" || table.columns[index] === "date") && withoutUtc(heading) !== undefined;
  if (options.timeZone !== undefined) timeZoneNamed(options.timeZone, layout.file);
  return {
    ...table,
    values: withFixCodes(planValues(options.values ?? {}, layout.file), table),
    timeZone: layout.headings.some(isUtc) ? "UTC" : options.timeZone,
    member: options.member?.trim() || undefined,
    notices: [],
  };
}
