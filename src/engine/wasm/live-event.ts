import type { OrderControls } from "../../model/controls.js";
import type { Day } from "../../model/days.js";
import type { Order, OrderEvent } from "../../model/order.js";
import { EVENT_KINDS, type EventKind } from "../../model/vocabulary.js";
import type { LiveEvent, Outcome } from "../live-event.js";
import { nameIn } from "../order-controls.js";
import type { OrderTerms } from "../order-terms.js";
import { codesOf } from "./bits.js";
import { controlBitsOf } from "./control-bits.js";
import type { Kernel } from "./instance.js";
import type { LiveAccount, LiveAccounts } from "./live-accounts.js";
import type { LiveRules } from "./live-rules.js";
import { readTerms } from "./order-terms.js";
import { type CountersChange, countRoomIn, otrWarning } from "./otr-warning.js";
import { EVENT, EXPIRY_BUCKET, OPEN_ORDER } from "./records.js";
import { wordingKey } from "./wording-key.js";

/** The event in the kernel's record for single events. */
export class KernelEvent implements LiveEvent {
  readonly kind: EventKind;
  readonly member: string;
  readonly symbol: string;
  readonly orderId: string;
  readonly day: Day;
  readonly #kernel: Kernel;
  #previewed = 0;

  constructor(
    private readonly accounts: LiveAccounts,
    private account: LiveAccount,
    private readonly input: Partial<OrderEvent>,
    readonly second: number | undefined,
  ) {
    this.#kernel = accounts.ledger.kernel;
    this.kind = EVENT_KINDS[(this.#kernel.bytes[this.#kernel.singleEvent + EVENT.event] as number) - 1] as EventKind;
    this.member = account.member;
    this.symbol = account.instrument;
    this.orderId = nameIn("orderId", input.orderId);
    this.day = account.day;
  }

  preview(controls: OrderControls | undefined): Outcome {
    const { accounts, account } = this;
    const rules = this.second === undefined ? accounts.newestRules(account) : account.rules;
    const after = accounts.copyCounters(account, rules);
    const bits = this.#prepare(rules, controls);
    this.#previewed = this.#kernel.calls.previewOne(this.#kernel.singleEvent, after);
    const change = { before: account.counters, after, frame: account.frame };
    return this.#outcome(this.#previewed, rules, controls, bits, change);
  }

  previewedTerms(): OrderTerms {
    return readTerms(this.#kernel, this.#previewed);
  }

  apply(controls: OrderControls | undefined): Outcome {
    this.account = this.accounts.open(this.account);
    const { rules, counters, frame } = this.account;
    const { calls, singleEvent } = this.#kernel;
    const before = this.accounts.copyCounters(this.account, rules);
    const bits = this.#prepare(rules, controls);
    calls.applyOne(singleEvent);
    return this.#outcome(singleEvent, rules, controls, bits, { before, after: counters, frame });
  }

  lastDay(): Day | undefined {
    const kernel = this.#kernel;
    const order = kernel.calls.openOrderOf(kernel.singleEvent);
    if (order === 0) return undefined;
    return kernel.u32(kernel.u32(order + OPEN_ORDER.expiryBucket) + EXPIRY_BUCKET.lastDay);
  }

  openTerms(): OrderTerms {
    return readTerms(this.#kernel, this.#kernel.calls.openOrderOf(this.#kernel.singleEvent));
  }

  countRoom(): number {
    return countRoomIn(this.#kernel, this.account.counters, this.account.frame, this.accounts.catalog);
  }

  #prepare(rules: LiveRules, controls: OrderControls | undefined): number {
    const kernel = this.#kernel;
    const bits = controlBitsOf(controls);
    rules.updatePrices(kernel, this.accounts.catalog.changes);
    kernel.setU32(kernel.singleEvent + EVENT.scope, this.account.scope);
    kernel.calls.setControls(bits);
    return bits;
  }

  #outcome(
    event: number,
    live: LiveRules,
    controls: OrderControls | undefined,
    controlBits: number,
    change: CountersChange,
  ): Outcome {
    const kernel = this.#kernel;
    const { ledger, findings, catalog } = this.accounts;
    const low = kernel.view.getInt32(findings, true);
    const high = kernel.view.getInt32(findings + 4, true);
    const { rules } = live;
    return {
      codes: codesOf(low, high),
      rules,
      wordingKey: (low | high) === 0 ? undefined : wordingKey(kernel, event, live, controlBits, low, high),
      otr: otrWarning(kernel, change, catalog),
      context: () => {
        const key = { day: this.day, member: this.member, instrument: this.symbol, rules };
        return { ...ledger.evaluation(event, key, low, high).context, given: this.input as Order, controls };
      },
    };
  }
}
