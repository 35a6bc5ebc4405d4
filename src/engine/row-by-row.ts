import { readEventLog } from "../io/events/event-log.js";
import type { EventLogPlan, OpenedInput } from "../io/types.js";
import { InputError } from "../model/errors.js";
import type { Run } from "./run.js";
import type { Scorer } from "./scorer.js";

const EVENTS_PER_FLUSH = 1024;

function scoreEvent(event: unknown, line: number, scorer: Scorer, run: Run, plan?: EventLogPlan): void {
  try {
    scorer.event(event, line);
  } catch (error) {
    run.badRow(error, line, plan);
  }
}

/** A caller's own event objects, of which `first` has been taken already. */
export async function scoreEvents(
  first: IteratorResult<unknown>,
  items: Iterator<unknown> | AsyncIterator<unknown>,
  scorer: Scorer,
  run: Run,
): Promise<void> {
  for (let item = first, line = 1; !item.done; line++) {
    scoreEvent(item.value, line, scorer, run);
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
      if (row instanceof InputError) run.badRow(row, row.line ?? 0);
      else scoreEvent(row.event, row.line, scorer, run, plan);
    }
    await run.flush();
  }
}
