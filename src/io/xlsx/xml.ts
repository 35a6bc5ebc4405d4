/// <reference path="./saxen.d.ts" />
import { decode, Parser } from "saxen";
import { utf16Of } from "../encoding.js";
import type { Archive } from "./archive.js";
import { tooLarge, XLSX_LIMITS } from "./limits.js";

export type Attributes = Record<string, string | undefined>;

/** Elements come by their local names, since a writer may choose any prefix. Attribute values need `unescapeXml`. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export const localName = (name: string): string => (name.includes(":") ? name.slice(name.indexOf(":") + 1) : name);

export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  // The library cuts a character reference to 16 bits.
  const astral = (reference: string, code: string): string => {
    const point = Number(`0${code}`);
    return point > 0xffff ? String.fromCodePoint(point) : reference;
  };
  return decode(text.replace(/&#(x[\da-f]{5,}|\d{5,});/gi, astral));
}

/** Parses one part, and pauses after each chunk so that the caller can take what the handler has gathered. */
export async function* parseInSteps(archive: Archive, path: string, handler: XmlHandler): AsyncGenerator<void> {
  let charsSinceTag = 0;
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      charsSinceTag = 0;
      handler.open(localName(name), attributes);
    })
    .on("closeTag", (name) => handler.close?.(localName(name)))
    .on("text", (text) => handler.text?.(unescapeXml(text)))
    .on("cdata", (text) => handler.text?.(text))
    .on("warn", (warning) => {
      throw warning;
    });
  let decoder: TextDecoder | undefined;
  for await (const chunk of archive.read(path)) {
    decoder ??= new TextDecoder(utf16Of(chunk, undefined) ?? "utf-8", { fatal: true });
    const xml = decoder.decode(chunk, { stream: true });
    charsSinceTag += xml.length;
    parser.write(xml);
    if (charsSinceTag > XLSX_LIMITS.tokenChars)
      throw tooLarge(archive.file, `${XLSX_LIMITS.tokenChars} characters in a cell`);
    yield;
  }
  parser.end();
}

export async function parsePart(archive: Archive, path: string, handler: XmlHandler): Promise<void> {
  for await (const _ of parseInSteps(archive, path, handler));
}

/** The attributes of each element of one name, or only of those inside `parent`. */
export async function elementsOf(archive: Archive, path: string, name: string, parent?: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  let isInside = parent === undefined;
  await parsePart(archive, path, {
    open(element, attributes) {
      if (element === parent) isInside = true;
      if (element !== name || !isInside) return;
      const entries = Object.entries(attributes()).filter(([key]) => !key.startsWith("xmlns"));
      found.push(Object.fromEntries(entries.map(([key, value = ""]) => [localName(key), unescapeXml(value)])));
    },
    close(element) {
      if (element === parent) isInside = false;
    },
  });
  return found;
}
