import { NO_DETAILS } from "../base/batch";
import { GOLDEN } from "../base/key";
import { checkOrder, Defaults } from "../checks/order";
import {
  Book,
  Details,
  Event,
  Finding,
  Flag,
  FlagState,
  OpenOrder,
  Tally,
  TraderLimit,
  Type,
  Validity,
} from "../generated/layout";
import { traderLimitOf } from "../host";
import { Orders } from "./orders";
import { Otr } from "./otr";
import { checkRisk } from "./risk";

const CACHED_LIMITS: u32 = 4096;
const cachedLimits = memory.data(CACHED_LIMITS * 16, 16);

/**
 * Each completes an event from its open order (or null), adds it to the tally and gives its findings.
 * Neither changes the order or the book.
 */
export class Judge {
  @inline static entry(event: Event, order: OpenOrder, book: Book, tally: Tally, day: u32): u64 {
    Defaults.apply(event);
    Otr.addEntry(tally, event);
    const findings = order && isDuplicate(event, order, day) ? Finding.DUPLICATE_ORDER_ID : 0;
    return Judge.rules(event, order, book, tally, findings);
  }

  @inline static modification(event: Event, order: OpenOrder, book: Book, tally: Tally, day: u32): u64 {
    let findings: u64 = 0;
    if (order) Orders.inherit(event, order, day);
    else findings = takeAsUnseen(event);
    Otr.addModification(tally, event, order);
    return Judge.rules(event, order, book, tally, findings);
  }

  @inline static rules(event: Event, order: OpenOrder, book: Book, tally: Tally, findings: u64): u64 {
    if (tally.risk || event.details.trader !== 0 || event.flags & Flag.Validated) {
      findings |= checkWithLimits(event, order, book, tally);
    } else findings |= checkOrder(event, tally.terms, changetype<TraderLimit>(0));
    return tally.terms.standing & Finding.UNKNOWN_INSTRUMENT ? findings & Finding.UNKNOWN_INSTRUMENT : findings;
  }
}

function checkWithLimits(event: Event, order: OpenOrder, book: Book, tally: Tally): u64 {
  const findings: u64 = event.flags & Flag.Validated ? 0 : checkOrder(event, tally.terms, limitOf(event, tally));
  if (!tally.risk) return findings;
  const held = order ? order.details : changetype<Details>(NO_DETAILS);
  return findings | checkRisk(event, book, tally.risk, tally.terms, held);
}

/** Ids start again each day, so a day order of another day is no duplicate, whichever day was read first. */
function isDuplicate(event: Event, order: OpenOrder, day: u32): bool {
  if (event.type === Type.Quote && order.type === Type.Quote) return false;
  return order.day === day || order.tif === Validity.Gtc || order.tif === Validity.Gtd;
}

export function takeAsUnseen(event: Event): u64 {
  Defaults.apply(event);
  event.flags |= <u8>Flag.Partial;
  if (event.liquidityProvision === FlagState.Blank) event.liquidityProvision = <u8>FlagState.Unknown;
  return event.qty === 0 ? Finding.UNKNOWN_ORDER : 0;
}

/** Null where there is none. It is cached by the terms and the member, on which a trader's limit depends. */
export function limitOf(event: Event, tally: Tally): TraderLimit {
  const trader = event.details.trader;
  if (trader === 0) return changetype<TraderLimit>(0);
  // A previewed order of a member who has no id yet.
  if ((event.scope & 0xffff) === 0) return traderLimitOf(event, tally);
  const key = ((<u64>changetype<usize>(tally.terms)) << 32) | (event.scope & 0xffff);
  const slot = cachedLimits + <usize>(((key + ((<u64>trader) << 16)) * GOLDEN) >> 52) * 16;
  if (load<u64>(slot) !== key || load<u32>(slot, 8) !== trader) {
    store<TraderLimit>(slot, traderLimitOf(event, tally), 12);
    store<u64>(slot, key);
    store<u32>(slot, trader, 8);
  }
  return load<TraderLimit>(slot, 12);
}
