import type { BatchReader } from "./batch-reader.js";
import { BATCH } from "./records.js";

// A slot holds the length and place of a label, then the batches of one range, then the label as JSON.

const PREFIX_BYTES = 64;

export interface FrameHeader {
  thread: number;
  /** Where its first record starts, and the one after its last. */
  start: number;
  end: number;
  lines: number;
  /** The records and the bytes of heap of each batch. */
  batches: [records: number, heapBytes: number][];
  /** Of each kind, the names that this thread has not sent before. */
  names: string[][];
}

/** The two regions of a kernel's memory that make up a batch. They have the same addresses in every instance. */
function regionsOf(reader: BatchReader, records: number, heapBytes: number): [start: number, bytes: number][] {
  const { kernel } = reader.encoder;
  const batch = kernel.calls.BATCH.value;
  return [
    [kernel.u32(batch + BATCH.events), records * reader.recordBytes],
    [kernel.u32(batch + BATCH.heap), heapBytes],
  ];
}

/** `set` copies shared memory a word at a time. Filling with the source is a plain memcpy, and nearly twice as fast. */
function copy(source: Uint8Array, target: Uint8Array, at: number): void {
  if (at + source.length > target.length) throw new RangeError("The slot is full");
  if (source.length > 0) Buffer.prototype.fill.call(target, source, at, at + source.length);
}

/** Throws a `RangeError` when the slot is full. */
export class BatchFrameWriter {
  readonly #batches: FrameHeader["batches"] = [];
  #at = PREFIX_BYTES;

  constructor(private readonly slot: Uint8Array) {}

  addBatch(reader: BatchReader): void {
    const { kernel } = reader.encoder;
    const batch = kernel.calls.BATCH.value;
    const sizes: FrameHeader["batches"][number] = [
      kernel.u32(batch + BATCH.count),
      kernel.u32(batch + BATCH.heapEnd) - kernel.u32(batch + BATCH.heap),
    ];
    for (const [start, bytes] of regionsOf(reader, ...sizes)) {
      copy(kernel.bytes.subarray(start, start + bytes), this.slot, this.#at);
      this.#at += bytes;
    }
    this.#batches.push(sizes);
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

/** Makes each batch of a parcel the kernel's own in turn. */
export function unpack(slot: Uint8Array, { batches }: FrameHeader, reader: BatchReader, onBatch: () => void): void {
  const { kernel } = reader.encoder;
  let at = PREFIX_BYTES;
  for (const [records, heapBytes] of batches) {
    for (const [start, bytes] of regionsOf(reader, records, heapBytes)) {
      copy(slot.subarray(at, at + bytes), kernel.bytes, start);
      at += bytes;
    }
    const batch = kernel.calls.BATCH.value;
    kernel.setU32(batch + BATCH.count, records);
    // Applying an event may take more of the heap.
    kernel.setU32(batch + BATCH.heapEnd, kernel.u32(batch + BATCH.heap) + heapBytes);
    onBatch();
  }
}
