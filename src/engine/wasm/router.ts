import { SECONDS_PER_DAY } from "../../model/days.js";
import { LIMITS } from "../../model/limits.js";
import { ROW_KINDS } from "../../model/report-fields.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { BatchFrameWriter, Routed } from "./batch-frame.js";
import { wordCode } from "./bits.js";
import { Route, SIZES } from "./constants.js";
import { KINDS_BY_ORDER, KINDS_FOR_ALL, NeedsOneLedger } from "./division.js";
import type { EventEncoder } from "./event-encoder.js";
import { EVENT, RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

const ROUTER = offsetsOf(RECORDS.Router);
const OUTBOX = offsetsOf(RECORDS.Outbox);
/** A heap is full at 128 bytes for each event of a batch. One that is nearly full takes a batch that is just past it. */
const OUTBOX_HEAP_BYTES = 4 * SIZES.BATCH_EVENTS * 128;

const hashOf = (name: string): number =>
  [...name].reduce((hash, char) => Math.imul(hash ^ char.charCodeAt(0), 0x01000193), 1) >>> 8;

/** Has the kernel read the rows of one range and sort them by part, and writes them to a frame. */
export class Router {
  readonly #router: number;
  readonly #outboxes: number;
  #frame: BatchFrameWriter | undefined;

  constructor(
    private readonly encoder: EventEncoder,
    catalog: Catalog,
    private readonly parts: number,
  ) {
    const { kernel } = encoder;
    const { reserve } = kernel.calls;
    const outbox = () => ({ events: reserve(SIZES.OUTBOX_EVENTS * EVENT.bytes), heap: reserve(OUTBOX_HEAP_BYTES) });
    this.#outboxes = kernel.create(RECORDS.Outbox, ...Array.from({ length: parts }, outbox));
    const [pinned, routes] = [reserve(LIMITS.instruments + 1), reserve(256)];
    for (const code of [0, ...KINDS_BY_ORDER.map((kind) => wordCode(ROW_KINDS, kind))])
      kernel.bytes[routes + code] = Route.ByOrder;
    for (const kind of KINDS_FOR_ALL) kernel.bytes[routes + wordCode(ROW_KINDS, kind)] = Route.ToAll;
    this.#router = kernel.create(RECORDS.Router, { parts, outboxes: this.#outboxes, pinned, routes });
    // A risk limit sums many orders, so all orders in an instrument that has one go to the same part.
    encoder.instruments.onAdded = (symbol, id) => {
      if (catalog.hasRiskLimit(symbol)) kernel.bytes[pinned + id] = 1 + (hashOf(symbol) % parts);
    };
  }

  /** Room for one outbox's events. It is free between ranges. */
  get inbox(): number {
    return this.encoder.kernel.u32(this.#outboxes + OUTBOX.events);
  }

  /** Starts a range, and drops what an unfinished one has left. */
  begin(frame: BatchFrameWriter): void {
    const { kernel } = this.encoder;
    this.#frame = undefined;
    this.#send();
    this.#frame = frame;
    kernel.setU32(this.#router + ROUTER.firstDayStart, 0);
    kernel.setU32(this.#router + ROUTER.dayStart, 0);
    kernel.setU32(this.#router + ROUTER.copies, 0);
    kernel.bytes[this.#router + ROUTER.needsOneLedger] = 0;
  }

  /** As a table reader's `readBatch`, but it takes many batches at a time. */
  readRows(from: number, stop: number, to: number): number {
    const { kernel } = this.encoder;
    let next = kernel.calls.routeRows(this.#router, from, stop, to);
    if (next === from) {
      this.#send();
      next = kernel.calls.routeRows(this.#router, from, stop, to);
    }
    if (kernel.bytes[this.#router + ROUTER.needsOneLedger]) throw new NeedsOneLedger();
    return next;
  }

  /** Ends a range. */
  end(): Routed {
    const { kernel } = this.encoder;
    this.#send();
    return {
      firstDay: kernel.u32(this.#router + ROUTER.firstDayStart) / SECONDS_PER_DAY,
      lastDay: kernel.u32(this.#router + ROUTER.dayStart) / SECONDS_PER_DAY,
      copies: kernel.u32(this.#router + ROUTER.copies),
    };
  }

  /** Empties the outboxes into the frame. */
  #send(): void {
    const { kernel } = this.encoder;
    for (let part = 0, outbox = this.#outboxes; part < this.parts; part++, outbox += OUTBOX.bytes) {
      const records = kernel.u32(outbox + OUTBOX.count);
      if (records === 0) continue;
      const heapBytes = kernel.u32(outbox + OUTBOX.heapBytes);
      this.#frame?.add(part, kernel.u32(outbox + OUTBOX.events), records, kernel.u32(outbox + OUTBOX.heap), heapBytes);
      kernel.setU32(outbox + OUTBOX.count, 0);
      kernel.setU32(outbox + OUTBOX.heapBytes, 0);
    }
  }
}
