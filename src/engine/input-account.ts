import { type Day, isoDate } from "../model/days.js";
import { InputError, printable } from "../model/errors.js";
import type { InputSummary, NotUsedKey } from "../model/inputs.js";
import { ALONE, type Placement } from "./reading-order.js";

/** Counts each record of one input as used, or under the reason why it is not. */
export class InputAccount {
  sha256: string | undefined;
  #used = 0;
  readonly #notUsed = new Map<NotUsedKey, number>();
  #firstDay = Infinity;
  #lastDay = -Infinity;

  constructor(
    readonly name: string,
    readonly placement: Placement = ALONE,
  ) {}

  count(outcome: "used" | NotUsedKey, records = 1): void {
    if (outcome === "used") this.#used += records;
    else if (records > 0) this.#notUsed.set(outcome, (this.#notUsed.get(outcome) ?? 0) + records);
  }

  /** Notes that the input has an event on this trading day. */
  coverDay(day: Day): void {
    this.#firstDay = Math.min(this.#firstDay, day);
    this.#lastDay = Math.max(this.#lastDay, day);
  }

  /** Refuses an input whose only order messages are of types that are not read: it must not pass for a quiet day. */
  refuseIfUnread(): void {
    const keys = [...this.#notUsed.keys()];
    const unread = keys.filter((key) => key.startsWith("unread_type"));
    if (unread.length === 0 || this.#used > 0 || keys.includes("repeat") || keys.includes("other_venue")) return;
    const types = printable(unread.map((key) => key.slice(key.indexOf(":") + 1)).join(", "));
    const problem = `its order messages are all of types that are not read (${types}); give a log with the execution reports`;
    throw new InputError({ file: this.name }, problem);
  }

  summary(): InputSummary {
    const notUsed = [...this.#notUsed].sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      name: this.name,
      records: notUsed.reduce((sum, [, records]) => sum + records, this.#used),
      used: this.#used,
      notUsed: Object.fromEntries(notUsed),
      ...(this.#firstDay <= this.#lastDay && { firstDay: isoDate(this.#firstDay), lastDay: isoDate(this.#lastDay) }),
      ...(this.sha256 !== undefined && { sha256: this.sha256 }),
    };
  }
}
