import { InputError, quote } from "../model/errors.js";
import { type Chunks, startsWith } from "./bytes.js";

export const BOM = "\ufeff";
const REPLACEMENT = "\ufffd";
const LEGACY_ENCODING = "windows-1250";
const SUPPORTED = /^(utf-|windows-|iso-8859-|koi8-|ibm866|macintosh)/;
const SNIFFED_BYTES = 1024;

const encoder = new TextEncoder();
const decoders = new Map<string, TextDecoder>();

function decode(bytes: Uint8Array, encoding: string): string {
  let decoder = decoders.get(encoding);
  if (!decoder) {
    decoder = new TextDecoder(encoding, { ignoreBOM: true });
    decoders.set(encoding, decoder);
  }
  return decoder.decode(bytes);
}

/** The standard name for a user's name of an encoding. */
export function encodingNamed(label: string | undefined, file: string): string | undefined {
  if (label === undefined) return undefined;
  try {
    const { encoding } = new TextDecoder(label);
    if (SUPPORTED.test(encoding)) return encoding;
  } catch {
    // An unknown label gets the same message as an unsupported one.
  }
  const examples = "utf-8, utf-16le, windows-1250 or iso-8859-2";
  throw new InputError({ file }, `--encoding ${quote(label)} is not supported; use one such as ${examples}`);
}

export function bomLength(head: Uint8Array): number {
  return startsWith(head, "\xef\xbb\xbf") ? 3 : 0;
}

/** The encoding of an opened input's cells. A byte-order mark outranks the option; transcoded input has one. */
export function cellEncoding(head: Uint8Array, label: string | undefined, file: string): string | undefined {
  return bomLength(head) > 0 ? undefined : encodingNamed(label, file);
}

/** The text in that encoding, by default UTF-8; `undefined` if the bytes are not valid in it. */
export function decodeStrictly(bytes: Uint8Array, encoding = "utf-8"): string | undefined {
  const text = decode(bytes, encoding);
  if (!text.includes(REPLACEMENT)) return text;
  if (!bytes.includes(0xef)) return undefined;
  // A fatal decoder would do, but its exception costs more than the rest of a row.
  const again = encoder.encode(text);
  return again.length === bytes.length && again.every((byte, at) => byte === bytes[at]) ? text : undefined;
}

/** With no encoding given, what is not UTF-8 is Windows-1250. */
export function decodeText(bytes: Uint8Array, encoding: string | undefined): string | undefined {
  return decodeStrictly(bytes, encoding) ?? (encoding === undefined ? decodeMixed(bytes) : undefined);
}

/** Windows-1250, but for Latin letters in UTF-8, which an edit in two programs leaves and Hungarian never spells. */
function decodeMixed(bytes: Uint8Array): string {
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    const [lead = 0, trail = 0] = [bytes[at], bytes[at + 1]];
    if (lead < 0xc3 || lead > 0xc5 || trail < 0x80 || trail > 0xbf) continue;
    text += decode(bytes.subarray(start, at), LEGACY_ENCODING) + decodeLoosely(bytes.subarray(at, at + 2));
    start = at + 2;
  }
  return text + decode(bytes.subarray(start), LEGACY_ENCODING);
}

/** The text as Windows-1250 if no part of it could be UTF-8, so that cell by cell would give the same. */
export function decodeIfAllLegacy(bytes: Uint8Array): string | undefined {
  const mayHaveUtf8 = bytes.includes(0xef) || /[^\0-\x7f\ufffd]/.test(decodeLoosely(bytes));
  return mayHaveUtf8 ? undefined : decode(bytes, LEGACY_ENCODING);
}

/** For looking at ASCII syntax in bytes of any encoding. */
export function decodeLoosely(bytes: Uint8Array): string {
  return decode(bytes, "utf-8");
}

export function isLongerThan(text: string, maxBytes: number): boolean {
  return text.length * 3 > maxBytes && encoder.encode(text).length > maxBytes;
}

/** Which UTF-16 the bytes are, by their mark, the option, or the zero byte beside each ASCII character. */
export function utf16Of(head: Uint8Array, encoding: string | undefined): string | undefined {
  if (startsWith(head, "\xff\xfe\0\0") || bomLength(head) > 0) return undefined;
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  const sample = head.subarray(0, SNIFFED_BYTES);
  const zeroShare = (parity: number) =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length / (sample.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.6 && even < 0.1) return "utf-16le";
  if (even > 0.6 && odd < 0.1) return "utf-16be";
  return encoding?.startsWith("utf-16") ? encoding : undefined;
}

/** UTF-8 with a byte-order mark. */
export async function* transcode(chunks: Chunks, encoding: string, file: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const convert = (chunk?: Uint8Array) => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new InputError({ file }, "the UTF-16 text is damaged or cut short; save the file again");
    }
  };
  yield encoder.encode(BOM);
  for await (const chunk of chunks) yield convert(chunk);
  convert();
}
