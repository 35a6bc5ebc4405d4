import type { BatchReader } from "./batch-reader.js";
import type { NewNames } from "./id-translation.js";
import { BATCH } from "./records.js";

// A frame is what one thread has read of one range, in shared memory: the offset and length of its header, then its
// batches, then the header as JSON. A batch is its records and then its heap, which has the same address in every
// instance of the kernel, so the records' pointers stay valid.

const PREFIX_BYTES = 64;

interface BatchSize {
  /** The part of a divided ledger that it is for, or 0. */
  part: number;
  records: number;
  heapBytes: number;
}

export interface FrameHeader {
  /** The thread whose ids of names the records hold. */
  sender: number;
  /** The file offsets where its first record starts, and the one after its last. */
  start: number;
  end: number;
  lines: number;
  /** For a divided ledger, the first and the last day of its events. */
  days?: [first: number, last: number];
  batches: BatchSize[];
  names: NewNames[];
}

/** `set` copies shared memory a word at a time. Filling with the source is a plain memcpy, and nearly twice as fast. */
function copy(source: Uint8Array, from: number, bytes: number, target: Uint8Array, to: number): void {
  if (to + bytes > target.length) throw new RangeError("The slot is full");
  if (bytes > 0) Buffer.prototype.fill.call(target, source.subarray(from, from + bytes), to, to + bytes);
}

/** Throws a `RangeError` when the slot is full. */
export class BatchFrameWriter {
  readonly #batches: BatchSize[] = [];
  #at = PREFIX_BYTES;

  constructor(
    private readonly slot: Uint8Array,
    private readonly reader: BatchReader,
  ) {}

  /** Adds the batch that the kernel has just read. */
  addBatch(): void {
    const { kernel } = this.reader.encoder;
    const field = (offset: number): number => kernel.u32(kernel.calls.BATCH.value + offset);
    const size = { part: 0, records: field(BATCH.count), heapBytes: field(BATCH.heapEnd) - field(BATCH.heap) };
    this.add(size, field(BATCH.events), field(BATCH.heap));
  }

  /** `records` and `heap` are addresses in the kernel. */
  add(size: BatchSize, records: number, heap: number): void {
    const { bytes } = this.reader.encoder.kernel;
    const recordBytes = size.records * this.reader.recordBytes;
    copy(bytes, records, recordBytes, this.slot, this.#at);
    copy(bytes, heap, size.heapBytes, this.slot, this.#at + recordBytes);
    this.#at += recordBytes + size.heapBytes;
    this.#batches.push(size);
  }

  seal(header: Omit<FrameHeader, "batches">): void {
    const json = Buffer.from(JSON.stringify({ ...header, batches: this.#batches }));
    this.slot.set(json, this.#at);
    new Uint32Array(this.slot.buffer, this.slot.byteOffset, 2).set([this.#at, json.length]);
  }
}

export function headerOf({ buffer, byteOffset }: Uint8Array): FrameHeader {
  const [at = 0, length] = new Uint32Array(buffer, byteOffset, 2);
  return JSON.parse(Buffer.from(buffer, byteOffset + at, length).toString());
}

/** Applies a frame's batches for one part. `tables` translate the sender's ids, and `reader.line` is its first line. */
export function applyFrame(
  slot: Uint8Array,
  header: FrameHeader,
  part: number,
  reader: BatchReader,
  tables: readonly number[],
): void {
  const { kernel } = reader.encoder;
  const batch = kernel.calls.BATCH.value;
  const [events, heap] = [kernel.u32(batch + BATCH.events), kernel.u32(batch + BATCH.heap)];
  let at = PREFIX_BYTES;
  for (const size of header.batches) {
    const recordBytes = size.records * reader.recordBytes;
    if (size.part === part) {
      copy(slot, at, recordBytes, kernel.bytes, events);
      copy(slot, at + recordBytes, size.heapBytes, kernel.bytes, heap);
      kernel.setU32(batch + BATCH.count, size.records);
      // Applying an event may take more of the heap.
      kernel.setU32(batch + BATCH.heapEnd, heap + size.heapBytes);
      reader.translateBatch(tables);
      reader.applyBatch();
    }
    at += recordBytes + size.heapBytes;
  }
}
