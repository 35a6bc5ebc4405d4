import { Ascii, isDigit } from "../text/ascii";

// How a message starts, which shows its delimiter. src/io/fix/message-start.ts says the same as a pattern.

const SOH: u32 = 0x01;
const PIPE: u32 = 0x7c;
/** "^A", "8=FI", "9=" and "35=", as they lie in memory. */
const CARET_A: u32 = 0x415e;
const BEGINNING: u32 = 0x49463d38;
export const BODY_LENGTH: u32 = 0x3d39;
const MSG_TYPE: u32 = 0x3d3533;
const MAX_VERSION_BYTES: u32 = 12;
const MAX_DELIMITER_BYTES: u32 = 8;
/** Some engines pad BodyLength with zeros. */
export const MAX_LENGTH_DIGITS: u32 = 9;

export function isLineEnd(byte: u32): bool {
  return byte === Ascii.LineFeed || byte === Ascii.Return;
}

function isVersionByte(byte: u32): bool {
  return byte === Ascii.Point || isDigit(byte) || byte - 0x41 < 26;
}

function isMsgType(text: usize): bool {
  return (load<u32>(text) & 0xffffff) === MSG_TYPE;
}

/** Whether the first `bytes` of two texts, at most eight, are the same. */
export function startsAlike(left: usize, right: usize, bytes: u32): bool {
  return (load<u64>(left) ^ load<u64>(right)) << (64 - bytes * 8) === 0;
}

/** The place of the first delimiter, for a text that starts with "8=FIX". */
export function versionEnd(start: usize): usize {
  let at = start + 5;
  while (at < start + 5 + MAX_VERSION_BYTES && isVersionByte(load<u8>(at))) at++;
  return at;
}

/** The length of the delimiter after a version, or 0 if there is none. */
export function delimiterBytes(delimiter: usize): u32 {
  const first: u32 = load<u8>(delimiter);
  if (first === SOH || first === PIPE) return 1;
  if (load<u16>(delimiter) === CARET_A) return 2;
  if (isVersionByte(first)) return 0;
  for (let bytes: u32 = 1; bytes <= MAX_DELIMITER_BYTES; bytes++) {
    const last: u32 = load<u8>(delimiter + bytes - 1);
    if (last === Ascii.Equals || isLineEnd(last)) break;
    const next = delimiter + bytes;
    const isOneByte = bytes === 1 && first !== Ascii.Space;
    if (load<u16>(next) === BODY_LENGTH) return isOneByte || endsBodyLength(delimiter, bytes) ? bytes : 0;
    if (isOneByte && isMsgType(next)) return 1;
  }
  return 0;
}

function endsBodyLength(delimiter: usize, bytes: u32): bool {
  const digits = delimiter + bytes + 2;
  let end = digits;
  while (end < digits + MAX_LENGTH_DIGITS && isDigit(load<u8>(end))) end++;
  return end > digits && startsAlike(end, delimiter, bytes) && isMsgType(end + bytes);
}

export function isMessageStart(start: usize): bool {
  return load<u32>(start) === BEGINNING && load<u8>(start, 4) === 0x58 && delimiterBytes(versionEnd(start)) !== 0;
}

/** The first message that starts from `from` on and before `to`, or 0. */
export function messageWithin(from: usize, to: usize): usize {
  for (let at = from; at < to; at++) if (load<u32>(at) === BEGINNING && isMessageStart(at)) return at;
  return 0;
}
