import { readEventLog } from "../io/events/event-log.js";
import type { EventLogPlan, OpenedInput } from "../io/types.js";
import { InputError } from "../model/errors.js";
import type { Run } from "./run.js";
import type { Scorer } from "./scorer.js";

export function scoreEvent(event: unknown, line: number, scorer: Scorer, run: Run, plan?: EventLogPlan): void {
  try {
    scorer.event(event, line);
  } catch (error) {
    run.badRow(error, line, plan);
  }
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
