import { Ascii, isDigit } from "../text/ascii";

// JSON's grammar (RFC 8259) within one line. A function named for an end gives the address after what it has read,
// or 0 if that is malformed. No value holds a line end, so none reads past the line.

export namespace Json {
  export const Tab: u32 = 0x09;
  export const OpenBracket: u32 = 0x5b;
  export const Backslash: u32 = 0x5c;
  export const OpenBrace: u32 = 0x7b;
  export const CloseBrace: u32 = 0x7d;
  export const Null: u32 = 0x6c6c756e;
  export const True: u32 = 0x65757274;
  /** Of `false`, all but the first letter. */
  export const Alse: u32 = 0x65736c61;
}

const MAX_DEPTH: u32 = 32;
const LOWER_CASE: u32 = 0x20;

export class Text {
  @inline static afterSpaces(at: usize): usize {
    while (load<u8>(at) <= Ascii.Space && (load<u8>(at) === Ascii.Space || load<u8>(at) === Json.Tab)) at++;
    return at;
  }

  /** Where the value starts, or 0 if there is no colon. */
  @inline static valueAfterKey(keyEnd: usize): usize {
    const colon = Text.afterSpaces(keyEnd);
    return load<u8>(colon) === Ascii.Colon ? Text.afterSpaces(colon + 1) : 0;
  }

  /** The first quote, backslash, control character or byte that is not ASCII. */
  @inline static plainEnd(at: usize): usize {
    let stops: u32 = 0;
    do {
      const bytes = v128.load(at);
      const marks = v128.or(
        i8x16.eq(bytes, i8x16.splat(<i8>Ascii.Quote)),
        i8x16.eq(bytes, i8x16.splat(<i8>Json.Backslash)),
      );
      stops = i8x16.bitmask(v128.or(marks, i8x16.lt_s(bytes, i8x16.splat(<i8>Ascii.Space))));
      at += 16;
    } while (stops === 0);
    return at - 16 + ctz(stops);
  }

  @inline static digitsEnd(at: usize): usize {
    let others: u32 = 0;
    do {
      const digits = i8x16.sub(v128.load(at), i8x16.splat(<i8>Ascii.Zero));
      others = i8x16.bitmask(i8x16.add_sat_u(digits, i8x16.splat(0x76)));
      at += 16;
    } while (others === 0);
    return at - 16 + ctz(others);
  }

  /** The sign and the whole part of a number. */
  @inline static wholeEnd(at: usize): usize {
    const first = at + u32(load<u8>(at) === Ascii.Minus);
    const end = Text.digitsEnd(first);
    return end === first || (load<u8>(first) === Ascii.Zero && end > first + 1) ? 0 : end;
  }
}

/** `at` is anywhere after the opening quote. With `isUtf8`, other bytes are malformed too. */
export function stringEnd(at: usize, isUtf8: bool): usize {
  while (at !== 0) {
    at = Text.plainEnd(at);
    const byte: u32 = load<u8>(at);
    if (byte === Ascii.Quote) return at + 1;
    if (byte < Ascii.Space) return 0;
    at = byte === Json.Backslash ? escapeEnd(at) : isUtf8 ? utf8End(at) : at + 1;
  }
  return 0;
}

function escapeEnd(at: usize): usize {
  const letter: u32 = load<u8>(at, 1);
  if (letter !== 0x75) {
    // " \ / b f n r t
    const known = i8x16(0x22, 0x5c, 0x2f, 0x62, 0x66, 0x6e, 0x72, 0x74, 0x74, 0x74, 0x74, 0x74, 0x74, 0x74, 0x74, 0x74);
    return v128.any_true(i8x16.eq(known, i8x16.splat(<i8>letter))) ? at + 2 : 0;
  }
  for (let place = at + 2; place < at + 6; place++) {
    const digit: u32 = load<u8>(place);
    if (!isDigit(digit) && (digit | LOWER_CASE) - 0x61 >= 6) return 0;
  }
  return at + 6;
}

/** One character of two to four bytes: not written too long, no surrogate, and not past U+10FFFF. */
function utf8End(at: usize): usize {
  const lead: u32 = load<u8>(at);
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second: u32 = load<u8>(at, 1);
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const end = at + 2 + u32(lead >= 0xe0) + u32(lead >= 0xf0);
  for (at += 2; at < end; at++) if ((load<u8>(at) & 0xc0) !== 0x80) return 0;
  return end;
}

function numberEnd(at: usize): usize {
  at = Text.wholeEnd(at);
  if (at !== 0 && load<u8>(at) === Ascii.Point) at = isDigit(load<u8>(at, 1)) ? Text.digitsEnd(at + 1) : 0;
  if (at === 0 || (load<u8>(at) | LOWER_CASE) !== 0x65) return at;
  at += 1 + u32(load<u8>(at, 1) === Ascii.Plus || load<u8>(at, 1) === Ascii.Minus);
  return isDigit(load<u8>(at)) ? Text.digitsEnd(at) : 0;
}

export function literalEnd(at: usize): usize {
  if (load<u32>(at) === Json.Null || load<u32>(at) === Json.True) return at + 4;
  return load<u8>(at) === 0x66 && load<u32>(at, 1) === Json.Alse ? at + 5 : 0;
}

/** Any value. One that is nested too deep counts as malformed, and so is left to the host. */
export function valueEnd(at: usize, isUtf8: bool, depth: u32 = 0): usize {
  const first: u32 = load<u8>(at);
  if (first === Ascii.Quote) return stringEnd(at + 1, isUtf8);
  if (first !== Json.OpenBrace && first !== Json.OpenBracket)
    return first > Ascii.Colon ? literalEnd(at) : numberEnd(at);
  // Each closing bracket is two after its opening one.
  const closing = first + 2;
  const inside = Text.afterSpaces(at + 1);
  if (load<u8>(inside) === closing) return inside + 1;
  if (depth === MAX_DEPTH) return 0;
  do {
    at = Text.afterSpaces(at + 1);
    if (first === Json.OpenBrace) {
      at = load<u8>(at) === Ascii.Quote ? stringEnd(at + 1, isUtf8) : 0;
      if (at !== 0) at = Text.valueAfterKey(at);
    }
    if (at !== 0) at = valueEnd(at, isUtf8, depth + 1);
    if (at === 0) return 0;
    at = Text.afterSpaces(at);
  } while (load<u8>(at) === Ascii.Comma);
  return load<u8>(at) === closing ? at + 1 : 0;
}
