import type { LiveLedger } from "../../engine/contract.js";
import type { LiveEvent, Outcome } from "../../engine/live-event.js";
import type { CheckResult } from "../../findings/finding.js";
import type { OrderControls } from "../../model/controls.js";
import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import type { OrderEvent } from "../../model/order.js";
import { isBlank, missingField, type Shape } from "../../model/read-order.js";
import type { ReportFields } from "../../model/report-fields.js";
import type { Language } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { Answers } from "./answers.js";
import { type Instant, type MonitorClock, nanoOf } from "./clock.js";
import type { Controls } from "./controls/controls.js";
import type { OpenOrders } from "./open-orders.js";
import { type Ownership, Ownerships } from "./ownership.js";
import { accepted, neverRejecting, Results } from "./results.js";
import { TrackedOrder } from "./tracked-order.js";

export interface OrderFlowParts {
  catalog: Catalog;
  ledger: LiveLedger;
  clock: MonitorClock;
  orders: OpenOrders;
  controls: Controls;
  defaultMember: string;
  hasRiskLimit(symbol: string): boolean;
  onEvent: ((event: OrderEvent) => void) | undefined;
}

/** One event on its way through the monitor. */
interface Step {
  input: OrderEvent;
  event: LiveEvent;
  /** The open order that it names. */
  open: TrackedOrder | undefined;
  ownership: Ownership;
  /** Only for an entry or a modification. */
  orderControls: OrderControls | undefined;
  time: Instant | undefined;
}

const isOrder = ({ kind }: LiveEvent): boolean => kind === "new" || kind === "modify";

/** Takes orders and events through the engine's ledger and the controls, and keeps the two in step. */
export class OrderFlow {
  readonly answers = new Answers();
  readonly #results: Results;
  readonly #ownerships: Ownerships;

  constructor(private readonly parts: OrderFlowParts) {
    this.#results = new Results(parts.catalog, parts.orders);
    this.#ownerships = new Ownerships(parts.catalog.controls);
  }

  check(input: unknown, language: Language): CheckResult {
    const event = this.read(input, "proposal");
    return this.asOf(event.day, () => this.#preview(this.#begin(input, event), language).result);
  }

  submit(input: unknown, language: Language, override: boolean): CheckResult {
    const event = this.read(input, "proposal");
    if (event.orderId === "") throw missingField("orderId");
    const ended = this.parts.orders.endBefore(event.day);
    let isRecorded = false;
    try {
      const step = this.#begin(input, event);
      const { result, order } = this.#preview(step, language);
      if (result.verdict === "reject" && !override) return result;
      const { codes } = this.#record(step, order);
      isRecorded = true;
      if (codes.includes("RISK_LIMIT_EXCEEDED")) this.#reserveAnyway(step);
      this.answers.expect(event.kind, order, step.open);
      this.#tell(step);
      return result;
    } finally {
      if (!isRecorded) for (const order of ended) this.parts.orders.add(order);
    }
  }

  /** `ids` are those of the report that the event came from, for `onEvent`. */
  apply(input: unknown, language: Language, ids?: ReportFields): CheckResult {
    let event = this.read(input, "event");
    this.rollTo(event.day);
    const { answers } = this;
    const known = this.#findOpen(event) ?? answers.findClosed(event);
    const answer = known && answers.take(known, input as OrderEvent);
    if (answer?.instead) event = this.read(answer.instead, "event");
    else if (answer?.isAcknowledgement) return accepted();

    const step = this.#begin(answer?.instead ?? input, event, known);
    const result = this.#results.of(event, this.#record(step, undefined), undefined, language);
    const next = answer?.afterwards && this.#begin(answer.afterwards, this.read(answer.afterwards, "event"), known);
    if (next) this.#record(next, undefined);
    this.#tell(ids ? { ...step, input: { ...step.input, ...ids } } : step);
    if (next) this.#tell(next);
    return result;
  }

  /** Throws for a malformed order or event, and changes nothing. */
  read(input: unknown, shape: Shape): LiveEvent {
    const { ledger, clock, defaultMember, hasRiskLimit } = this.parts;
    const event = ledger.read(input, shape, defaultMember, clock.today());
    // With no member, no risk limit could be found, and the order would pass it in silence.
    if (event.member === "" && hasRiskLimit(event.symbol)) throw missingField("member");
    return event;
  }

  /** Ends the orders of earlier days. A day that is not later ends only those that came late for their day. */
  rollTo(day: Day): void {
    const { clock, orders } = this.parts;
    orders.endBefore(day);
    if (clock.latestDay !== undefined && day <= clock.latestDay) return;
    clock.latestDay = day;
    this.answers.forget(orders.all());
  }

  /** Runs `look` as if the monitor had rolled to that day. */
  asOf<Value>(day: Day, look: () => Value): Value {
    const ended = this.parts.orders.endBefore(day);
    try {
      return look();
    } finally {
      for (const order of ended) this.parts.orders.add(order);
    }
  }

  #findOpen({ member, symbol, orderId }: LiveEvent): TrackedOrder | undefined {
    return this.parts.orders.in(member, symbol)?.byId.get(orderId);
  }

  #begin(given: unknown, event: LiveEvent, known?: TrackedOrder): Step {
    const { catalog, controls } = this.parts;
    const input = given as OrderEvent;
    const open = this.#findOpen(event);
    const ownership = this.#ownershipOf(input, event, open ?? known);
    const { parties } = ownership;
    if (event.member === "" && isOrder(event)) {
      if (catalog.controls.dependOnMember(parties) || controls.halts.dependOnMember(parties))
        throw missingField("member");
    }
    const orderControls = isOrder(event) ? catalog.controls.onOrder(parties, true, ownership.controls) : undefined;
    const { second } = event;
    const time =
      second === undefined || ownership.controls.length === 0
        ? undefined
        : { second: event.day * SECONDS_PER_DAY + second, nano: nanoOf(input.time) };
    return { input, event, open, ownership, orderControls, time };
  }

  /** An entry has its own. A change takes its blank fields from its order, and any other event is its order's. */
  #ownershipOf(input: OrderEvent, event: LiveEvent, known: TrackedOrder | undefined): Ownership {
    if (known && !isOrder(event) && event.kind !== "restate") return known;
    const replacesQuote = input.type === "quote" && known?.terms.type === "quote";
    return this.#ownerships.of(input, event, event.kind === "new" && !replacesQuote ? undefined : known);
  }

  #preview(step: Step, language: Language): { result: CheckResult; order: TrackedOrder | undefined } {
    const { event, open, ownership } = step;
    const { orders, controls } = this.parts;
    const outcome = event.preview(step.orderControls);
    if (event.kind === "cancel")
      return { result: neverRejecting(this.#results.of(event, outcome, undefined, language)), order: undefined };
    const { rules } = outcome;
    const order = orders.assess(new TrackedOrder(event.orderId, ownership, event.previewedTerms(), rules), rules);
    const ratesDay = event.second === undefined ? undefined : event.day;
    const breaches = rules && controls.check(order, open, this.#timeOf(step), ratesDay);
    return { result: this.#results.of(event, outcome, breaches, language), order };
  }

  /** An order that no control covers needs no time. */
  #timeOf(step: Step): Instant {
    if (step.ownership.controls.length === 0) return NO_TIME;
    step.time ??= this.parts.clock.now();
    return step.time;
  }

  /** `previewed` spares reading an order back that has just been previewed. */
  #record(step: Step, previewed: TrackedOrder | undefined): Outcome {
    const { event } = step;
    const outcome = event.apply(step.orderControls);
    this.rollTo(event.day);
    this.#track(step, outcome, previewed);
    if (step.ownership.controls.length > 0) this.#count(step, outcome);
    return outcome;
  }

  /** The ledger reserves nothing for an order that is past a risk limit, but does for a restated one. */
  #reserveAnyway({ input: { time, member, instrument, orderId } }: Step): void {
    this.read({ time, member, instrument, orderId, event: "restate" }, "event").apply(undefined);
  }

  #tell({ input, event: { kind } }: Step): void {
    this.parts.onEvent?.(input.event === kind ? input : { ...input, event: kind });
  }

  #track({ event, open, ownership }: Step, { rules }: Outcome, previewed: TrackedOrder | undefined): void {
    const { orders } = this.parts;
    const isRestated = isOrder(event) || event.kind === "restate";
    if (!open && !isRestated) return;
    const lastDay = event.lastDay();
    if (open) orders.remove(open);
    if (lastDay === undefined) {
      if (open && event.kind === "fill") this.answers.keepIfAwaited(open);
      return;
    }
    let order = previewed;
    if (!order) {
      const terms = event.openTerms();
      const valuedAt = isRestated ? undefined : open?.valuedAt;
      order = orders.assess(new TrackedOrder(event.orderId, ownership, terms, rules, valuedAt), rules);
    }
    order.lastDay = lastDay;
    order.unanswered = open?.unanswered;
    orders.add(order);
  }

  #count(step: Step, { codes }: Outcome): void {
    const { clock, controls } = this.parts;
    const { event, ownership } = step;
    const now = this.#timeOf(step);
    if (event.second !== undefined) clock.see(now);
    if (isMessage(step)) controls.messages.count(ownership.controls, now);
    else if (event.kind === "fill" && !codes.includes("QTY_INVALID"))
      controls.executions.count(ownership.controls, now);
  }
}

const NO_TIME: Instant = { second: 0, nano: 0 };

/** Whether the member sent it. The exchange cancels what is left of an IOC or FOK order by itself. */
function isMessage({ event, input: { reason, tif }, open }: Step): boolean {
  if (event.kind !== "cancel") return isOrder(event);
  if (!isBlank(reason)) return reason === "member" || reason === "kill";
  const validity = open?.terms.tif ?? tif;
  return validity !== "ioc" && validity !== "fok";
}
