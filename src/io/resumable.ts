import { CR, LF } from "./bytes.js";
import type { OpenedInput } from "./types.js";

export interface Resumable {
  /** Whoever stops reading it, or closes it, leaves the stream open. */
  input: OpenedInput;
  /** The whole lines of the head, and then those from the chunk that was read last. */
  rest(): OpenedInput;
  release(): Promise<void>;
}

const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

/** Lets a stream that can be read only once be looked through further after its reader has failed. */
export function resumable(opened: OpenedInput): Resumable {
  const chunks = opened.chunks[Symbol.asyncIterator]();
  let last: Uint8Array | undefined;
  let isWaiting = false;
  async function* unread(): AsyncGenerator<Uint8Array> {
    for (;;) {
      isWaiting = true;
      const item = await chunks.next();
      isWaiting = false;
      if (item.done) return;
      last = item.value;
      yield last;
    }
  }
  async function* rest(): AsyncGenerator<Uint8Array> {
    const { head, headIsWhole } = opened;
    if (headIsWhole || last === undefined || last === head) {
      if (last !== undefined) yield head;
    } else {
      yield head.subarray(0, head.findLastIndex(isLineEnd) + 1);
      yield last.subarray(last.findIndex(isLineEnd) + 1);
    }
    yield* unread();
  }
  async function release(): Promise<void> {
    // A generator returns only after its pending read, which on an idle stream is never.
    const released = Promise.resolve(chunks.return?.()).catch(() => {});
    if (!isWaiting) await released;
  }
  const close = async (): Promise<void> => {};
  return { input: { ...opened, chunks: unread(), close }, rest: () => ({ ...opened, chunks: rest(), close }), release };
}
