import { InputError } from "../model/errors.js";
import type { Chunks } from "./bytes.js";
import { inflate } from "./inflate.js";

/** Unpacks every member of a gzip file, and checks each one's CRC. Joining gzip files gives one with several. */
export async function* gunzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  let dataBytes = 0;
  async function* measured(): AsyncGenerator<Uint8Array> {
    let offset = 0;
    for await (const chunk of chunks) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataBytes = offset + last + 1;
      offset += chunk.length;
      yield chunk;
    }
  }
  const damaged = (detail: string): InputError => {
    const advice = "copy or compress it again, or unpack it first";
    return new InputError({ file }, `the gzip data is truncated or damaged (${detail}); ${advice}`);
  };

  const usedBytes = yield* inflate(measured(), damaged);
  // Zeros may pad a file's end, and an inflater stops at them. Anything after them would be lost.
  if (usedBytes < dataBytes) throw damaged("more data follows its end");
}
