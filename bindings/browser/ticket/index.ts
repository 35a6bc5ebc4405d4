import type { Gate, Monitor, Unsubscribe } from "../../../src/api/index.js";
import type { CheckResult } from "../../../src/findings/index.js";
import type { Order } from "../../../src/model/index.js";
import type { Config } from "../../../src/rules/index.js";
import { createGate } from "../index.js";
import { fill, h } from "../ui/dom.js";
import { define, TickgateElement } from "../ui/element.js";
import type { ElementAttributes } from "../ui/jsx.js";
import { ACCESS_ATTRIBUTES, FieldAccess } from "./access.js";
import { Draft } from "./draft.js";
import { TICKET_FIELDS, type TicketField } from "./fields.js";
import { follow } from "./follow.js";
import { type FormHooks, TicketForm } from "./form.js";
import { InstrumentChanges, isFeedUpdate } from "./instrument-change.js";
import { isReject } from "./remarks.js";
import { ifKnown, type Review, reviewOf } from "./review.js";
import { stepped } from "./stepping.js";
import { Submission } from "./submission.js";
import { TICKET_TEXTS } from "./texts.js";
import styles from "./ticket.css";

const CLOCK_MS = 1000;

/** `<tickgate-ticket>`: an order ticket that checks as one types. It sends nothing; the page does. */
export class TickgateTicket extends TickgateElement {
  static readonly observedAttributes = ["lang", "instrument", ...ACCESS_ATTRIBUTES];

  #config: Config | undefined;
  #givenGate: Gate | undefined;
  #monitor: Monitor | undefined;
  #gate: Gate | undefined;
  #loading: Promise<void> | undefined;
  #draft = new Draft("en");
  #form: TicketForm | undefined;
  #review: Review | undefined;
  #announced = "";
  #clock: ReturnType<typeof setInterval> | undefined;
  #unsubscribe: Unsubscribe | undefined;
  readonly #access = new FieldAccess(this);
  readonly #submission = new Submission();
  readonly #instruments = new InstrumentChanges(
    (name) => ifKnown(() => this.#gate?.describeInstrument(name.trim(), { time: this.#review?.order.time }))?.symbol,
  );

  constructor() {
    super(styles);
  }

  /** The configuration of `createGate`. When it is set again, what is typed stays. */
  get config(): Config | undefined {
    return this.#config;
  }

  set config(config: Config | undefined) {
    this.#config = config;
    this.#load();
  }

  /** The gate in use: the monitor's, else one that the page has set, else one made from `config`. */
  get gate(): Gate | undefined {
    return this.#monitor?.gate ?? this.#givenGate ?? this.#gate;
  }

  set gate(gate: Gate | undefined) {
    this.#givenGate = gate;
    this.#load();
  }

  /** A monitor adds risk limits, controls, halts and headroom. Its gate then gives all rules and prices. */
  get monitor(): Monitor | undefined {
    return this.#monitor;
  }

  set monitor(monitor: Monitor | undefined) {
    this.#monitor = monitor;
    if (monitor) this.#use(monitor.gate);
    this.#load();
  }

  /** The order in the fields. Setting it starts a new one. */
  get order(): Order {
    return this.#draft.read().order;
  }

  set order(order: Partial<Order>) {
    this.#instruments.set(this.#draft, String(order.instrument ?? ""), false);
    this.#draft = new Draft(this.#form?.language ?? "en");
    this.#draft.update(order);
    this.reset();
  }

  /** `undefined` while the order is malformed. */
  get result(): CheckResult | undefined {
    return this.#review?.result;
  }

  /** Settles once the ticket shows, or has reported `tickgate-error`. */
  get ready(): Promise<void> {
    return this.#loading ?? this.#load();
  }

  /**
   * Sets some fields and leaves the rest. Another instrument clears the prices that do not come with it. A price feed
   * should name its instrument, as in `{ instrument, lastPrice }`: that is dropped once the ticket has moved on.
   */
  update(fields: Partial<Order>): void {
    const { instrument, ...others } = fields;
    if ("instrument" in fields) {
      const [name, isFeed] = [String(instrument ?? ""), isFeedUpdate(fields)];
      if (isFeed && this.#instruments.isLate(this.#draft, name)) return;
      this.#instruments.set(this.#draft, name, isFeed);
    }
    this.#draft.update(others);
    this.#refresh();
  }

  /** Lets the order in the fields be submitted again, as after a failure to send it. The fields keep their values. */
  reset(): void {
    this.#submission.reset();
    this.#refresh();
  }

  connectedCallback(): void {
    this.adoptProperties("config", "gate", "monitor", "order");
    if (!this.#loading) this.#load();
    this.#use(this.#gate);
    this.#clock = setInterval(() => this.#refresh(), CLOCK_MS);
  }

  disconnectedCallback(): void {
    clearInterval(this.#clock);
    this.#unsubscribe?.();
  }

  attributeChangedCallback(name: string, _before: string | null, value: string | null): void {
    this.update(name === "instrument" ? { instrument: value ?? "" } : {});
    const error = ACCESS_ATTRIBUTES.includes(name) && this.#access.faultIn(name);
    // Once the ticket shows, by when the page has added its listeners.
    if (error) void this.ready.then(() => this.emit("tickgate-error", { error }));
  }

  #load(): Promise<void> {
    // A turn later, so that properties set together make one gate; and only the latest load counts.
    const isLatest = (): boolean => this.#loading === loading;
    const loading: Promise<void> = Promise.resolve().then(async () => {
      try {
        const given = this.#monitor?.gate ?? this.#givenGate;
        const gate = isLatest() ? (given ?? (await createGate(this.#config))) : undefined;
        if (!isLatest()) return await this.#loading;
        this.#use(gate);
      } catch (error) {
        if (isLatest()) this.#fail(error as Error);
      }
    });
    this.#loading = loading;
    return loading;
  }

  #use(gate: Gate | undefined): void {
    this.#gate = gate;
    this.#unsubscribe?.();
    // A gate can outlive the ticket, and must not keep one that has left the page.
    this.#unsubscribe = gate && this.isConnected ? follow(this.#monitor ?? gate, () => this.#refresh()) : undefined;
    this.#refresh();
  }

  /** The fields go: a ticket must not pass orders by rules other than those it was given. */
  #fail(error: Error): void {
    this.#use(undefined);
    this.#form = this.#review = undefined;
    const title = h("strong", {}, TICKET_TEXTS[this.language].failed);
    fill(this.root, h("p", { class: "note reject", role: "alert" }, title, `\n${error.message}`));
    this.emit("tickgate-error", { error });
  }

  #refresh(): void {
    const { language } = this;
    const gate = this.#gate;
    if (!gate) return;
    if (this.#form?.language !== language) {
      this.#draft.translate(language);
      this.#form = new TicketForm(language, this.#access, this.#hooks());
      fill(this.root, this.#form.element);
    }
    this.#review = reviewOf(this.#draft, gate, this.#monitor, language);
    this.#submission.follow(this.#review);
    this.#form.show(this.#draft, this.#review, this.#submission);
    const { order, result } = this.#review;
    const state = JSON.stringify([this.#draft.entries, result?.findings.map(({ code }) => code), language]);
    if (state === this.#announced) return;
    this.#announced = state;
    this.emit("tickgate-change", { order, result });
  }

  /** Every change that the user makes goes through here. */
  #enter(field: TicketField, entry: string): void {
    const draft = this.#draft;
    if (this.#access.isEditable(field) && entry !== draft.entries[field]) {
      if (field === "instrument") this.#instruments.enter(draft, entry);
      else draft.entries[field] = entry;
      draft.touched.add(field);
      this.#submission.reset();
    }
    this.#refresh();
  }

  #hooks(): FormHooks {
    const set = (field: TicketField, value: string) => this.#enter(field, this.#draft.entryOf(field, value));
    return {
      enter: (field, entry) => this.#enter(field, entry),
      step: (field, count) => {
        const value = this.#gate && this.#review && stepped(field, count, this.#draft, this.#gate, this.#review);
        if (value) set(field, value);
      },
      choose: (field, value) => {
        set(field, value);
        this.#form?.focus(field);
      },
      find: (query) => ifKnown(() => this.#gate?.searchInstruments(query, { time: this.#review?.order.time })) ?? [],
      refresh: () => this.#refresh(),
      submit: () => this.#submit(false),
      confirm: () => this.#submit(true),
      goBack: () => this.reset(),
    };
  }

  #submit(isConfirmation: boolean): void {
    for (const field of TICKET_FIELDS) this.#draft.touched.add(field);
    this.#refresh();
    const [form, review, submission] = [this.#form, this.#review, this.#submission];
    if (!form || !review) return;
    const isSent = submission.request(review, isConfirmation);
    form.show(this.#draft, review, submission);
    if (isSent) this.emit("tickgate-submit", { order: review.order, result: review.result });
    else if (submission.stage === "confirming") form.decision.focusConfirmation();
    else if (submission.stage === "editing") review.remarks.filter(isReject).some(({ field }) => form.focus(field));
  }
}

define("tickgate-ticket", TickgateTicket);

type TicketAttributes<Elements> = ElementAttributes<Elements, TickgateTicket, "tickgate-change" | "tickgate-submit"> & {
  instrument?: string;
  locked?: string;
  "hidden-fields"?: string;
  gate?: Gate;
  monitor?: Monitor;
  order?: Partial<Order>;
};

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "tickgate-ticket": TicketAttributes<this>;
    }
  }
}

declare global {
  namespace JSX {
    interface IntrinsicElements {
      "tickgate-ticket": TicketAttributes<this>;
    }
  }
  interface HTMLElementTagNameMap {
    "tickgate-ticket": TickgateTicket;
  }
  interface GlobalEventHandlersEventMap {
    "tickgate-change": CustomEvent<{ order: Order; result: CheckResult | undefined }>;
    "tickgate-submit": CustomEvent<{ order: Order; result: CheckResult }>;
  }
}
