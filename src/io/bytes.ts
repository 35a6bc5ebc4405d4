import { InputError, LimitError } from "../model/errors.js";
import type { ByteSource } from "./types.js";

export type Chunks = AsyncIterable<Uint8Array>;

/** No chunk is longer, so that what is made of one chunk stays small. */
export const CHUNK_BYTES = 512 * 1024;
/** What a file is recognised and planned by. */
export const HEAD_BYTES = 256 * 1024;

export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;

const encoder = new TextEncoder();

export function* chunksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** Any source as chunks of bytes, which can be read once. */
export class SourceReader implements Chunks {
  readonly #parts: Iterator<unknown> | AsyncIterator<unknown>;
  #waiting = false;
  #closed = false;

  constructor(
    source: ByteSource,
    private readonly file: string,
    private readonly onBytes?: (sourceBytes: number) => void,
  ) {
    this.#parts = partsOf(source, file);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      for await (const bytes of this.#encodedParts()) {
        for (const chunk of chunksOf(bytes)) {
          this.onBytes?.(chunk.length);
          yield chunk;
        }
      }
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    const released = Promise.resolve(this.#parts.return?.()).catch(() => {});
    // A generator returns only after its pending read, which on an idle pipe is never.
    if (!this.#waiting) await released;
  }

  async *#encodedParts(): AsyncGenerator<Uint8Array> {
    let halfPair = "";
    while (!this.#closed) {
      this.#waiting = true;
      const { done, value } = await this.#parts.next();
      this.#waiting = false;
      if (done) break;
      if (typeof value !== "string") {
        yield bytesOf(value, this.file);
        continue;
      }
      const text = halfPair + value;
      halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield encoder.encode(text.slice(0, text.length - halfPair.length));
    }
    yield encoder.encode(halfPair);
  }
}

function partsOf(source: ByteSource, file: string): Iterator<unknown> | AsyncIterator<unknown> {
  if (typeof source === "string") return slicesOf(source);
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return streamParts(source);
    if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();
    if ("stream" in source) return streamParts(source.stream());
  }
  return [bytesOf(source, file)].values();
}

function* slicesOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += CHUNK_BYTES) yield text.slice(at, at + CHUNK_BYTES);
}

/** Safari cannot iterate over a stream. */
function streamParts(stream: ReadableStream<Uint8Array>): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}

function bytesOf(part: unknown, file: string): Uint8Array {
  if (ArrayBuffer.isView(part)) return new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
  if (part instanceof ArrayBuffer) return new Uint8Array(part);
  throw new InputError({ file }, "the source must be text, bytes, a Blob or a stream of text or bytes");
}

export interface Peeked {
  head: Uint8Array;
  headIsWhole: boolean;
  /** Every byte, the head's included. */
  chunks: Chunks;
}

/** Looks at the first `size` bytes without using them up. */
export async function peek(chunks: Chunks, size: number, buffer: Uint8Array = new Uint8Array(size)): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  let filled = 0;
  let rest: Uint8Array | undefined;
  while (!rest) {
    const { done, value } = await iterator.next();
    if (done) break;
    const taken = Math.min(value.length, size - filled);
    buffer.set(value.subarray(0, taken), filled);
    filled += taken;
    if (taken < value.length) rest = value.subarray(taken);
  }
  const head = buffer.subarray(0, filled);

  async function* replay(): AsyncGenerator<Uint8Array> {
    try {
      if (head.length > 0) yield head;
      if (!rest) return;
      yield rest;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, headIsWhole: !rest, chunks: replay() };
}

export function limited(chunks: Chunks, maxBytes: number | undefined, file: string): Chunks {
  async function* counted(limit: number): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > limit) throw new LimitError({ file }, `the input is past the limit of ${limit} bytes; split it`);
      yield chunk;
    }
  }
  return maxBytes === undefined ? chunks : counted(maxBytes);
}

/** All the bytes, or `undefined` if there are more than `maxBytes`. */
export async function collect(chunks: Chunks, maxBytes: number): Promise<Uint8Array | undefined> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    parts.push(chunk.slice());
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** `prefix` has one character for each byte. */
export function startsWith(bytes: Uint8Array, prefix: string): boolean {
  return [...prefix].every((char, at) => bytes[at] === char.charCodeAt(0));
}
