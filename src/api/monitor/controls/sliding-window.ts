import type { RateLimit } from "../../../model/controls.js";
import { toUnits } from "../../../model/fixed-point.js";
import type { Instant } from "../clock.js";

/**
 * The latest `count` times, in order, in a ring. A time that arrives late is put in its place, and every later time
 * counts as within its window, so that times out of order cannot get past the limit.
 */
export class SlidingWindow {
  readonly #count: number;
  readonly #lengthNanos: number;
  // Two lists of numbers, since one of objects would give the garbage collector work for every order.
  #seconds: number[] = [];
  #nanos: number[] = [];
  #oldest = 0;

  constructor({ count, seconds }: RateLimit) {
    this.#count = count;
    this.#lengthNanos = Number(toUnits(seconds)) * 10;
  }

  /** Whether `count` times are less than the window's length before `now`. */
  isFullAt(now: Instant): boolean {
    return this.#seconds.length === this.#count && this.#nanosSince(this.#oldest, now) < this.#lengthNanos;
  }

  add(time: Instant): void {
    let slot = this.#seconds.length;
    if (slot === this.#count) {
      slot = this.#oldest;
      if (this.#nanosSince(slot, time) <= 0) return;
      this.#oldest = slot + 1 === this.#count ? 0 : slot + 1;
    } else this.#put(slot, time.second, time.nano);
    while (slot !== this.#oldest) {
      const before = (slot === 0 ? this.#count : slot) - 1;
      if (this.#nanosSince(before, time) >= 0) break;
      this.#put(slot, this.#seconds[before] as number, this.#nanos[before] as number);
      slot = before;
    }
    this.#put(slot, time.second, time.nano);
  }

  clear(): void {
    this.#seconds = [];
    this.#nanos = [];
    this.#oldest = 0;
  }

  /** The oldest first. */
  list(): Instant[] {
    const times = this.#seconds.map((second, slot) => ({ second, nano: this.#nanos[slot] as number }));
    return [...times.slice(this.#oldest), ...times.slice(0, this.#oldest)];
  }

  /** Exact for up to 100 days, which is longer than any window. */
  #nanosSince(slot: number, { second, nano }: Instant): number {
    return (second - (this.#seconds[slot] as number)) * 1e9 + (nano - (this.#nanos[slot] as number));
  }

  #put(slot: number, second: number, nano: number): void {
    this.#seconds[slot] = second;
    this.#nanos[slot] = nano;
  }
}
