import { SECONDS_PER_DAY } from "../../model/days.js";
import { LIMITS } from "../../model/limits.js";
import { EVENT_KINDS } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { BatchFrameWriter } from "./batch-frame.js";
import { wordCode } from "./bits.js";
import { Route, SIZES } from "./constants.js";
import { KINDS_BY_ORDER, NeedsOneLedger } from "./division.js";
import type { EventEncoder } from "./event-encoder.js";
import { BATCH, EVENT, RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

const ROUTER = offsetsOf(RECORDS.Router);
const OUTBOX = offsetsOf(RECORDS.Outbox);
/** The kernel fills an outbox's heap to 128 bytes an event, and then finishes the event that it is at. */
const OUTBOX_HEAP_BYTES = SIZES.BATCH_EVENTS * 128 + 2 * LIMITS.cellBytes;

const hashOf = (name: string): number =>
  [...name].reduce((hash, char) => Math.imul(hash ^ char.charCodeAt(0), 0x01000193), 1) >>> 8;

/** Has the kernel sort the batches of one range by part, and writes them to a frame. */
export class Router {
  readonly #router: number;
  readonly #outboxes: number;
  readonly #pinned: number;
  /** How many instruments have their entry in `pinned`, with the blank one. */
  #seenInstruments = 1;

  constructor(
    private readonly encoder: EventEncoder,
    private readonly catalog: Catalog,
    private readonly parts: number,
  ) {
    const { kernel } = encoder;
    const { reserve } = kernel.calls;
    const outbox = () => ({ events: reserve(SIZES.BATCH_EVENTS * EVENT.bytes), heap: reserve(OUTBOX_HEAP_BYTES) });
    this.#outboxes = kernel.create(RECORDS.Outbox, ...Array.from({ length: parts }, outbox));
    this.#pinned = reserve(LIMITS.instruments + 1);
    const routes = reserve(256);
    for (const code of [0, ...KINDS_BY_ORDER.map((kind) => wordCode(EVENT_KINDS, kind))])
      kernel.bytes[routes + code] = Route.ByOrder;
    this.#router = kernel.create(RECORDS.Router, { parts, outboxes: this.#outboxes, pinned: this.#pinned, routes });
  }

  /** Starts a range, and drops what an unfinished one has left. */
  begin(): void {
    this.encoder.kernel.write(RECORDS.Router, this.#router, { firstDayStart: 0, dayStart: 0, needsOneLedger: false });
    for (let part = 0; part < this.parts; part++) this.#empty(part);
  }

  /** Routes the batch that the kernel has just read. */
  route(frame: BatchFrameWriter): void {
    const { kernel } = this.encoder;
    const count = kernel.u32(kernel.calls.BATCH.value + BATCH.count);
    this.#pinNewInstruments();
    for (let next = kernel.calls.routeBatch(this.#router, 0); next < count; ) {
      if (kernel.bytes[this.#router + ROUTER.needsOneLedger]) throw new NeedsOneLedger();
      this.#send(frame, 0.5);
      next = kernel.calls.routeBatch(this.#router, next);
    }
  }

  /** Ends a range, and gives the first and the last day of its events, if it has any. */
  end(frame: BatchFrameWriter): [first: number, last: number] | undefined {
    this.#send(frame, 0);
    const dayAt = (offset: number): number => this.encoder.kernel.u32(this.#router + offset) / SECONDS_PER_DAY;
    return dayAt(ROUTER.dayStart) === 0 ? undefined : [dayAt(ROUTER.firstDayStart), dayAt(ROUTER.dayStart)];
  }

  /** A risk limit sums many orders, so all orders in an instrument that has one go to the same part. */
  #pinNewInstruments(): void {
    const { kernel, instruments } = this.encoder;
    for (; this.#seenInstruments < instruments.list.length; this.#seenInstruments++) {
      const symbol = instruments.nameOf(this.#seenInstruments);
      if (this.catalog.hasRiskLimit(symbol))
        kernel.bytes[this.#pinned + this.#seenInstruments] = 1 + (hashOf(symbol) % this.parts);
    }
  }

  /** Writes out the outboxes that are filled to more than `share`. */
  #send(frame: BatchFrameWriter, share: number): void {
    const { kernel } = this.encoder;
    for (let part = 0; part < this.parts; part++) {
      const field = (offset: number): number => kernel.u32(this.#outboxes + part * OUTBOX.bytes + offset);
      const [records, heapBytes] = [field(OUTBOX.count), field(OUTBOX.heapBytes)];
      if (records <= SIZES.BATCH_EVENTS * share && heapBytes <= OUTBOX_HEAP_BYTES * share) continue;
      frame.add({ part, records, heapBytes }, field(OUTBOX.events), field(OUTBOX.heap));
      this.#empty(part);
    }
  }

  #empty(part: number): void {
    const outbox = this.#outboxes + part * OUTBOX.bytes;
    this.encoder.kernel.setU32(outbox + OUTBOX.count, 0);
    this.encoder.kernel.setU32(outbox + OUTBOX.heapBytes, 0);
  }
}
