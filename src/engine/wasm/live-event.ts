import type { FindingContext } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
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
import { KernelTerms } from "./order-terms.js";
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
    readonly input: Partial<OrderEvent>,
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
    return new KernelTerms(this.#kernel, this.#previewed);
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
    return new KernelTerms(this.#kernel, this.#kernel.calls.openOrderOf(this.#kernel.singleEvent));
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
    record: number,
    live: LiveRules,
    controls: OrderControls | undefined,
    controlBits: number,
    change: CountersChange,
  ): Outcome {
    return new KernelOutcome(this.accounts, this, record, live, controls, controlBits, change);
  }
}

/** Each part is worked out only if it is asked for: `submit` has had them all from its preview. */
class KernelOutcome implements Outcome {
  readonly #low: number;
  readonly #high: number;

  constructor(
    private readonly accounts: LiveAccounts,
    private readonly event: KernelEvent,
    private readonly record: number,
    private readonly live: LiveRules,
    private readonly controls: OrderControls | undefined,
    private readonly controlBits: number,
    private readonly change: CountersChange,
  ) {
    const { view } = accounts.ledger.kernel;
    this.#low = view.getInt32(accounts.findings, true);
    this.#high = view.getInt32(accounts.findings + 4, true);
  }

  get codes(): Code[] {
    return codesOf(this.#low, this.#high);
  }

  get rules(): Outcome["rules"] {
    return this.live.rules;
  }

  get wordingKey(): number | undefined {
    return wordingKey(this.accounts.ledger.kernel, this.record, this.live, this.controlBits, this.#low, this.#high);
  }

  get otr(): Outcome["otr"] {
    return otrWarning(this.accounts.ledger.kernel, this.change, this.accounts.catalog);
  }

  context(): FindingContext {
    const { day, member, symbol: instrument, input } = this.event;
    const key = { day, member, instrument, rules: this.rules };
    const { context } = this.accounts.ledger.evaluation(this.record, key, this.#low, this.#high);
    return { ...context, given: input as Order, controls: this.controls };
  }
}
