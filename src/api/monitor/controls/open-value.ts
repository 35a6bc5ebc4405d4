import type { ControlBreaches } from "../../../findings/context.js";
import type { Control } from "../../../model/controls.js";
import type { Day } from "../../../model/days.js";
import { PRICE_SCALE, toUnits } from "../../../model/fixed-point.js";
import { Fraction } from "../../../model/fraction.js";
import type { InstrumentRules } from "../../../model/instrument-rules.js";
import { hufPerUnit, valueFactor } from "../../../model/valuation.js";
import type { Catalog } from "../../../rules/catalog/types.js";
import type { TrackedOrder } from "../tracked-order.js";

/** A nominal has up to 8 decimals and is divided by 100, so this makes every value factor a whole number. */
const FACTOR_SCALE = 10n ** 10n;
/** Values are whole numbers of this fraction of a unit of currency. */
const VALUE_SCALE = PRICE_SCALE * FACTOR_SCALE;

/** An order's value in its instrument's currency. */
export class OrderValue {
  constructor(
    readonly amount: bigint,
    readonly rules: InstrumentRules,
  ) {}
}

/** The open orders of one control. Other currencies are converted when an order is checked, at that day's rates. */
interface Total {
  limit: bigint;
  huf: bigint;
  foreign: Map<string, OrderValue>;
  unvaluedOrders: number;
}

type OpenValueVerdict = ControlBreaches["openValue"];

/** `maxOpenValueHuf`: RTS 6, Article 15(4) and (5). Buys and sells add up. */
export class OpenValueLimits {
  readonly #totals = new Map<Control, Total>();
  readonly #factors = new WeakMap<InstrumentRules, bigint | undefined>();

  constructor(private readonly catalog: Catalog) {
    for (const control of catalog.controls.all) {
      if (control.maxOpenValueHuf === undefined) continue;
      const limit = toUnits(control.maxOpenValueHuf) * FACTOR_SCALE;
      this.#totals.set(control, { limit, huf: 0n, foreign: new Map(), unvaluedOrders: 0 });
    }
  }

  applyTo(controls: readonly Control[]): boolean {
    for (const control of controls) if (control.maxOpenValueHuf !== undefined) return true;
    return false;
  }

  /** `undefined` with no price, nominal or contract size. */
  valueOf({ terms, valuedAt }: TrackedOrder, rules: InstrumentRules | undefined): OrderValue | undefined {
    if (!rules || valuedAt === 0n) return undefined;
    const factor = this.#factors.get(rules) ?? this.#keepFactor(rules);
    if (factor === undefined) return undefined;
    const notional = valuedAt * terms.qty;
    return new OrderValue(
      (terms.type === "quote" ? notional + terms.askPrice * terms.askQty : notional) * factor,
      rules,
    );
  }

  #keepFactor(rules: InstrumentRules): bigint | undefined {
    const factor = valueFactor(rules)?.times(FACTOR_SCALE).floor();
    this.#factors.set(rules, factor);
    return factor;
  }

  add(order: TrackedOrder, sign: 1 | -1): void {
    for (const control of order.controls) {
      const total = this.#totals.get(control);
      if (total) addTo(total, order.value, sign);
    }
  }

  /** An order that does not raise a total passes, also where the total is above its limit already. */
  check(order: TrackedOrder, replaced: TrackedOrder | undefined, day: Day | undefined): OpenValueVerdict {
    let verdict: OpenValueVerdict;
    for (const control of order.controls) {
      const total = this.#totals.get(control);
      if (!total) continue;
      const { value } = order;
      const freed = replaced?.controls.includes(control) ? replaced.value : undefined;
      const raise = value && (freed ? value.amount - freed.amount : value.amount);
      if (raise !== undefined && raise <= 0n) continue;
      const isAllHuf = value?.rules.currency === "HUF" && total.foreign.size === 0 && total.unvaluedOrders === 0;
      if (isAllHuf && total.huf + (raise as bigint) <= total.limit) continue;
      const { sum, isWhole } = this.#inHuf(total, value && new OrderValue(raise as bigint, value.rules), day);
      if (sum.compare(total.limit) > 0) return { control, withOrder: sum.over(VALUE_SCALE).toDecimal(2, "ceil") };
      if (!isWhole) verdict = "unknown";
    }
    return verdict;
  }

  #inHuf(total: Total, raise: OrderValue | undefined, day: Day | undefined): { sum: Fraction; isWhole: boolean } {
    let sum = Fraction.of(total.huf);
    let isWhole = raise !== undefined && total.unvaluedOrders === 0;
    for (const { amount, rules } of raise ? [...total.foreign.values(), raise] : total.foreign.values()) {
      const rate = hufPerUnit(this.catalog.rules(rules.symbol, day) ?? rules);
      if (rate) sum = sum.plus(rate.times(amount));
      else isWhole = false;
    }
    return { sum, isWhole };
  }
}

function addTo(total: Total, value: OrderValue | undefined, sign: 1 | -1): void {
  if (!value) total.unvaluedOrders += sign;
  else if (value.rules.currency === "HUF") total.huf = sign > 0 ? total.huf + value.amount : total.huf - value.amount;
  else {
    const { currency } = value.rules;
    const amount = (total.foreign.get(currency)?.amount ?? 0n) + BigInt(sign) * value.amount;
    if (amount === 0n) total.foreign.delete(currency);
    else total.foreign.set(currency, new OrderValue(amount, value.rules));
  }
}
