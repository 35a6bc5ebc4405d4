import { dayOf, type LocalTime } from "../../model/days.js";
import { MAX_PRICE, MAX_QTY, PRICE_DECIMALS } from "../../model/limits.js";
import { isNationalId } from "../../model/national-id.js";
import {
  FIELD_KINDS,
  FIELD_WORDS,
  type Field,
  INVALID,
  MORE_DIGITS,
  type OrderFacts,
  type WordField,
} from "../../model/order.js";
import * as read from "../../model/read-order.js";
import type { CancelReason, EventKind, IdClass, QualifierClass } from "../../model/vocabulary.js";
import { accountClassOf } from "../../rules/catalog/known.js";
import { limitedTraderOf } from "../../rules/catalog/party-names.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { Decimal } from "./decimal.js";
import { localTimeOf } from "./time.js";

/** An order or an event, read. A text that was left out is empty. */
export interface ReadEvent {
  kind: EventKind;
  member: string;
  instrument: string;
  orderId: string;
  reason?: CancelReason;
  time?: LocalTime;
  facts: OrderFacts;
  /** The quantity was written as 0, which is no fault on a cancel or a trigger. */
  zeroQty?: boolean;
  zeroAskQty?: boolean;
  /** It names a trader who has no limit. */
  otherTrader?: boolean;
}

function decimalOf(field: Field, text: string, most: string): Decimal {
  if (!read.DECIMAL.test(text) || new Decimal(text).abs().gt(most)) throw read.badAmount(field, text);
  return new Decimal(text);
}

export function priceFact(field: Field, text: string): string {
  const price = decimalOf(field, text, MAX_PRICE);
  const isPlain = price.gt(0) && price.decimalPlaces() <= PRICE_DECIMALS;
  if (isPlain) return price.toFixed();
  if (FIELD_KINDS[field] === "reference") throw read.badAmount(field, text);
  return price.gt(0) ? price.toFixed(PRICE_DECIMALS, Decimal.ROUND_DOWN) + MORE_DIGITS : INVALID;
}

export function quantityFact(field: Field, text: string): string {
  const qty = decimalOf(field, text, MAX_QTY);
  return qty.gt(0) && qty.isInteger() ? qty.toFixed() : INVALID;
}

function idClassOf(text: string): IdClass {
  if (!/^\d+$/.test(text)) return isNationalId(text) ? "national_id" : "invalid";
  const id = new Decimal(text);
  if (id.eq(1)) return "aggregated";
  if (id.eq(2)) return "pending";
  if (id.eq(3)) return "client";
  return id.gte(10) && id.lt(Decimal.pow(2, 64)) ? "short_code" : "invalid";
}

function qualifierOf(text: string): QualifierClass {
  return text === "22" ? "algorithm" : text === "24" ? "person" : "invalid";
}

function putTrader(event: ReadEvent, text: string, catalog: Catalog): void {
  const trader = limitedTraderOf(catalog, text) ?? (catalog.keepsParties ? text.normalize() : undefined);
  if (trader === undefined) event.otherTrader = true;
  else event.facts.trader = trader;
}

export function putText(event: ReadEvent, field: Field, text: string, catalog: Catalog): void {
  const { facts } = event;
  if (text === "") return;
  if (field === "orderId" || field === "instrument") event[field] = text;
  else if (field === "member") event.member = text.normalize();
  else if (field === "account") facts.account = accountClassOf(catalog, text);
  else if (field === "executionQualifier" || field === "investmentQualifier") facts[field] = qualifierOf(text);
  else if (field === "clientId" || field === "executionId" || field === "investmentId") facts[field] = idClassOf(text);
  else putTrader(event, text, catalog);
  if (catalog.keepsParties && field === "clientId") facts.client = text.normalize();
  if (catalog.keepsParties && field === "executionId") facts.executor = text.normalize();
}

function factOf(field: Field, value: unknown): string | undefined {
  const kind = FIELD_KINDS[field];
  if (kind === "flag") return read.readFlag(field, value) ? "yes" : "no";
  if (kind === "word") {
    const words: readonly unknown[] = FIELD_WORDS[field as WordField];
    if (!words.includes(value)) throw read.badWord(field as WordField, value);
    return value as string;
  }
  if (kind === "date") {
    const date = typeof value === "string" ? read.readText(field, value) : "";
    if (dayOf(date) === undefined) throw read.badDate(value);
    return date;
  }
  const text = read.readAmountText(field, value);
  if (text === "") return undefined;
  return kind === "quantity" ? quantityFact(field, text) : priceFact(field, text);
}

function put(event: ReadEvent, field: Field, value: unknown, catalog: Catalog): void {
  if (field === "time") {
    const text = read.readTimeText(value);
    event.time = localTimeOf(text);
    if (!event.time) throw read.badTime(text);
  } else if (FIELD_KINDS[field] === "text") {
    putText(event, field, field === "orderId" ? read.readOrderId(value) : read.readText(field, value), catalog);
  } else {
    const fact = factOf(field, value);
    if (field === "event") event.kind = fact as EventKind;
    else if (field === "reason") event.reason = fact as CancelReason;
    else if (fact !== undefined) Object.assign(event.facts, { [field]: fact });
    const isZero = fact === INVALID && new Decimal(read.readAmountText(field, value)).isZero();
    if (field === "qty") event.zeroQty = isZero;
    if (field === "askQty") event.zeroAskQty = isZero;
  }
}

export function readEvent(input: unknown, shape: read.Shape, catalog: Catalog): ReadEvent {
  const order = read.asRecord(input);
  const event: ReadEvent = { kind: "new", member: "", instrument: "", orderId: "", facts: {} };
  for (const key in order) {
    const field = key as Field;
    if (!Object.hasOwn(FIELD_KINDS, key) || (shape === "order" && read.isEventField(field)))
      throw read.unknownField(key);
    if (!read.isBlank(order[key])) put(event, field, order[key], catalog);
  }
  if (event.instrument === "" && (shape !== "event" || event.kind !== "mass_cancel"))
    throw read.missingField("instrument");
  if (shape === "event") {
    if (read.isBlank(order.event)) throw read.missingField("event");
  } else if (!["new", "modify", "cancel"].includes(event.kind)) throw read.notAProposal();
  else if (event.kind === "new" && !event.facts.side && event.facts.type !== "quote") throw read.missingField("side");
  return event;
}

/** The listed symbol that a name stands for, or else the name itself. */
export const symbolFor = (name: string, catalog: Catalog): string => catalog.symbolOf(name) ?? name.normalize();
