import { on } from "node:events";
import { setImmediate } from "node:timers/promises";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { createGunzip, type Gunzip } from "node:zlib";
import { CHUNK_BYTES, type Chunks, chunksOf } from "../../src/io/index.js";

// Node's bundles have this file in place of src/io/inflate.ts. zlib runs on a thread of Node's pool, so it inflates
// the next piece while the caller scores the last.

/** zlib waits for the event loop after each piece, so a piece is large. */
const PIECE_BYTES = 8 * CHUNK_BYTES;
const WAITING_PIECES = 1;

let closedPort: MessagePort | undefined;

/**
 * zlib takes a new buffer for each piece, and the garbage collector would free them late and at a high cost. A buffer
 * that is sent to a closed port is freed at once, so that the next piece gets the same memory.
 */
function free(buffer: ArrayBuffer): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
    // glibc gives freed memory back to the system unless it has once been given back a larger block.
    free(new ArrayBuffer(4 * PIECE_BYTES));
  }
  closedPort.postMessage(undefined, [buffer]);
}

/** Writes copies of the chunks, which are not ours to keep, and has the next one waiting while zlib reads the last. */
async function feed(packed: Chunks, gunzip: Gunzip): Promise<void> {
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  let written: Promise<unknown> | undefined;
  for await (const chunk of packed) {
    for (const part of chunksOf(chunk)) {
      const [buffer] = buffers.reverse() as [Uint8Array];
      buffer.set(part);
      const previous = written;
      written = new Promise((resolve) => gunzip.write(buffer.subarray(0, part.length), resolve));
      await previous;
      if (gunzip.destroyed) return;
    }
  }
  gunzip.end();
}

/** Yields the content of gzip members, up to any padding of zeros. It reads all input, and returns how much it used. */
export async function* inflate(packed: Chunks, damaged: (detail: string) => Error): AsyncGenerator<Uint8Array, number> {
  const gunzip = createGunzip({ chunkSize: PIECE_BYTES });
  // The stream's own iterator would copy the waiting pieces into one.
  const pieces = on(gunzip, "data", { close: ["end"], highWaterMark: WAITING_PIECES, lowWaterMark: WAITING_PIECES });
  // `pieces` stops listening at the end of the data, and the source may fail after that.
  gunzip.on("error", () => {});
  let sourceError: unknown;
  const feeding = feed(packed, gunzip).catch((error: unknown) => {
    sourceError = error;
    gunzip.destroy(error as Error);
  });
  try {
    let buffer: ArrayBuffer | undefined;
    for await (const [piece] of pieces as AsyncIterable<[Buffer<ArrayBuffer>]>) {
      if (buffer && buffer !== piece.buffer) free(buffer);
      buffer = piece.buffer;
      for (const chunk of chunksOf(new Uint8Array(buffer, piece.byteOffset, piece.length))) {
        yield chunk;
        // zlib is given its next piece of work only when the event loop turns.
        await setImmediate();
      }
    }
    await feeding;
    if (sourceError) throw sourceError;
    return gunzip.bytesWritten;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw sourceError ?? damaged(code?.startsWith("Z_") ? message : "more data follows its end");
  } finally {
    gunzip.destroy();
  }
}
