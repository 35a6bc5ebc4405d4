import { INVALID, MARK } from "../base/amount";
import { detailsOf, SECONDS_PER_DAY } from "../base/batch";
import {
  Event,
  EXPIRY_BIAS,
  Fault,
  Flag,
  FlagState,
  Instruction,
  Pricing,
  Tag,
  Type,
  Validity,
} from "../generated/layout";
import { readDate, readTime, TimeStyle } from "../text/time";
import { Amount } from "./amounts";
import { readAuditTrail } from "./audit-trail";
import { fail } from "./faults";
import { Groups } from "./groups";
import { Meaning } from "./meanings";
import { Tags } from "./tags";
import { Field, Scan } from "./values";

export class OrderFields {
  /** The order as a message describes it, with its total quantity. Engines write 0 for a price that an order lacks. */
  @inline static read(order: Event, isReport: bool): void {
    const pricing = Meaning.fastKnown(Tag.OrdType);
    const price = Amount.fastPrice(Tag.Price);
    const unpriced = pricing === Pricing.Market || pricing === Pricing.Stop || pricing === Pricing.Pegged;
    const meaningless = price === INVALID ? unpriced || isReport : isReport && pricing === Pricing.Market;
    order.price = meaningless ? 0 : price;
    order.qty = Amount.quantity(Tag.OrderQty);
    order.type = <u8>OrderFields.plainType(pricing);
    order.side = <u8>Meaning.fastKnown(Tag.Side);
    order.tif = <u8>Meaning.fastKnown(Tag.TimeInForce);
    if (Scan.mayHave(Tags.from(Tag.StopPx, Tag.DisplayQty))) readRareFields(order);
    if (Scan.mayHave(Tags.from(Tag.Account, Tag.Rule80A)) || Groups.mayBeThere()) readAuditTrail(order);
  }

  @inline static plainType(pricing: u32): u32 {
    if (pricing === Pricing.Limit) return Type.Limit;
    if (pricing === Pricing.Market) return Type.Market;
    return pricing === Pricing.Stop || pricing === Pricing.StopLimit ? Type.Stop : Type.Blank;
  }
}

function readRareFields(order: Event): void {
  const stop = Amount.price(Tag.StopPx);
  if (stop !== 0 && stop !== INVALID) detailsOf(order).stopPrice = stop;
  const peak = Amount.quantity(Field.firstOf(Tag.DisplayQty, Tag.MaxFloor));
  if (peak !== 0 && peak !== MARK) detailsOf(order).peakQty = peak;
  if (Field.has(Tag.ExpireDate)) readExpireDate(order);
  else if (order.tif === Validity.Gtd && Field.has(Tag.ExpireTime)) readExpireTime(order);
  const priceCheck = Meaning.of(Tag.PriceCheck);
  if (priceCheck !== FlagState.Blank) detailsOf(order).priceCheck = priceCheck;
  order.restriction = <u8>Meaning.known(Tag.SessionSubId);

  const instructions = Meaning.of(Tag.ExecInst);
  if (instructions & Instruction.Trailing) order.type = <u8>Type.TrailingStop;
  else if (order.type === Type.Limit && order.price !== 0 && order.details.stopPrice !== 0) order.type = <u8>Type.Oco;
  else if (order.type === Type.Limit && order.details.peakQty !== 0) order.type = <u8>Type.Iceberg;
  if (instructions & Instruction.BookOrCancel) order.bookOrCancel = <u8>FlagState.Yes;
  if (instructions & Instruction.Persistent) order.flags = <u8>Flag.Persistent;
}

function readExpireDate(order: Event): void {
  const start = Field.start(Tag.ExpireDate);
  const expiry = readDate(start, start + Field.length(Tag.ExpireDate), TimeStyle.Fix);
  if (expiry === 0) fail(Fault.Date, Tag.ExpireDate);
  detailsOf(order).expireDate = expiry;
}

/** The day in Budapest. A time past the years that are read still has its date. */
function readExpireTime(order: Event): void {
  const start = Field.start(Tag.ExpireTime);
  const length = Field.length(Tag.ExpireTime);
  const time = readTime(start, start + length, TimeStyle.Fix);
  const expiry =
    time !== 0 ? time / SECONDS_PER_DAY + EXPIRY_BIAS : readDate(start, start + min<u32>(length, 8), TimeStyle.Fix);
  if (expiry === 0) fail(Fault.Date, Tag.ExpireTime);
  detailsOf(order).expireDate = expiry;
}

/** Messages often leave out what makes an order an iceberg or an OCO, so plain "limit" does not undo either. */
export function keepType(order: Event, earlierType: u32): void {
  if (order.type === Type.Limit && (earlierType === Type.Iceberg || earlierType === Type.Oco))
    order.type = <u8>Type.Blank;
}
