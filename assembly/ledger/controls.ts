import { Key } from "../base/key";
import { checkControls } from "../checks/controls";
import { ControlBits, DailyCounters, Event, Qualifier } from "../generated/layout";
import { controlsOf } from "../host";

/** The host's answer for one member, instrument, trader, client and algorithm. */
@unmanaged
class CachedControls {
  owner: u64;
  ids: u64;
  controls: u32;
}

const CACHE_BITS: u32 = 10;
const ENTRY_BYTES: u32 = 32;
const cache = memory.data(ENTRY_BYTES << CACHE_BITS, 16);

/** 0 while no order has a control. */
export let currentControls: u32 = 0;

/** A monitor gives each order's controls before the order. A run of `score` gives `ControlBits.AskHost` once. */
export function setControls(controls: u32): void {
  currentControls = controls;
}

export function checkOwnControls(event: Event, counters: DailyCounters): u64 {
  const controls = currentControls === ControlBits.AskHost ? lookUp(event, counters) : currentControls;
  return controls === 0 ? 0 : checkControls(event, counters.rules, controls);
}

/** No event has a scope of 0, so an empty entry matches none. */
function lookUp(event: Event, counters: DailyCounters): u32 {
  const algorithm = event.executionQualifier === Qualifier.Algorithm ? event.details.executor : 0;
  const owner = ((<u64>event.details.trader) << 32) | event.scope;
  const ids = ((<u64>algorithm) << 32) | event.details.client;
  const slot = <usize>(Key.mix(Key.seeded(owner), ids) >> (64 - CACHE_BITS));
  const cached = changetype<CachedControls>(cache + slot * ENTRY_BYTES);
  if (cached.owner !== owner || cached.ids !== ids) {
    cached.controls = controlsOf(event, counters);
    cached.owner = owner;
    cached.ids = ids;
  }
  return cached.controls;
}
