import { InputError } from "../model/errors.js";
import type { Chunks } from "./bytes.js";

/** Deflate expands at most about a thousandfold, so this bounds what one write can leave in memory. */
const FEED_BYTES = 32 * 1024;
const WANTS_INPUT = Symbol("wants input");

/** Feeds the decompressor only while it has nothing to give: Node's own pipe would buffer hundreds of megabytes. */
export async function* gunzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const feed = copiedSlices(chunks);
  const damaged = (error: Error): never => {
    const advice = "copy or compress it again, or unpack it first";
    throw new InputError({ file }, `the gzip data is truncated or damaged (${error.message}); ${advice}`);
  };
  // A failed write fails the read too, which reports it.
  const taken = (write: Promise<void>) => write.catch(() => {}).then((): typeof WANTS_INPUT => WANTS_INPUT);

  let writing: Promise<typeof WANTS_INPUT> | undefined = taken(Promise.resolve());
  let reading = reader.read();
  try {
    for (;;) {
      const next = await Promise.race(writing ? [reading, writing] : [reading]).catch(damaged);
      if (next === WANTS_INPUT) {
        const { done, value } = await feed.next();
        if (done) void taken(writer.close());
        writing = done ? undefined : taken(writer.write(value));
        continue;
      }
      if (next.done) return;
      yield next.value;
      reading = reader.read();
    }
  } finally {
    reader.cancel().catch(() => {});
    await feed.return(undefined);
  }
}

async function* copiedSlices(chunks: Chunks): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += FEED_BYTES) yield chunk.slice(at, at + FEED_BYTES);
  }
}
