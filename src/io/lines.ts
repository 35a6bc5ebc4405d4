import { LIMITS } from "../model/limits.js";
import { type Chunks, CR, LF, peek, startsWith } from "./bytes.js";
import { BOM, cellEncoding, decodeText, encodingNamed, transcode, utf16Of } from "./encoding.js";

/** A line's text, or why it has none. */
export type Line = { number: number; text: string } | { number: number; problem: string };

/** Enough to tell the encoding of JSON, and shorter than any order, so that no answer waits for the next line. */
const SNIFFED_BYTES = 8;

async function asciiCompatible(source: Chunks, file: string, label: string | undefined) {
  let input = await peek(source, SNIFFED_BYTES);
  if (startsWith(input.head, "\x1f\x8b")) {
    input = await peek((await import("./gzip.js")).gunzip(input.chunks, file), SNIFFED_BYTES);
  }
  const utf16 = utf16Of(input.head, encodingNamed(label, file));
  return utf16 ? peek(transcode(input.chunks, utf16, file), SNIFFED_BYTES) : input;
}

/**
 * The lines that each chunk completes, as soon as it arrives, in any encoding that a log may have. Blank lines are
 * left out. Unlike a log's rows, a line past the limit spoils only itself.
 */
export async function* lineBatches(source: Chunks, file: string, label?: string): AsyncGenerator<Line[]> {
  const { head, chunks } = await asciiCompatible(source, file, label);
  const encoding = cellEncoding(head, label, file);
  const unfinished = new Uint8Array(LIMITS.rowBytes);
  let [number, length, previous] = [0, 0, 0];

  function finish(): Line[] {
    const bytes = unfinished.subarray(0, length);
    const isTooLong = length > LIMITS.rowBytes;
    length = 0;
    number++;
    if (isTooLong) return [{ number, problem: `the line is longer than the limit of ${LIMITS.rowBytes} bytes` }];
    const text = decodeText(bytes, encoding);
    if (text === undefined) return [{ number, problem: `the line is not ${encoding} text; check --encoding` }];
    return text.trim() === "" ? [] : [{ number, text: text.startsWith(BOM) ? text.slice(1) : text }];
  }

  for await (const chunk of chunks) {
    const lines: Line[] = [];
    for (const byte of chunk) {
      if (byte === CR || (byte === LF && previous !== CR)) lines.push(...finish());
      else if (byte !== LF) unfinished[length++] = byte;
      previous = byte;
    }
    if (lines.length > 0) yield lines;
  }
  yield finish();
}
