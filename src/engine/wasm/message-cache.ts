import type { FindingContext } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
import type { OrderFacts } from "../../model/order.js";
import type { EventWriter } from "./event-writer.js";
import { FACT_SLOTS, factAt } from "./facts.js";
import { EVENT } from "./records.js";
import type { Slot } from "./slots.js";
import type { CountersKey } from "./sums.js";

// A log repeats few messages many times, and wording one takes exact decimal arithmetic. So messages are kept, by the
// values of the facts that a code's wording has ever read. Those reads are recorded as they happen, so no definition
// has to list them. A message that reads anything but the order and its instrument's rules is not kept.

/** For each code. Past this, its messages are forgotten. */
const MAX_MESSAGES = 1 << 16;
const SLOT_OF_FACT = new Map<unknown, Slot>(FACT_SLOTS.map((slot) => [slot.field, slot]));

interface Entry extends Pick<CountersKey, "instrument" | "rules"> {
  values: number[];
  message: string;
}

interface CodeCache {
  slots: Slot[];
  /** By a hash of the instrument and the values. */
  entries: Map<number, Entry>;
}

export class MessageCache {
  readonly #caches = new Map<Code, CodeCache>();
  readonly #values: number[] = [];

  constructor(
    private readonly writer: EventWriter,
    private readonly word: (code: Code, context: FindingContext) => string,
  ) {}

  /** `contextOf` gives all that is known of the event, which is slow. */
  messageOf(code: Code, event: number, key: CountersKey, contextOf: () => FindingContext): string {
    const cache = this.#cacheOf(code);
    const values = this.#values;
    const entry = cache.entries.get(this.#read(cache.slots, event, values));
    if (entry && entry.rules === key.rules && entry.instrument === key.instrument && areEqual(entry.values, values))
      return entry.message;
    return this.#wordAndKeep(code, cache, event, key, contextOf);
  }

  #cacheOf(code: Code): CodeCache {
    let cache = this.#caches.get(code);
    if (!cache) {
      cache = { slots: [], entries: new Map() };
      this.#caches.set(code, cache);
    }
    return cache;
  }

  /** Fills `values` with two words for each slot, and gives a hash of them that is a small integer. */
  #read(slots: readonly Slot[], event: number, values: number[]): number {
    const { view } = this.writer.kernel;
    const details = view.getUint32(event + EVENT.details, true);
    let hash = view.getUint16(event + EVENT.scope + 2, true);
    for (let index = 0; index < slots.length; index++) {
      const { inDetails, target, words } = slots[index] as Slot;
      const address = (inDetails ? details : event) + target;
      const isByte = words.length > 0 && !inDetails;
      const low = isByte ? view.getUint8(address) : view.getInt32(address, true);
      const high = isByte ? 0 : view.getInt32(address + 4, true);
      values[2 * index] = low;
      values[2 * index + 1] = high;
      hash = Math.imul(Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) ^ low, 0x297a2d39) ^ high;
    }
    return (hash ^ (hash >>> 17)) & 0x3fffffff;
  }

  #wordAndKeep(code: Code, cache: CodeCache, event: number, key: CountersKey, contextOf: () => FindingContext): string {
    const { instrument, rules } = key;
    const knownSlots = cache.slots.length;
    let mayKeep = true;
    function wholeContext(): FindingContext {
      mayKeep = false;
      return contextOf();
    }
    const order = recording<OrderFacts>((name) => {
      const slot = SLOT_OF_FACT.get(name);
      if (!slot) return wholeContext().order[name];
      if (!cache.slots.includes(slot)) cache.slots.push(slot);
      const record = slot.inDetails ? this.writer.kernel.u32(event + EVENT.details) : event;
      return factAt(this.writer, slot, record + slot.target);
    });
    const kept: Partial<FindingContext> = { instrument, rules, order, given: undefined };
    const message = this.word(
      code,
      recording<FindingContext>((name) => (name in kept ? kept : wholeContext())[name]),
    );
    if (cache.slots.length > knownSlots || cache.entries.size === MAX_MESSAGES) cache.entries.clear();
    const values: number[] = [];
    if (mayKeep) cache.entries.set(this.#read(cache.slots, event, values), { instrument, rules, values, message });
    return message;
  }
}

function areEqual(kept: readonly number[], values: readonly number[]): boolean {
  for (let index = 0; index < kept.length; index++) if (kept[index] !== values[index]) return false;
  return true;
}

function refuseListing(): never {
  throw new TypeError("A finding's wording must read its context by name");
}

/** An object whose every property comes from `read`. */
function recording<Shape extends object>(read: (name: keyof Shape) => unknown): Shape {
  return new Proxy({} as Shape, {
    get: (_, name) => read(name as keyof Shape),
    has: refuseListing,
    ownKeys: refuseListing,
  });
}
