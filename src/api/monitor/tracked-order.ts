import type { OrderTerms } from "../../engine/order-terms.js";
import type { Control } from "../../model/controls.js";
import type { Day } from "../../model/days.js";
import { toUnits } from "../../model/fixed-point.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Parties } from "../../model/scope.js";
import type { OrderValue } from "./controls/open-value.js";
import type { Ownership } from "./ownership.js";

// What is kept for every order is a class. V8 puts the objects of a literal straight into its old generation once many
// have lived long, and the fresh pages for them add a third to the time of `submit`.

/** What `submit` has sent for one order, and the exchange has not answered yet. */
export class Unanswered {
  entries = 0;
  changes = 0;
  cancel = false;
  /** What the order goes back to if the exchange refuses its latest change or its cancel. */
  before: OrderTerms | undefined;
}

/** An order as the controls see it. The engine's ledger decides whether it is open, and on what terms. */
export class TrackedOrder implements Ownership {
  readonly parties: Parties;
  readonly executor: string;
  readonly byAlgorithm: boolean;
  readonly controls: readonly Control[];
  /** Only under a limit on open value. */
  value: OrderValue | undefined;
  /** What cancelling it would add to the order count. */
  cancelWeight = 0;
  lastDay: Day = 0;
  unanswered: Unanswered | undefined;

  constructor(
    readonly orderId: string,
    ownership: Ownership,
    readonly terms: OrderTerms,
    rules: InstrumentRules | undefined,
    /** Its limit, else its stop price, else the last price when it was entered. 0 if there is none. */
    readonly valuedAt = terms.price || terms.stopPrice || terms.lastPrice || toUnits(rules?.lastPrice ?? "0"),
  ) {
    this.parties = ownership.parties;
    this.executor = ownership.executor;
    this.byAlgorithm = ownership.byAlgorithm;
    this.controls = ownership.controls;
  }
}
