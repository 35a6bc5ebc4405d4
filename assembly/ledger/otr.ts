import { __multi3, __res128_hi } from "as-bignum/assembly/globals";
import { Quantity, Value } from "../base/amount";
import { reserve } from "../base/memory";
import { Bits, DEALS, STOPS } from "../checks/sets";
import {
  CANCEL_WEIGHT_ROWS,
  DailyCounters,
  Event,
  InstrumentRules,
  Kind,
  OpenOrder,
  Reason,
  Risk,
  Type,
  Validity,
  WEIGHT_ROW,
} from "../generated/layout";

const COUNTS = offsetof<DailyCounters>("newCount");
const VOLUMES = offsetof<DailyCounters>("newVolume");
const HIGH_VOLUMES = offsetof<DailyCounters>("newVolumeHigh");

export let countsOrdersOnce = false;
let modifyReplaces = false;

export function setOtrOptions(ordersOnce: bool, replaces: bool): void {
  countsOrdersOnce = ordersOnce;
  modifyReplaces = replaces;
}

/** It starts a cache line, which then has all that entries, modifications and cancels add to. */
export function createCounters(rules: InstrumentRules, risk: Risk): DailyCounters {
  const counters = changetype<DailyCounters>(reserve((offsetof<DailyCounters>() + 63) & ~63));
  counters.rules = rules;
  counters.risk = risk;
  return counters;
}

export class Otr {
  @inline static weight(rules: InstrumentRules, kind: u32, type: u32): u32 {
    return load<u8>(rules.weights + kind * WEIGHT_ROW + type);
  }

  @inline static cancelWeight(rules: InstrumentRules, reason: u32, type: u32, tif: u32): u32 {
    const implied = select<u32>(
      Reason.Ioc,
      select<u32>(Reason.Fok, Reason.Member, tif === Validity.Fok),
      tif === Validity.Ioc,
    );
    return Otr.weight(rules, CANCEL_WEIGHT_ROWS + Value.coalesce<u32>(reason, implied), type);
  }

  /** Twice the quantity, or the two sides of a quote. */
  @inline static halves(type: u32, qty: u64, askQty: u64): u64 {
    return Quantity.pieces(qty) + Quantity.pieces(type === Type.Quote ? Value.coalesce(askQty, qty) : qty);
  }

  @inline static add(counters: DailyCounters, kind: u32, count: u32, weight: u64, halves: u64): void {
    const sums = changetype<usize>(counters) + (kind - Kind.New) * 16;
    store<u64>(sums, load<u64>(sums, COUNTS) + count, COUNTS);
    const volume = load<u64>(sums, VOLUMES) + weight * halves;
    if ((volume >> 63) | (halves >> 56)) addWideVolume(counters, kind, weight, halves);
    else store<u64>(sums, volume, VOLUMES);
  }

  @inline static addEntry(counters: DailyCounters, event: Event): void {
    const weight = Otr.weight(counters.rules, Kind.New, event.type);
    Otr.add(counters, Kind.New, weight, weight, Otr.halves(event.type, event.qty, event.details.askQty));
  }

  /** `order` is as it was before, or null, and then its quantity is taken to be the new one. */
  @inline static addModification(counters: DailyCounters, event: Event, order: OpenOrder): void {
    const weight = Otr.weight(counters.rules, Kind.Modify, event.type);
    const halves = Otr.halves(event.type, event.qty, event.details.askQty);
    if (modifyReplaces && !Bits.has(STOPS | DEALS, event.type)) addReplacement(counters, event, order, weight, halves);
    else Otr.add(counters, Kind.Modify, weight, weight, halves);
  }
}

/** Takes an entry back out of the sums. A state that was saved without its sums may not hold it. */
export function removeEntry(counters: DailyCounters, weight: u64, halves: u64): void {
  if (counters.newCount < weight) return;
  counters.newCount -= weight;
  const product = __multi3(weight, 0, halves, 0);
  const low = counters.newVolume - (product & i64.MAX_VALUE);
  const high = (__res128_hi << 1) + (product >> 63) + (low >> 63);
  if (counters.newVolumeHigh < high) return;
  counters.newVolume = low & i64.MAX_VALUE;
  counters.newVolumeHigh -= high;
}

function addReplacement(counters: DailyCounters, event: Event, order: OpenOrder, count: u32, halves: u64): void {
  const sides: u64 = event.type === Type.Quote ? 2 : 1;
  Otr.add(counters, Kind.Modify, count, sides, halves);
  Otr.add(counters, Kind.Modify, 0, sides, order ? Otr.halves(event.type, order.qty, order.details.askQty) : halves);
}

/** The low word keeps 63 bits, so that adding an ordinary volume to it cannot wrap. */
function addWideVolume(counters: DailyCounters, kind: u32, weight: u64, halves: u64): void {
  const sums = changetype<usize>(counters) + (kind - Kind.New) * 16;
  const high = changetype<usize>(counters) + HIGH_VOLUMES + (kind - Kind.New) * 8;
  const product = __multi3(weight, 0, halves, 0);
  const low = load<u64>(sums, VOLUMES) + (product & i64.MAX_VALUE);
  store<u64>(sums, low & i64.MAX_VALUE, VOLUMES);
  store<u64>(high, load<u64>(high) + (__res128_hi << 1) + (product >> 63) + (low >> 63));
}
