import { LIMITS } from "../../../../src/model/index.js";

export interface Line {
  number: number;
  /** `undefined` for a line past the limit, which is not kept. */
  text: string | undefined;
}

/** The lines that each chunk completes, as soon as it arrives. Blank lines are left out. */
export async function* lineBatches(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Line[]> {
  const decoder = new TextDecoder();
  let number = 0;
  let unfinished = "";
  const toLine = (text: string): Line => ({ number: ++number, text: text.length > LIMITS.rowBytes ? undefined : text });
  const hasContent = ({ text }: Line): boolean => text?.trim() !== "";

  for await (const chunk of chunks) {
    const [first = "", ...others] = decoder.decode(chunk, { stream: true }).split("\n");
    const texts = [unfinished.length > LIMITS.rowBytes ? unfinished : unfinished + first, ...others];
    unfinished = texts.pop() as string;
    if (texts.length > 0) yield texts.map(toLine).filter(hasContent);
  }
  yield [toLine(unfinished + decoder.decode())].filter(hasContent);
}
