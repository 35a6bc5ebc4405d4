import type { Archive } from "./archive.js";
import { parsePart, type XmlHandler } from "./xml.js";

/** A character that XML cannot hold is written as `_x000D_` (ECMA-376 part 1, ST_Xstring). */
export function unescapeString(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Gathers a shared or an inline string: all its runs, without their phonetic readings. */
export class StringReader implements XmlHandler {
  #text = "";
  #inText = false;
  #inPhonetic = false;

  open(name: string): void {
    if (name === "t") this.#inText = !this.#inPhonetic;
    else if (name === "rPh") this.#inPhonetic = true;
  }

  close(name: string): void {
    if (name === "t") this.#inText = false;
    else if (name === "rPh") this.#inPhonetic = false;
  }

  text(text: string): void {
    if (this.#inText) this.#text += text;
  }

  /** The string since the last call. */
  take(): string {
    const text = unescapeString(this.#text);
    this.#text = "";
    return text;
  }
}

export async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const reader = new StringReader();
  await parsePart(archive, path, {
    open: (name) => reader.open(name),
    close: (name) => (name === "si" ? strings.push(reader.take()) : reader.close(name)),
    text: (text) => reader.text(text),
  });
  return strings;
}
