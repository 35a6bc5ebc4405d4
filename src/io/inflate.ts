import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import { CHUNK_BYTES, type Chunks } from "./bytes.js";

// The inflater of browsers and workerd, whose `DecompressionStream` refuses a file of several members.
// Node's bundles have bindings/node/inflate.ts in place of this file.

/** zlib's code for a gzip wrapper and a window of 32 KB. */
const GZIP_WINDOW_BITS = 16 + 15;

/** Yields the content of gzip members, up to any padding of zeros. It reads all input, and returns how much it used. */
export async function* inflate(packed: Chunks, damaged: (detail: string) => Error): AsyncGenerator<Uint8Array, number> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.output = new Uint8Array(CHUNK_BYTES);
  let usedBytes = 0;
  let isBetweenMembers = false;
  let isInPadding = false;
  for await (const chunk of packed) {
    if (isInPadding) continue;
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    for (let hasOutput = false; stream.avail_in > 0 || hasOutput; ) {
      isInPadding = isBetweenMembers && chunk[stream.next_in] === 0;
      if (isInPadding) break;
      if (isBetweenMembers) zlibInflateReset(stream);
      Object.assign(stream, { next_out: 0, avail_out: CHUNK_BYTES });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      isBetweenMembers = status === Z_STREAM_END;
      if (!isBetweenMembers && status !== Z_OK && status !== Z_BUF_ERROR) throw damaged(stream.msg);
      hasOutput = !isBetweenMembers && stream.avail_out === 0;
      if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
    }
    usedBytes += stream.next_in;
  }
  if (!isBetweenMembers) throw damaged("unexpected end of file");
  return usedBytes;
}
