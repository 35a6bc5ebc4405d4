import type { Peeked } from "../bytes.js";
import { MESSAGE_START, MESSAGE_START_BYTES } from "./message-start.js";

/** An application's log may have this much before its first message. */
const MAX_PREAMBLE_BYTES = 64 * 2 ** 20;
const PIECE_BYTES = 2 ** 20;
const FIRST_FIELDS = new RegExp(`(?=8=FIXT?\\.)${MESSAGE_START} ?(?:9|35)=`);

/** Where the first FIX message starts, or -1. */
export function findFixMessage(text: string): number {
  return text.search(FIRST_FIELDS);
}

/**
 * Reads on past the head of a text that is no table of events, in search of a FIX message. It gives the whole input
 * again, and if there is a message, some bytes from there on.
 */
export async function findLateFixMessage(input: Peeked): Promise<{ chunks: Peeked["chunks"]; found?: Uint8Array }> {
  const iterator = input.chunks[Symbol.asyncIterator]();
  const decoder = new TextDecoder();
  const held: Uint8Array[] = [];
  async function* replay(): AsyncGenerator<Uint8Array> {
    try {
      for (let piece = held.shift(); piece; piece = held.shift()) yield piece;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }

  let text = "";
  for (let bytes = 0, isEnded = false; bytes < MAX_PREAMBLE_BYTES && !isEnded; ) {
    const { done, value = new Uint8Array() } = await iterator.next();
    isEnded = done === true;
    // A source may use its buffer again.
    held.push(new Uint8Array(value));
    text += decoder.decode(value.subarray(0, MAX_PREAMBLE_BYTES - bytes));
    bytes += value.length;
    if (text.length < PIECE_BYTES && !isEnded && bytes < MAX_PREAMBLE_BYTES) continue;
    const start = findFixMessage(text);
    if (start >= 0)
      return { chunks: replay(), found: new TextEncoder().encode(text.slice(start, start + PIECE_BYTES)) };
    text = text.slice(-MESSAGE_START_BYTES);
  }
  return { chunks: replay() };
}
