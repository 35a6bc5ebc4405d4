import { Events, NO_DETAILS } from "../base/batch";
import { GOLDEN } from "../base/key";
import { checkOrder, Defaults } from "../checks/order";
import {
  DailyCounters,
  Details,
  Event,
  Finding,
  Flag,
  FlagState,
  Kind,
  MemberInstrument,
  OpenOrder,
  TraderLimit,
  Type,
  Validity,
} from "../generated/layout";
import { traderLimitOf } from "../host";
import { checkOwnControls, currentControls } from "./controls";
import { Orders } from "./orders";
import { Otr } from "./otr";
import { checkRisk } from "./risk";
import { EXCUSABLE_FINDINGS, excuseTraded } from "./traded-orders";

const CACHED_LIMITS: u32 = 4096;
const cachedLimits = memory.data(CACHED_LIMITS * 16, 16);

/**
 * Each completes an event from its open order (or null), adds it to the daily counters and gives its findings.
 * Neither changes the order or the member-instrument pair.
 */
export class Evaluate {
  @inline static entry(
    event: Event,
    order: OpenOrder,
    memberInstrument: MemberInstrument,
    counters: DailyCounters,
    day: u32,
  ): u64 {
    if (order && replacesQuote(event, order, day)) {
      event.event = <u8>Kind.Modify;
      return evaluateModification(event, order, memberInstrument, counters, day);
    }
    Defaults.apply(event);
    Otr.addEntry(counters, event);
    const findings = order && isStillOpen(order, day) ? Finding.DUPLICATE_ORDER_ID : 0;
    return Evaluate.rules(event, order, memberInstrument, counters, findings);
  }

  @inline static modification(
    event: Event,
    order: OpenOrder,
    memberInstrument: MemberInstrument,
    counters: DailyCounters,
    day: u32,
  ): u64 {
    const rowQty = event.qty;
    const rowAskQty = event.details.askQty;
    let findings: u64 = 0;
    if (order) Orders.inherit(event, order, day);
    else findings = takeAsUnseen(event);
    Otr.addModification(counters, event, order);
    findings = Evaluate.rules(event, order, memberInstrument, counters, findings);
    if (!(findings & EXCUSABLE_FINDINGS)) return findings;
    return excuseTraded(event, order, counters.rules, rowQty, rowAskQty, findings);
  }

  @inline static rules(
    event: Event,
    order: OpenOrder,
    memberInstrument: MemberInstrument,
    counters: DailyCounters,
    findings: u64,
  ): u64 {
    if (counters.risk || (event.details.trader | currentControls) !== 0 || event.flags & Flag.Validated) {
      findings |= checkWithLimits(event, order, memberInstrument, counters);
    } else findings |= checkOrder(event, counters.rules, changetype<TraderLimit>(0));
    return counters.rules.staticFindings & Finding.UNKNOWN_INSTRUMENT
      ? findings & Finding.UNKNOWN_INSTRUMENT
      : findings;
  }
}

/** `Evaluate.modification` as a call, for the rarer paths. */
export function evaluateModification(
  event: Event,
  order: OpenOrder,
  memberInstrument: MemberInstrument,
  counters: DailyCounters,
  day: u32,
): u64 {
  return Evaluate.modification(event, order, memberInstrument, counters, day);
}

function replacesQuote(event: Event, order: OpenOrder, day: u32): bool {
  return event.type === Type.Quote && order.type === Type.Quote && isStillOpen(order, day);
}

/** The exchange's rules, the trader's limits and the member's controls: all that needs no earlier event. */
export function checkWithOwnLimits(event: Event, counters: DailyCounters): u64 {
  return checkOrder(event, counters.rules, limitOf(event, counters)) | checkOwnControls(event, counters);
}

function checkWithLimits(
  event: Event,
  order: OpenOrder,
  memberInstrument: MemberInstrument,
  counters: DailyCounters,
): u64 {
  const findings: u64 = event.flags & Flag.Validated ? 0 : checkWithOwnLimits(event, counters);
  if (!counters.risk) return findings;
  const reserved = order ? order.details : changetype<Details>(NO_DETAILS);
  return findings | checkRisk(event, memberInstrument, counters.risk, counters.rules, reserved);
}

/** Ids start again each day, so a day order of another day is another order, whichever day was read first. */
function isStillOpen(order: OpenOrder, day: u32): bool {
  return order.day === day || order.tif === Validity.Gtc || order.tif === Validity.Gtd;
}

export function takeAsUnseen(event: Event): u64 {
  Defaults.apply(event);
  event.flags |= <u8>Flag.Partial;
  if (event.liquidityProvision === FlagState.Blank) event.liquidityProvision = <u8>FlagState.Unknown;
  return event.qty === 0 ? Finding.UNKNOWN_ORDER : 0;
}

/** Null where there is none. It is cached by the rules, the day and the member, on which a trader's limit depends. */
export function limitOf(event: Event, counters: DailyCounters): TraderLimit {
  const trader = event.details.trader;
  if (trader === 0) return changetype<TraderLimit>(0);
  // A previewed order of a member who has no id yet.
  if ((event.scope & 0xffff) === 0) return traderLimitOf(event, counters);
  const key = ((<u64>changetype<usize>(counters.rules)) << 32) | (Events.day(event) << 16) | (event.scope & 0xffff);
  const slot = cachedLimits + <usize>(((key + ((<u64>trader) << 24)) * GOLDEN) >> 52) * 16;
  if (load<u64>(slot) !== key || load<u32>(slot, 8) !== trader) {
    store<TraderLimit>(slot, traderLimitOf(event, counters), 12);
    store<u64>(slot, key);
    store<u32>(slot, trader, 8);
  }
  return load<TraderLimit>(slot, 12);
}
