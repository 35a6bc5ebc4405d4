import { InputError } from "../../model/errors.js";
import { JsonLineReader } from "../json-lines.js";
import { ColumnMatcher } from "../table/header.js";
import { orRowError } from "../table/rows.js";
import type { EventLogPlan, LogColumn, NumberedEvent, OpenedInput } from "../types.js";
import { type EventLogOptions, planOf } from "./event-plan.js";
import { rowOf } from "./event-row.js";
import { SCORED_LOG } from "./report-columns.js";

/** What is needed of an opened input. Of its head, only a byte-order mark matters. */
export type LinesSource = Pick<OpenedInput, "name" | "head">;

/** An event log in JSON Lines, a line at a time. A fault in the options is thrown at once, not as a bad row. */
export class EventLines extends JsonLineReader<LogColumn, NumberedEvent> {
  /** What the plans of all lines have in common. It has no columns. */
  readonly plan: EventLogPlan;

  constructor(
    input: LinesSource,
    private readonly logOptions: EventLogOptions,
  ) {
    super(input, new ColumnMatcher(SCORED_LOG, logOptions), logOptions, (layout) => {
      const linePlan = planOf(layout, logOptions);
      return (cells, line) => ({ line, ...rowOf(cells, line, linePlan) });
    });
    this.plan = planOf(this.layout, logOptions);
  }

  /** The column that a key names, unless another key of its line outranks it. */
  columnOf(key: string): LogColumn | null {
    return this.layoutOf([key], 0).columns[0] ?? null;
  }

  /** The plan of lines with these keys, if they give no notice or error and a missing key is as good as a blank. */
  quietPlanOf(keys: string[]): EventLogPlan | undefined {
    const layout = orRowError(() => this.layoutOf(keys, 0));
    if (layout instanceof InputError) return undefined;
    if (keys.some((key, index) => layout.columns[index] === null && this.wouldReport(key))) return undefined;
    const plan = planOf(layout, this.logOptions);
    const mapsBlank = Object.entries(plan.values).flatMap(([column, map]) => (Object.hasOwn(map, "") ? column : []));
    const needed = ["time", "instrument", "event", ...(plan.member === undefined ? ["member"] : []), ...mapsBlank];
    return needed.every((column) => plan.columns.includes(column as LogColumn)) ? plan : undefined;
  }
}
