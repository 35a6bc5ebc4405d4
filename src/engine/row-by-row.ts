import { readEventLog } from "../io/events/event-log.js";
import { inZone, timeZoneNamed } from "../io/table/time-zone.js";
import type { EventLogPlan, OpenedInput } from "../io/types.js";
import { InputError } from "../model/errors.js";
import { readReport, type SplitEvent, splitReport } from "../model/read-report.js";
import type { Run } from "./run.js";
import type { Scorer } from "./scorer.js";

const EVENTS_PER_FLUSH = 1024;

/** Scores a row of a table. Its `OrderError` is for the caller to place. */
export function scoreRow({ event, report }: SplitEvent, line: number, scorer: Scorer, run: Run): void {
  if (report?.kind === "skip") run.input.count("mapped_to_null");
  else scorer.event(event, line, report && readReport(report));
}

/** A caller's own event objects, of which `first` has been taken already. */
export async function scoreEvents(
  first: IteratorResult<unknown>,
  items: Iterator<unknown> | AsyncIterator<unknown>,
  scorer: Scorer,
  run: Run,
): Promise<void> {
  const { timeZone } = run.readOptions;
  const zone = timeZone === undefined ? undefined : timeZoneNamed(timeZone, run.file);
  for (let item = first, line = 1; !item.done; line++) {
    try {
      const { time } = Object(item.value) as { time?: unknown };
      const given =
        zone && typeof time === "string" ? { ...(item.value as object), time: inZone(time, zone) } : item.value;
      const { event, report } = splitReport(given);
      scorer.event(event, line, report);
    } catch (error) {
      run.badRow(error, line);
    }
    if (line % EVENTS_PER_FLUSH === 0) await run.flush();
    const next = items.next();
    item = "then" in next ? await next : next;
  }
  await run.flush();
}

/** Through the common reader, with an object for each event. */
export async function scoreRowByRow(
  input: OpenedInput,
  plan: EventLogPlan | undefined,
  scorer: Scorer,
  run: Run,
): Promise<void> {
  for await (const batch of readEventLog(input, plan, run.readOptions)) {
    for (const row of batch) {
      try {
        if (row instanceof InputError) throw row;
        scoreRow(row, row.line, scorer, run);
      } catch (error) {
        run.badRow(error, row.line ?? 0, plan);
      }
    }
    await run.flush();
  }
}
