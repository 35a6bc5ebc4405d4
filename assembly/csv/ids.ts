import { setBatchKey, TEXT } from "../base/batch";
import { Key } from "../base/key";
import { Encoding, Keyed, MAX_CELL_BYTES, TEXT_BYTES } from "../generated/layout";
import { Ascii, isDigit } from "../text/ascii";
import { encodings } from "../text/number";
import { Span } from "../text/span";
import { trim } from "./window";

// Order ids that the fast loop leaves. A key is an id's text in UTF-8, whatever the table's encoding.

const FIRST_LETTER: u32 = 0xc0;
/** The code points of the bytes from 0xC0 on, which Windows-1250 and ISO 8859-2 share. */
const legacyLetters = memory.data<u16>([
  0x154, 0x0c1, 0x0c2, 0x102, 0x0c4, 0x139, 0x106, 0x0c7, 0x10c, 0x0c9, 0x118, 0x0cb, 0x11a, 0x0cd, 0x0ce, 0x10e, 0x110,
  0x143, 0x147, 0x0d3, 0x0d4, 0x150, 0x0d6, 0x0d7, 0x158, 0x16e, 0x0da, 0x170, 0x0dc, 0x0dd, 0x162, 0x0df, 0x155, 0x0e1,
  0x0e2, 0x103, 0x0e4, 0x13a, 0x107, 0x0e7, 0x10d, 0x0e9, 0x119, 0x0eb, 0x11b, 0x0ed, 0x0ee, 0x10f, 0x111, 0x144, 0x148,
  0x0f3, 0x0f4, 0x151, 0x0f6, 0x0f7, 0x159, 0x16f, 0x0fa, 0x171, 0x0fc, 0x0fd, 0x163, 0x2d9,
]);

/** `key` is where the id goes. False if the host must read the row. */
export function readOrderIdCell(cell: usize, key: usize): bool {
  const span = trim(cell);
  let text = Span.start(span);
  let length = Span.size(span);
  if (length > MAX_CELL_BYTES || mayBeRounded(text, length)) return false;
  if (!isPlainText(text, length) && !(encodings & Encoding.Utf8 && isUtf8WithLetters(text, length))) {
    length = encodings & Encoding.Legacy ? convertLegacy(text, length) : 0;
    if (length === 0 || length > MAX_CELL_BYTES) return false;
    text = TEXT;
  }
  setBatchKey(changetype<Keyed>(key), text, length);
  return true;
}

/** Printable ASCII with no quote, which every encoding reads alike. */
function isPlainText(text: usize, length: u32): bool {
  for (let at: u32 = 0; at < length; at += 16) {
    const bytes = v128.load(text + at);
    const odd = v128.or(i8x16.lt_s(bytes, i8x16.splat(<i8>Ascii.Space)), i8x16.eq(bytes, i8x16.splat(<i8>Ascii.Quote)));
    if (v128.any_true(v128.and(odd, Key.mask(min<u32>(length - at, 16))))) return false;
  }
  return true;
}

function isPlainByte(byte: u32): bool {
  return byte - Ascii.Space < 0x80 - Ascii.Space && byte !== Ascii.Quote;
}

/** Plain bytes, and characters from U+00C0 to U+07FF. None of those is a space, which the host would trim. */
function isUtf8WithLetters(text: usize, length: u32): bool {
  for (let at = text, end = text + length; at < end; at++) {
    const byte: u32 = load<u8>(at);
    if (isPlainByte(byte)) continue;
    if (byte < 0xc3 || byte > 0xdf || ++at === end || (load<u8>(at) & 0xc0) !== 0x80) return false;
  }
  return true;
}

/** Writes plain bytes and legacy letters to `TEXT`, and gives their length there, or 0. No part of them can be UTF-8. */
function convertLegacy(text: usize, length: u32): u32 {
  let out = TEXT;
  for (let at = text; at < text + length; at++) {
    const byte: u32 = load<u8>(at);
    if (isPlainByte(byte)) store<u8>(out++, byte);
    else if (byte < FIRST_LETTER) return 0;
    else {
      const codePoint: u32 = load<u16>(legacyLetters + (byte - FIRST_LETTER) * 2);
      store<u8>(out++, 0xc0 | (codePoint >> 6));
      store<u8>(out++, 0x80 | (codePoint & 0x3f));
    }
  }
  return <u32>(out - TEXT);
}

/** A digit, then a decimal mark or `E+`: the host knows whether a spreadsheet has spoilt it. */
function mayBeRounded(text: usize, length: u32): bool {
  const second: u32 = load<u8>(text, 1);
  if (length < 4 || !isDigit(load<u8>(text))) return false;
  if (second !== Ascii.Point && second !== Ascii.Comma) return load<u8>(text, 2) === Ascii.Plus;
  let at: u32 = 2;
  while (at < length && isDigit(load<u8>(text + at))) at++;
  return at < length && (load<u8>(text + at) | 0x20) === 0x65;
}

assert(MAX_CELL_BYTES * 2 <= TEXT_BYTES);
