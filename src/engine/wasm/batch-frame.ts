import type { BatchReader } from "./batch-reader.js";
import type { NewNames } from "./id-translation.js";
import { BATCH } from "./records.js";

// A frame is what one thread has read of one range, in shared memory: where its header starts and ends, then its
// batches, then the header as JSON. A batch is its records and then its heap, which has the same address in every
// instance of the kernel, so the records' pointers stay valid.

// These functions run thousands of times on every thread. They avoid array patterns and iterators, which would cost the
// optimising compiler more time than the functions take.

const PREFIX_BYTES = 64;
const NO_BATCHES: readonly number[] = [];

export interface Routed {
  /** Both are 0 if the range has no event. */
  firstDay: number;
  lastDay: number;
  /** How many events were sent beyond one for each row. */
  copies: number;
}

export interface FrameHeader {
  /** The thread whose ids of names the records hold. */
  sender: number;
  /** The file offsets where its first record starts, and the one after its last. */
  start: number;
  end: number;
  lines: number;
  /** Only for a divided ledger. */
  routed?: Routed;
  /** For each part of the ledger, three numbers a batch: its offset in the slot, its records and its bytes of heap. */
  batches: (number[] | null)[];
  /** Only those that have not been sent before. */
  names: NewNames[];
}

/** `set` copies shared memory a word at a time. Filling with the source is a plain memcpy, and nearly twice as fast. */
function copy(source: Uint8Array, from: number, bytes: number, target: Uint8Array, to: number): void {
  if (to + bytes > target.length) throw new RangeError("The slot is full");
  if (bytes > 0)
    Buffer.prototype.fill.call(target, new Uint8Array(source.buffer, source.byteOffset + from, bytes), to, to + bytes);
}

/** Throws a `RangeError` when the slot is full. */
export class BatchFrameWriter {
  readonly #batches: number[][] = [];
  #at = PREFIX_BYTES;

  constructor(
    private readonly slot: Buffer,
    private readonly reader: BatchReader,
  ) {}

  /** Adds the batch that the kernel has just read. */
  addBatch(): void {
    const { kernel } = this.reader.encoder;
    const batch = kernel.calls.BATCH.value;
    const heap = kernel.u32(batch + BATCH.heap);
    const heapBytes = kernel.u32(batch + BATCH.heapEnd) - heap;
    this.add(0, kernel.u32(batch + BATCH.events), kernel.u32(batch + BATCH.count), heap, heapBytes);
  }

  /** `first` and `heap` are addresses in the kernel. */
  add(part: number, first: number, records: number, heap: number, heapBytes: number): void {
    const { bytes } = this.reader.encoder.kernel;
    const recordBytes = records * this.reader.recordBytes;
    copy(bytes, first, recordBytes, this.slot, this.#at);
    copy(bytes, heap, heapBytes, this.slot, this.#at + recordBytes);
    this.#batches[part] ??= [];
    this.#batches[part].push(this.#at, records, heapBytes);
    this.#at += recordBytes + heapBytes;
  }

  seal(header: Omit<FrameHeader, "batches">): void {
    const json = JSON.stringify(Object.assign(header, { batches: this.#batches }));
    if (this.#at + json.length * 3 > this.slot.length) throw new RangeError("The slot is full");
    this.slot.writeUInt32LE(this.#at, 0);
    this.slot.writeUInt32LE(this.#at + this.slot.write(json, this.#at), 4);
  }
}

export function headerOf(slot: Buffer): FrameHeader {
  return JSON.parse(slot.toString("utf8", slot.readUInt32LE(0), slot.readUInt32LE(4)));
}

/**
 * Applies one part's `batches` of a frame. `tables` translate the sender's ids, and `reader.line` is the frame's first
 * line. `inbox` is room for batches that are larger than the kernel's own.
 */
export function applyFrame(
  slot: Buffer,
  batches: FrameHeader["batches"][number] | undefined,
  reader: BatchReader,
  tables: readonly number[],
  inbox?: number,
): void {
  const { kernel } = reader.encoder;
  const batch = kernel.calls.BATCH.value;
  const ownRoom = kernel.u32(batch + BATCH.events);
  const heap = kernel.u32(batch + BATCH.heap);
  const numbers = batches ?? NO_BATCHES;
  kernel.setU32(batch + BATCH.events, inbox ?? ownRoom);
  for (let index = 0; index < numbers.length; index += 3) {
    const at = numbers[index] as number;
    const records = numbers[index + 1] as number;
    const heapBytes = numbers[index + 2] as number;
    const recordBytes = records * reader.recordBytes;
    copy(slot, at, recordBytes, kernel.bytes, inbox ?? ownRoom);
    copy(slot, at + recordBytes, heapBytes, kernel.bytes, heap);
    kernel.setU32(batch + BATCH.count, records);
    // Applying an event may take more of the heap.
    kernel.setU32(batch + BATCH.heapEnd, heap + heapBytes);
    reader.translateBatch(tables);
    reader.applyBatch();
  }
  kernel.setU32(batch + BATCH.events, ownRoom);
}
