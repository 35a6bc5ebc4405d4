/** How many ranges can be read ahead. */
export const SLOTS = 16;
/** A range whose events need more is left to the main thread. */
const SLOT_BYTES = 1024 * 1024;
const CONTROL_BYTES = 4096;
/** Each counter has a cache line of its own. */
const STRIDE = 16;
const HEAD = 0;

export const Status = { Taken: 1, Ready: 2, Declined: 3 } as const;
const STATUSES = 4;

/**
 * The memory that the threads share. Any thread may take a range and read it into a slot, but only the main thread
 * applies events, and it goes through the ranges in order. So no result depends on who read what.
 */
export class Ring {
  readonly #control: Int32Array;

  /** A thread that reads every range itself needs no slots. */
  static create(hasSlots: boolean): Ring {
    return new Ring(new SharedArrayBuffer(CONTROL_BYTES + (hasSlots ? SLOTS * SLOT_BYTES : 0)));
  }

  constructor(readonly shared: SharedArrayBuffer) {
    this.#control = new Int32Array(shared, 0, CONTROL_BYTES / 4);
  }

  /** The range that the main thread is at. */
  get head(): number {
    return Atomics.load(this.#control, HEAD);
  }

  set head(range: number) {
    Atomics.store(this.#control, HEAD, range);
    Atomics.notify(this.#control, HEAD);
  }

  waitForHeadToLeave(range: number): void {
    Atomics.wait(this.#control, HEAD, range);
  }

  slotOf(range: number): Buffer {
    return Buffer.from(this.shared, CONTROL_BYTES + (range % SLOTS) * SLOT_BYTES, SLOT_BYTES);
  }

  #placeOf(range: number): number {
    return (1 + (range % SLOTS)) * STRIDE;
  }

  /** True for the one thread that gets the range. */
  take(range: number): boolean {
    const state = Atomics.load(this.#control, this.#placeOf(range));
    const taken = range * STATUSES + Status.Taken;
    return state < taken && Atomics.compareExchange(this.#control, this.#placeOf(range), state, taken) === state;
  }

  finish(range: number, status: number): void {
    Atomics.store(this.#control, this.#placeOf(range), range * STATUSES + status);
    Atomics.notify(this.#control, this.#placeOf(range));
  }

  /** Waits a while at most for a range that another thread has taken. */
  statusOf(range: number, waitMs: number): number {
    Atomics.wait(this.#control, this.#placeOf(range), range * STATUSES + Status.Taken, waitMs);
    return Atomics.load(this.#control, this.#placeOf(range)) - range * STATUSES;
  }
}
