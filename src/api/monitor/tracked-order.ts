import type { LiveEvent } from "../../engine/live-event.js";
import { isByAlgorithm, nameIn } from "../../engine/order-controls.js";
import type { OrderTerms } from "../../engine/order-terms.js";
import type { Control } from "../../model/controls.js";
import type { Day } from "../../model/days.js";
import { toUnits } from "../../model/fixed-point.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Order } from "../../model/order.js";
import { isBlank } from "../../model/read-order.js";
import type { Parties } from "../../model/scope.js";
import type { ControlList } from "../../rules/catalog/controls.js";
import type { OrderValue } from "./controls/open-value.js";

/** What `submit` has sent for one order, and the exchange has not answered yet. */
export interface Unanswered {
  entries: number;
  changes: number;
  cancel: boolean;
  /** What the order goes back to if the exchange refuses its latest change or its cancel. */
  before: OrderTerms | undefined;
}

/** Who is responsible for an order, and so which controls it is under. */
export interface Ownership {
  readonly parties: Parties;
  /** The execution id, whether of an algorithm or of a person. */
  readonly executor: string;
  readonly byAlgorithm: boolean;
  readonly controls: readonly Control[];
}

/** An order as the controls see it. The engine's ledger decides whether it is open, and on what terms. */
export interface TrackedOrder extends Ownership {
  readonly orderId: string;
  readonly terms: OrderTerms;
  /** Its limit, else its stop price, else the last price when it was entered. 0 if there is none. */
  readonly valuedAt: bigint;
  /** Only under a limit on open value. */
  value: OrderValue | undefined;
  /** What cancelling it would add to the order count. */
  cancelWeight: number;
  lastDay: Day;
  unanswered: Unanswered | undefined;
}

export function ownership(
  parties: Omit<Parties, "algorithm">,
  executor: string,
  byAlgorithm: boolean,
  controls: ControlList,
): Ownership {
  const { member, trader, client, instrument } = parties;
  const all = { member, trader, algorithm: byAlgorithm ? executor : "", client, instrument };
  return { parties: all, executor, byAlgorithm, controls: controls.covering(all) };
}

/** An entry has its own. A change takes its blank fields from its order, and any other event is its order's. */
export function ownershipOf(
  input: Order,
  { kind, member, symbol }: LiveEvent,
  known: TrackedOrder | undefined,
  controls: ControlList,
): Ownership {
  const replacesQuote = input.type === "quote" && known?.terms.type === "quote";
  const earlier = kind === "new" && !replacesQuote ? undefined : known;
  if (earlier && kind !== "new" && kind !== "modify" && kind !== "restate") return earlier;
  const trader = nameIn("trader", input.trader) || (earlier?.parties.trader ?? "");
  const client = nameIn("clientId", input.clientId) || (earlier?.parties.client ?? "");
  const executor = nameIn("executionId", input.executionId) || (earlier?.executor ?? "");
  const byAlgorithm = earlier && isBlank(input.executionQualifier) ? earlier.byAlgorithm : isByAlgorithm(input);
  return ownership({ member, trader, client, instrument: symbol }, executor, byAlgorithm, controls);
}

export function trackedOrder(
  orderId: string,
  { parties, executor, byAlgorithm, controls }: Ownership,
  terms: OrderTerms,
  rules: InstrumentRules | undefined,
  valuedAt = terms.price || terms.stopPrice || terms.lastPrice || toUnits(rules?.lastPrice ?? "0"),
): TrackedOrder {
  return {
    orderId,
    parties,
    executor,
    byAlgorithm,
    controls,
    terms,
    valuedAt,
    value: undefined,
    cancelWeight: 0,
    lastDay: 0,
    unanswered: undefined,
  };
}
