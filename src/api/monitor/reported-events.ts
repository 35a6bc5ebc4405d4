import type { LiveLedger } from "../../engine/contract.js";
import type { LiveEvent } from "../../engine/live-event.js";
import type { MonitorState } from "../../engine/monitor-state.js";
import { nameIn } from "../../engine/order-controls.js";
import { OtherVenues } from "../../engine/other-venues.js";
import { Venue, VenueCodes } from "../../engine/venue-codes.js";
import type { CheckResult } from "../../findings/finding.js";
import type { Day } from "../../model/days.js";
import { plainDecimal } from "../../model/decimal-text.js";
import type { OrderEvent } from "../../model/order.js";
import { isBlank } from "../../model/read-order.js";
import { splitReport } from "../../model/read-report.js";
import type { ReportTexts } from "../../model/report-fields.js";
import { covers } from "../../model/scope.js";
import { nanosecondsOf } from "../../model/time.js";
import type { Language, VenueClass } from "../../model/vocabulary.js";
import { NEEDS_PRICE } from "../../model/zero-prices.js";
import type { OpenOrders } from "./open-orders.js";
import type { OrderFlow } from "./order-flow.js";
import { accepted } from "./results.js";
import type { TrackedOrder } from "./tracked-order.js";

interface Parts {
  flow: OrderFlow;
  ledger: LiveLedger;
  orders: OpenOrders;
  onEvent: ((event: OrderEvent) => void) | undefined;
}

type SavedReports = Pick<MonitorState, "otherVenueOrders" | "reports">;

const SCOPE_TERMS = ["side", "type", "tif", "capacity"] as const;
/** Any name will do for reading a mass cancel in every instrument. */
const ANY_INSTRUMENT = "*";

/** 0 for all but a positive whole number. */
function piecesOf(qty: unknown): bigint {
  const text = plainDecimal(qty) ?? "";
  return /^\d+$/.test(text) ? BigInt(text) : 0n;
}

/** Turns execution reports and mass cancels into the plain events that the ledger and the controls take. */
export class ReportedEvents {
  readonly venues: VenueCodes;
  readonly #otherVenues = new OtherVenues();
  /** What identifies each report with an ExecID, of the latest day. */
  readonly #reports: Set<string>;
  #day: Day | undefined;

  constructor(
    private readonly parts: Parts,
    venueClassOf: (venue: string) => VenueClass,
    day: Day | undefined,
    saved: SavedReports = {},
  ) {
    this.venues = new VenueCodes(venueClassOf);
    this.#otherVenues.restore(saved.otherVenueOrders ?? []);
    this.#reports = new Set(saved.reports);
    this.#day = day;
  }

  /** Throws for a malformed event, and changes nothing. */
  validate(input: unknown): void {
    this.#read(splitReport(input).event as OrderEvent);
  }

  apply(input: unknown, language: Language): CheckResult {
    const split = splitReport(input);
    const event = split.event as OrderEvent;
    const isPlain = !split.report && event.event !== "mass_cancel" && this.#otherVenues.size === 0;
    if (isPlain) return this.parts.flow.apply(event, language);
    const report = split.report ?? {};
    const live = this.#read(event);
    this.parts.flow.rollTo(live.day);
    if (this.#isRepeat(event, live, report)) return accepted();
    const venue = this.venues.codeOf(report.venue);
    this.venues.noteUsed(venue);
    if (event.event !== "mass_cancel")
      return this.#applyReport(event, live, report, venue, language) ?? this.#leaveOut(input);
    if (venue !== Venue.Other) this.#massCancel(event, live, language);
    return accepted();
  }

  save(day: Day | undefined): SavedReports {
    const otherVenueOrders = this.#otherVenues.save(day ?? 0);
    return {
      ...(otherVenueOrders.length > 0 && { otherVenueOrders }),
      ...(this.#reports.size > 0 && this.#day === day && { reports: [...this.#reports] }),
    };
  }

  #read(event: OrderEvent): LiveEvent {
    if (event.event !== "mass_cancel") return this.parts.flow.read(event, "event");
    const instrument = nameIn("instrument", event.instrument) || ANY_INSTRUMENT;
    return this.parts.flow.read({ ...event, event: "cancel", instrument }, "event");
  }

  /** It changes no sum, but whoever keeps the events needs it to know the order's later ones. */
  #leaveOut(input: unknown): CheckResult {
    this.parts.onEvent?.(input as OrderEvent);
    return accepted();
  }

  #isRepeat({ event, time, qty }: OrderEvent, live: LiveEvent, { execId, fillQty, leavesQty }: ReportTexts): boolean {
    if (execId === undefined) return false;
    if (live.day > (this.#day ?? -1)) this.#reports.clear();
    this.#day = Math.max(live.day, this.#day ?? 0);
    const when = [live.day, live.second, nanosecondsOf(time)];
    const amounts = [qty, fillQty, leavesQty].map(plainDecimal);
    const key = JSON.stringify([...when, live.member, live.symbol, live.orderId, execId, event, ...amounts]);
    return this.#reports.size === this.#reports.add(key).size;
  }

  /** `undefined` if the event changes nothing here. */
  #applyReport(
    event: OrderEvent,
    live: LiveEvent,
    report: ReportTexts,
    venue: number,
    language: Language,
  ): CheckResult | undefined {
    const { kind, member, symbol, orderId, day } = live;
    const { origOrderId = "", execId, fillQty } = report;
    const byId = this.parts.orders.in(member, symbol)?.byId;
    const order = byId?.get(orderId) ?? (kind === "new" ? undefined : byId?.get(origOrderId));
    const plain = plainEventOf(event, report, order);
    const isEmptyFill = kind === "fill" && fillQty !== undefined && plainDecimal(fillQty) === "0";
    const row = { member, symbol, orderId, origOrderId, clOrdId: "", day, statedVenue: venue, reason: event.reason };
    const amounts = { openQty: piecesOf(plain.qty), tradedQty: isBlank(plain.qty) ? undefined : piecesOf(plain.qty) };
    const validity = { tif: event.tif || undefined, expireDate: event.expireDate?.trim() };
    const rowKind = isEmptyFill ? "no_effect" : (report.kind ?? kind);
    const isElsewhere = this.#otherVenues.follow(
      { ...row, ...amounts, ...validity, kind: rowKind },
      order !== undefined,
    );
    const isLeftOut = kind === "fill" && venue !== Venue.Blank ? venue === Venue.Other : isElsewhere;
    const apply = (applied: OrderEvent): CheckResult =>
      this.parts.flow.apply(applied, language, {
        ...(execId && { execId }),
        ...(applied.orderId === orderId && origOrderId && { origOrderId }),
      });

    if (isEmptyFill || (isElsewhere && isLeftOut)) return undefined;
    if (isElsewhere) return apply({ ...plain, orderId: "" });
    if (isLeftOut)
      return order && order.terms.type !== "quote" ? apply(reductionOf(event, order, amounts.tradedQty)) : undefined;
    if (!order) return apply({ ...plain, orderId: orderId || (kind === "new" ? "" : origOrderId) });
    if (orderId === order.orderId) return apply(plain);
    if (orderId === "" || (kind !== "modify" && kind !== "restate")) return apply({ ...plain, orderId: order.orderId });
    this.parts.ledger.rename(member, symbol, day, order.orderId, orderId);
    this.parts.orders.remove(order);
    this.parts.orders.add({ ...order, orderId });
    return apply(plain);
  }

  #massCancel(event: OrderEvent, { member, symbol }: LiveEvent, language: Language): void {
    const [trader, client, executor] = (["trader", "clientId", "executionId"] as const).map(
      (field) => nameIn(field, event[field]) || undefined,
    );
    const instrument = nameIn("instrument", event.instrument) === "" ? undefined : symbol;
    const isInScope = (order: TrackedOrder): boolean =>
      order.parties.member === member &&
      covers({ trader, client, instrument }, order.parties) &&
      (executor ?? order.executor) === order.executor &&
      SCOPE_TERMS.every((term) => isBlank(event[term]) || event[term] === order.terms[term]);
    const { time, reason } = event;
    for (const { orderId, parties } of [...this.parts.orders.all()].filter(isInScope)) {
      this.parts.flow.apply(
        { time, member, instrument: parties.instrument, event: "cancel", orderId, reason },
        language,
      );
    }
  }
}

/** Puts the event's own quantity and price in the place of the order's. */
function plainEventOf(event: OrderEvent, report: ReportTexts, order: TrackedOrder | undefined): OrderEvent {
  const { fillQty, fillPrice, leavesQty } = report;
  const plain = { ...event };
  if (report.kind === "modify_to_zero" && NEEDS_PRICE.includes(order?.terms.type ?? "limit")) plain.price = 0;
  if (event.event === "fill" && (fillPrice ?? fillQty) !== undefined) plain.price = fillPrice;
  if ((fillQty ?? leavesQty) === undefined) return plain;
  switch (event.event) {
    case "new": {
      const isImplied = isBlank(event.qty) && leavesQty !== undefined;
      return isImplied ? { ...plain, qty: piecesOf(leavesQty) + piecesOf(fillQty) } : plain;
    }
    case "fill":
    case "reversal":
    case "correction":
      return { ...plain, qty: fillQty ?? event.qty };
    case "cancel":
      return order ? { ...plain, qty: undefined } : plain;
    default:
      return { ...plain, qty: event.event === "trigger" && order ? undefined : (leavesQty ?? event.qty) };
  }
}

/** A trade on another venue counts for nothing, but leaves less of the order open. */
function reductionOf(
  { time, member, instrument }: OrderEvent,
  { orderId, terms }: TrackedOrder,
  traded = terms.qty,
): OrderEvent {
  const order = { time, member, instrument, orderId };
  return traded < terms.qty
    ? { ...order, event: "restate", qty: terms.qty - traded }
    : { ...order, event: "cancel", reason: "exchange" };
}
