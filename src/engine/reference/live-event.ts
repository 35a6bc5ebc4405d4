import type { Evaluation } from "../../findings/context.js";
import type { OrderControls } from "../../model/controls.js";
import type { Day } from "../../model/days.js";
import type { Order, OrderFacts } from "../../model/order.js";
import type { EventKind } from "../../model/vocabulary.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { LiveEvent, OtrWarning, Outcome } from "../live-event.js";
import { type OrderTerms, termsOf } from "../order-terms.js";
import { Decimal } from "./decimal.js";
import { evaluateOrder } from "./evaluate.js";
import { type ReadEvent, symbolFor } from "./event.js";
import type { Ledger } from "./ledger.js";
import { countCancel } from "./life-cycle.js";
import { emptyCounters, MemberInstrument, type OpenOrder } from "./member-instrument.js";
import { evaluateCounters, isPast } from "./otr.js";
import type { Account } from "./risk.js";

/** A member-instrument pair and its counters as they stand, or empty ones that belong to nothing. */
export function accountOn(ledger: Ledger, member: string, symbol: string, day: Day): Account {
  const memberInstrument = ledger.findMemberInstrument(member, symbol) ?? new MemberInstrument(member, symbol);
  const counters = memberInstrument.dailyCounters.get(day) ?? emptyCounters(day, ledger.catalog.rules(symbol, day));
  return { memberInstrument, counters, limit: ledger.riskLimitOf(member, symbol, day) };
}

/** The first ratio that an event raises past a share of its limit. */
function ratioPast(percent: number, { row: before }: EvaluatedRow, { row, basis }: EvaluatedRow) {
  const { countMinimum, volumeMinimum } = basis;
  if (row.orderCount > before.orderCount && countMinimum !== null && row.countLimit !== null) {
    if (isPast(percent, row.orderCount, row.tradeCount, countMinimum, row.countLimit)) return "count";
  }
  if (volumeMinimum === null || row.volumeLimit === null || new Decimal(row.orderVolume).lte(before.orderVolume))
    return undefined;
  return isPast(percent, row.orderVolume, row.tradeVolume, volumeMinimum, row.volumeLimit) ? "volume" : undefined;
}

function otrWarning(nearPercent: number, before: EvaluatedRow, after: EvaluatedRow): OtrWarning | undefined {
  const exceeded = ratioPast(100, before, after);
  const ratio = exceeded ?? ratioPast(nearPercent, before, after);
  if (!ratio) return undefined;
  const [actual, limit] = [String(after.row[`${ratio}Ratio`]), String(after.row[`${ratio}Limit`])];
  return { code: exceeded ? "OTR_LIMIT_EXCEEDED" : "OTR_NEAR_LIMIT", ratio, actual, limit };
}

export class ReferenceEvent implements LiveEvent {
  readonly kind: EventKind;
  readonly member: string;
  readonly symbol: string;
  readonly orderId: string;
  readonly second: number | undefined;
  #previewed: OrderFacts = {};

  constructor(
    private readonly ledger: Ledger,
    private readonly event: ReadEvent,
    private readonly given: Order,
    readonly day: Day,
  ) {
    ({ kind: this.kind, member: this.member, orderId: this.orderId } = event);
    this.symbol = symbolFor(event.instrument, ledger.catalog);
    this.second = event.time?.second;
  }

  preview(controls: OrderControls | undefined): Outcome {
    const { ledger, event } = this;
    const actual = this.#account();
    const counters = { ...actual.counters, sums: { ...actual.counters.sums } };
    const copy = { ...actual, counters };
    if (!event.time) counters.rules = ledger.catalog.rules(this.symbol, undefined);
    const evaluation =
      event.kind === "cancel"
        ? countCancel(event, copy, ledger)
        : evaluateOrder({ ...event, controls }, copy, ledger.catalog);
    this.#previewed = evaluation.context.order;
    const after = this.#row({ ...copy, counters: { ...counters, rules: actual.counters.rules } });
    return this.#outcome(evaluation, controls, this.#row(actual), after);
  }

  previewedTerms(): OrderTerms {
    return termsOf(this.#previewed);
  }

  apply(controls: OrderControls | undefined): Outcome {
    const before = this.#row(this.#account());
    const evaluation = this.ledger.apply({ ...this.event, controls }, this.day);
    return this.#outcome(evaluation, controls, before, this.#row(this.#account()));
  }

  lastDay(): Day | undefined {
    return this.#openOrder()?.lastDay;
  }

  openTerms(): OrderTerms {
    return termsOf((this.#openOrder() as OpenOrder).facts);
  }

  countRoom(): number {
    const { row, basis } = this.#row(this.#account());
    return ((row.countLimit ?? 0) + 1) * (row.tradeCount + (basis.countMinimum ?? 0)) - row.orderCount;
  }

  #account(): Account {
    return accountOn(this.ledger, this.member, this.symbol, this.day);
  }

  #openOrder(): OpenOrder | undefined {
    return this.#account().memberInstrument.openOrder(this.orderId, this.day);
  }

  #row({ counters }: Account): EvaluatedRow {
    return evaluateCounters(this.ledger.catalog, this.member, this.symbol, counters);
  }

  #outcome(
    { codes, context }: Evaluation,
    controls: OrderControls | undefined,
    before: EvaluatedRow,
    after: EvaluatedRow,
  ): Outcome {
    const otr = otrWarning(this.ledger.catalog.otrNearPercent, before, after);
    return { codes, rules: context.rules, otr, context: () => ({ ...context, given: this.given, controls }) };
  }
}
