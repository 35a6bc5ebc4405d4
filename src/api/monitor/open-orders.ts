import type { OrderTerms } from "../../engine/order-terms.js";
import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { isDeal } from "../../rules/catalog/known.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { OpenValueLimits } from "./controls/open-value.js";
import { OwnOrders } from "./controls/self-trade.js";
import type { TrackedOrder } from "./tracked-order.js";

/** What cancelling every open order would add to the sums. The volume is in half pieces. */
export interface CancelCost {
  count: number;
  halves: bigint;
}

/** The open orders of one member in one instrument. */
export interface InstrumentOrders {
  readonly member: string;
  readonly symbol: string;
  readonly byId: Map<string, TrackedOrder>;
  readonly own: OwnOrders;
  readonly cancelCost: CancelCost;
}

const NONE: readonly TrackedOrder[] = [];

/** The monitor's own index of open orders, with the totals that its controls need. */
export class OpenOrders {
  size = 0;
  readonly openValue: OpenValueLimits;
  readonly #byMember = new Map<string, Map<string, InstrumentOrders>>();
  /** Each order asks for its own several times. */
  #latest: InstrumentOrders | undefined;
  /** No open order ends before this day. */
  #earliestEnd = Number.POSITIVE_INFINITY;

  constructor(private readonly catalog: Catalog) {
    this.openValue = new OpenValueLimits(catalog);
  }

  in(member: string, symbol: string): InstrumentOrders | undefined {
    if (this.#latest?.symbol !== symbol || this.#latest.member !== member)
      this.#latest = this.#byMember.get(member)?.get(symbol);
    return this.#latest;
  }

  *all(): Generator<TrackedOrder> {
    for (const bySymbol of this.#byMember.values()) for (const { byId } of bySymbol.values()) yield* byId.values();
  }

  /** Sets what follows from an order's terms. It must not be in the index meanwhile. */
  assess(order: TrackedOrder, rules: InstrumentRules | undefined): TrackedOrder {
    if (this.openValue.applyTo(order.controls)) order.value = this.openValue.valueOf(order, rules);
    order.cancelWeight = this.#cancelWeight(order.terms, rules);
    return order;
  }

  add(order: TrackedOrder): void {
    const { member, instrument } = order.parties;
    const orders = this.in(member, instrument) ?? this.#create(member, instrument);
    orders.byId.set(order.orderId, order);
    this.#earliestEnd = Math.min(this.#earliestEnd, order.lastDay);
    this.#count(orders, order, 1);
  }

  remove(order: TrackedOrder): void {
    const orders = this.in(order.parties.member, order.parties.instrument) as InstrumentOrders;
    orders.byId.delete(order.orderId);
    this.#count(orders, order, -1);
  }

  /** Removes the orders that have ended before a day, and gives them. */
  endBefore(day: Day): readonly TrackedOrder[] {
    if (day <= this.#earliestEnd) return NONE;
    this.#earliestEnd = day;
    const ended = [...this.all()].filter(({ lastDay }) => lastDay < day);
    for (const order of ended) this.remove(order);
    return ended;
  }

  #create(member: string, symbol: string): InstrumentOrders {
    const orders = { member, symbol, byId: new Map(), own: new OwnOrders(), cancelCost: { count: 0, halves: 0n } };
    this.#byMember.set(member, (this.#byMember.get(member) ?? new Map()).set(symbol, orders));
    return orders;
  }

  #count({ own, cancelCost }: InstrumentOrders, order: TrackedOrder, sign: 1 | -1): void {
    const { terms } = order;
    const weight = sign * order.cancelWeight;
    this.size += sign;
    own.add(terms, sign);
    this.openValue.add(order, sign);
    cancelCost.count += weight;
    const halves = terms.qty + (terms.type === "quote" ? terms.askQty : terms.qty);
    if (weight === 1) cancelCost.halves += halves;
    else cancelCost.halves += BigInt(weight) * halves;
  }

  #cancelWeight({ type, tif }: OrderTerms, rules: InstrumentRules | undefined): number {
    const weights = rules?.weights ?? this.catalog.fallbackWeights;
    if (isDeal(type) || tif === "fok") return 0;
    if (tif === "ioc") return weights.iocCancel;
    if (type === "quote") return weights.quote.cancel;
    return type === "stop" || type === "trailing_stop" || type === "oco" ? weights.stop.cancel : weights.plain.cancel;
  }
}
