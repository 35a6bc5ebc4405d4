import type { RateLimit } from "../../../model/controls.js";
import { toUnits } from "../../../model/fixed-point.js";
import type { Instant } from "../clock.js";

/**
 * The latest `count` times, in order, in a ring. A time that arrives late is put in its place, and every later time
 * counts as within its window, so that times out of order cannot get past the limit.
 */
export class SlidingWindow {
  readonly #count: number;
  readonly #nanos: number;
  #times: Instant[] = [];
  #oldest = 0;

  constructor({ count, seconds }: RateLimit) {
    this.#count = count;
    this.#nanos = Number(toUnits(seconds)) * 10;
  }

  /** Whether `count` times are less than the window's length before `now`. */
  isFullAt(now: Instant): boolean {
    return this.#times.length === this.#count && nanosBetween(this.#at(0), now) < this.#nanos;
  }

  add(time: Instant): void {
    const times = this.#times;
    if (times.length < this.#count) times.push(time);
    else if (nanosBetween(this.#at(0), time) > 0) this.#oldest = (this.#oldest + 1) % this.#count;
    else return;
    let place = times.length - 1;
    for (; place > 0 && nanosBetween(this.#at(place - 1), time) < 0; place--) this.#put(place, this.#at(place - 1));
    this.#put(place, time);
  }

  clear(): void {
    this.#times = [];
    this.#oldest = 0;
  }

  /** The oldest first. */
  list(): Instant[] {
    return this.#times.map((_, place) => this.#at(place));
  }

  #at(place: number): Instant {
    return this.#times[(this.#oldest + place) % this.#count] as Instant;
  }

  #put(place: number, time: Instant): void {
    this.#times[(this.#oldest + place) % this.#count] = time;
  }
}

/** Exact for up to 100 days, which is longer than any window. */
const nanosBetween = (from: Instant, to: Instant): number => (to.second - from.second) * 1e9 + (to.nano - from.nano);
