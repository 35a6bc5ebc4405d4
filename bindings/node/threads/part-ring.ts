/** Enough for a range of very short rows. Memory that is never written costs nothing. */
const SLOT_BYTES = 6 * 1024 * 1024;
/** Each counter has a cache line of its own. */
const STRIDE = 16;
const CLAIMED = 0;
const CONFIRMED = STRIDE;
const RETIRED = 2 * STRIDE;
const ABANDONED = 3 * STRIDE;
const MAIN_SIGNAL = 4 * STRIDE;
const WORKER_SIGNAL = 5 * STRIDE;
const FIRST_SLOT = 6 * STRIDE;
/** The words of each slot. */
const [STATUS, FIRST_LINE, PARTS_LEFT, REPORTERS] = [0, 1, 2, 3];

export const RangeStatus = { Reading: 0, Read: 1, Declined: 2 } as const;

const slotsFor = (parts: number): number => 8 + 2 * parts;
const controlBytes = (parts: number): number => (FIRST_SLOT + slotsFor(parts) * STRIDE) * 4;

/**
 * The memory that the threads of a divided ledger share. A range goes through four steps, each in the order of the
 * log: any thread claims it and reads it into a slot; the main thread confirms it; every part applies its own events;
 * and the main thread hands on its findings and retires it, which frees the slot.
 */
export class PartRing {
  readonly #control: Int32Array;
  readonly #slots: Buffer[];

  static create(parts: number): PartRing {
    return new PartRing(new SharedArrayBuffer(controlBytes(parts) + slotsFor(parts) * SLOT_BYTES), parts);
  }

  constructor(
    readonly shared: SharedArrayBuffer,
    readonly parts: number,
  ) {
    this.#control = new Int32Array(shared, 0, controlBytes(parts) / 4);
    const slotAt = (index: number) => Buffer.from(shared, controlBytes(parts) + index * SLOT_BYTES, SLOT_BYTES);
    this.#slots = Array.from({ length: slotsFor(parts) }, (_, index) => slotAt(index));
  }

  slotOf(range: number): Buffer {
    return this.#slots[range % this.#slots.length] as Buffer;
  }

  #wordOf(range: number, word: number): number {
    return FIRST_SLOT + (range % this.#slots.length) * STRIDE + word;
  }

  #load(place: number): number {
    return Atomics.load(this.#control, place);
  }

  /** The next range that nobody has, if it lies before `end` and has a free slot. */
  claim(end: number): number | undefined {
    for (;;) {
      const range = this.#load(CLAIMED);
      if (range >= end || range >= this.retired + this.#slots.length) return undefined;
      if (Atomics.compareExchange(this.#control, CLAIMED, range, range + 1) === range) return range;
    }
  }

  finishReading(range: number, status: number): void {
    Atomics.store(this.#control, this.#wordOf(range, STATUS), status);
    this.wakeMain();
  }

  /** For the first range that is not confirmed. */
  statusOf(range: number): number {
    return range < this.#load(CLAIMED) ? this.#load(this.#wordOf(range, STATUS)) : RangeStatus.Reading;
  }

  /** How many ranges are confirmed. */
  get confirmed(): number {
    return this.#load(CONFIRMED);
  }

  confirm(range: number, firstLine: number): void {
    this.#control.set([RangeStatus.Reading, firstLine, this.parts, 0], this.#wordOf(range, STATUS));
    Atomics.store(this.#control, CONFIRMED, range + 1);
    this.#wake(WORKER_SIGNAL);
  }

  firstLineOf(range: number): number {
    return this.#load(this.#wordOf(range, FIRST_LINE)) >>> 0;
  }

  /** `hasReported` says that the part has sent findings for the range. */
  finishApplying(range: number, part: number, hasReported: boolean): void {
    if (hasReported) Atomics.or(this.#control, this.#wordOf(range, REPORTERS), 1 << part);
    if (Atomics.sub(this.#control, this.#wordOf(range, PARTS_LEFT), 1) === 1) this.wakeMain();
  }

  isApplied(range: number): boolean {
    return range < this.confirmed && this.#load(this.#wordOf(range, PARTS_LEFT)) === 0;
  }

  hasReported(range: number, part: number): boolean {
    return (this.#load(this.#wordOf(range, REPORTERS)) & (1 << part)) !== 0;
  }

  /** How many ranges are retired. */
  get retired(): number {
    return this.#load(RETIRED);
  }

  retire(range: number): void {
    Atomics.store(this.#control, RETIRED, range + 1);
    if (this.#load(CLAIMED) >= range + this.#slots.length) this.#wake(WORKER_SIGNAL);
  }

  get isAbandoned(): boolean {
    return this.#load(ABANDONED) !== 0;
  }

  /** Tells every thread to stop. */
  abandon(): void {
    Atomics.store(this.#control, ABANDONED, 1);
    this.#wake(WORKER_SIGNAL);
    this.wakeMain();
  }

  wakeMain(): void {
    this.#wake(MAIN_SIGNAL);
  }

  #wake(signal: number): void {
    Atomics.add(this.#control, signal, 1);
    Atomics.notify(this.#control, signal);
  }

  /** Read it before looking for work, and give it to `wait` if there is none: then no signal is missed. */
  signalsTo(thread: "main" | "workers"): number {
    return this.#load(thread === "main" ? MAIN_SIGNAL : WORKER_SIGNAL);
  }

  /** False if the time has passed with no signal. */
  wait(thread: "main" | "workers", signals: number, milliseconds?: number): boolean {
    const signal = thread === "main" ? MAIN_SIGNAL : WORKER_SIGNAL;
    return Atomics.wait(this.#control, signal, signals, milliseconds) !== "timed-out";
  }
}
