import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { CHUNK_BYTES, type Chunks } from "../../src/io/index.js";

// Node's bundles have this file in place of src/io/inflate.ts. zlib runs on a thread of Node's pool, so it inflates
// the next chunk while the caller scores the last.

/** Each piece costs a hand-over between the threads, and a larger one no longer fits the processor's cache. */
const PIECE_BYTES = 2 * CHUNK_BYTES;
const BUFFERED_BYTES = 2 * PIECE_BYTES;

/** Yields the content of gzip members, up to any padding of zeros. It reads all input, and returns how much it used. */
export async function* inflate(packed: Chunks, damaged: (detail: string) => Error): AsyncGenerator<Uint8Array, number> {
  const options = { chunkSize: PIECE_BYTES, highWaterMark: BUFFERED_BYTES };
  const gunzip = createGunzip(options);
  let sourceError: unknown;
  async function* copies(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of packed) yield new Uint8Array(chunk);
    } catch (error) {
      sourceError = error;
      gunzip.destroy();
    }
  }
  const feeding = pipeline(copies, gunzip);
  // Its failure fails the reading too, which reports it.
  feeding.catch(() => {});
  try {
    for await (const piece of gunzip.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      for (let at = 0; at < piece.length; at += CHUNK_BYTES) {
        yield new Uint8Array(piece.buffer, piece.byteOffset + at, Math.min(CHUNK_BYTES, piece.length - at));
      }
    }
    await feeding;
    return gunzip.bytesWritten;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw sourceError ?? damaged(code?.startsWith("Z_") ? message : "more data follows its end");
  } finally {
    gunzip.destroy();
  }
}
