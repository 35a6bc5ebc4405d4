import { Fault, MAX_CELL_BYTES, MAX_COUNTED_BYTES, Tag } from "../generated/layout";
import { Ascii, BLOCK_BYTES, Block, isDigit } from "../text/ascii";
import { BODY_LENGTH, isLineEnd, MAX_LENGTH_DIGITS, messageWithin, startsAlike } from "./delimiters";
import { fail } from "./faults";
import { Tags } from "./tags";
import { clearValues, Field, Scan } from "./values";

// The slow path, which reads any message field by field. It first follows the lengths that the message states: that of
// each data field, and BodyLength where a value has a line break. If they do not hold, only delimiters count.

/** In place of an address: the text ends before the answer, or a length does not hold. */
const UNFINISHED: usize = 0;
const MISMATCH: usize = 1;
const CR_LF: u32 = 0x0a0d;

/** The message that is being scanned. */
@unmanaged
class Source {
  /** The first delimiter, and its length. */
  delimiter: usize;
  delimiterBytes: u32;
  /** No field may end here or later. */
  stop: usize;
}

const SOURCE = memory.data(offsetof<Source>(), 4);

function source(): Source {
  return changetype<Source>(SOURCE);
}

/**
 * Gives where the message ends: after its checksum, or else at a line end or the next message. It gives 0 if that is
 * not known by `stop`. `isFinal` says that no more text will come.
 */
export function scanFields(delimiter: usize, delimiterBytes: u32, stop: usize, isFinal: bool): usize {
  source().delimiter = delimiter;
  source().delimiterBytes = delimiterBytes;
  source().stop = stop;
  let end = listOrdinaryFields();
  if (end === MISMATCH) end = listFields(true);
  if (end === MISMATCH || (end === UNFINISHED && isFinal)) end = listFields(false);
  if (end === UNFINISHED || Scan.last.isWrapper) return end;
  // If its last type is its first field, it has only one.
  if (end - delimiter > MAX_CELL_BYTES || load<u64>(Scan.last.fields) !== Field.get(Tag.MsgType)) checkFields();
  return end;
}

function beginScan(): void {
  clearValues(0, u64.MAX_VALUE);
  Scan.last.fieldsEnd = Scan.last.fields;
  Scan.last.isCutShort = true;
  Scan.last.isWrapper = false;
  Scan.last.lineBreaks = 0;
}

/** A shortcut for a whole message on one line with no data field. It finds the delimiters of 64 bytes at once. */
function listOrdinaryFields(): usize {
  const first = source().delimiter;
  const bytes = source().delimiterBytes;
  const stop = source().stop;
  beginScan();
  let listEnd = Scan.last.fields;
  // The field whose end is being looked for.
  let field = Field.begin(Tag.Blank, first);
  for (let at = first; at < stop; at += BLOCK_BYTES) {
    const lineEnds = Block.findLineEnds(at);
    let bits = Block.find(at, v128.load8_splat(first)) & Block.before(at, stop) & (lineEnds - 1) & ~lineEnds;
    for (; bits !== 0; bits &= bits - 1) {
      const end = at + <usize>ctz(bits);
      if (end < <u32>field || !startsAlike(end, first, bytes)) continue;
      listEnd = Field.end(listEnd, field, end);
      const tagBytes = Tags.lengthAt(end + bytes);
      const tag = Tags.codeOf(end + bytes, tagBytes);
      field = Field.begin(tag, end + bytes + select<u32>(0, tagBytes, tag === Tag.Blank));
      if (!Tags.endsMessage(tag) && tag - Tag.DataLength > Tag.XmlData - Tag.DataLength) continue;
      Scan.last.fieldsEnd = listEnd;
      return tag === Tag.CheckSum ? endAtChecksum(<u32>field, true) : MISMATCH;
    }
    if (lineEnds !== 0) break;
  }
  return MISMATCH;
}

function listFields(followsLengths: bool): usize {
  const scan = Scan.last;
  beginScan();
  let needsBodyLength = false;
  let followsDataLength = false;
  let end = source().delimiter;
  while (true) {
    const field = end + source().delimiterBytes;
    const tagBytes = Tags.lengthAt(field);
    const tag = Tags.codeOf(field, tagBytes);
    if (tag === Tag.BeginString) return followsLengths ? MISMATCH : field;
    if (tag === Tag.CheckSum)
      return needsBodyLength && !isBodyEnd(end) ? MISMATCH : endAtChecksum(field + tagBytes, followsLengths);

    const isData = followsDataLength && (tag === Tag.Blank || tag === Tag.XmlData) && Tags.isNumber(field, tagBytes);
    const value = tag === Tag.Blank && !isData ? field : field + tagBytes;
    end = isData ? endByLength(value, dataLength()) : Scanner.nextDelimiterOrLineEnd(value);
    const isBroken = end > MISMATCH && isLineEnd(load<u8>(end));
    if (isBroken && followsLengths) end = endOfBrokenValue(value, end);
    if (end <= MISMATCH) return end;
    const inner = tag === Tag.XmlData && isWrapper() && !needsBodyLength ? messageWithin(value, end) : 0;
    if (inner !== 0) return unwrap(inner);
    if (isData || (isBroken && followsLengths)) {
      needsBodyLength = needsBodyLength || isBroken || messageWithin(value, end) !== 0;
      scan.lineBreaks += countLineBreaks(value, end);
    }
    if (tag !== Tag.XmlData) scan.fieldsEnd = Field.end(scan.fieldsEnd, Field.begin(tag, value), end);
    if (isBroken && !followsLengths) return end;
    followsDataLength = followsLengths && tag === Tag.DataLength && dataLength() !== 0;
  }
}

class Scanner {
  @inline static isDelimiter(at: usize): bool {
    return startsAlike(at, source().delimiter, source().delimiterBytes);
  }

  @inline static nextDelimiterOrLineEnd(from: usize): usize {
    const first = v128.load8_splat(source().delimiter);
    let end = UNFINISHED;
    for (let at = from; end === UNFINISHED && at < source().stop; ) {
      const bytes = v128.load(at);
      const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, first), Block.lineEnds(bytes)));
      at += ctz(found | 0x10000);
      if (found === 0 || at >= source().stop) continue;
      if (Scanner.isDelimiter(at) || isLineEnd(load<u8>(at))) end = at;
      at++;
    }
    return end;
  }
}

function endAtChecksum(value: usize, followsLengths: bool): usize {
  const end = Scan.endAtChecksum(value);
  return followsLengths && Scan.last.isCutShort ? MISMATCH : end;
}

/** 35=n carries another message, which is read in its place. */
function isWrapper(): bool {
  return Field.wholeLength(Field.get(Tag.MsgType)) === 1 && load<u8>(Field.start(Tag.MsgType)) === 0x6e;
}

function unwrap(inner: usize): usize {
  Scan.last.isWrapper = true;
  Scan.last.lineBreaks = countLineBreaks(source().delimiter, inner);
  return inner;
}

/** 0 unless the text is all digits. */
function numberIn(text: usize, end: usize): u32 {
  let number: u32 = 0;
  if (end - text > MAX_LENGTH_DIGITS) return 0;
  for (; text < end && isDigit(load<u8>(text)); text++) number = number * 10 + load<u8>(text) - Ascii.Zero;
  return text === end ? number : 0;
}

function dataLength(): u32 {
  const start = Field.start(Tag.DataLength);
  return numberIn(start, start + Field.wholeLength(Field.get(Tag.DataLength)));
}

/** The delimiter after BodyLength, or 0 if that is not the second field. */
function bodyLengthEnd(): usize {
  const field = source().delimiter + source().delimiterBytes;
  if (load<u16>(field) !== BODY_LENGTH) return 0;
  let end = field + 2;
  while (end < field + 2 + MAX_LENGTH_DIGITS && isDigit(load<u8>(end))) end++;
  return Scanner.isDelimiter(end) ? end : 0;
}

function bodyLength(): u32 {
  const end = bodyLengthEnd();
  return end === 0 ? 0 : numberIn(source().delimiter + source().delimiterBytes + 2, end);
}

/** Whether BodyLength leads to this delimiter. */
function isBodyEnd(delimiter: usize): bool {
  if (bodyLength() === 0) return false;
  const start = bodyLengthEnd();
  return skip(start, bodyLength(), false) === delimiter || skip(start, bodyLength(), true) === delimiter;
}

/** The delimiter after a value that goes on past a line end, if the body can be as long as that. */
function endOfBrokenValue(value: usize, lineEnd: usize): usize {
  const furthest = <u64>source().delimiter + (<u64>bodyLength() + 4) * max<u32>(source().delimiterBytes, 2) + 16;
  let end = lineEnd;
  while (end !== UNFINISHED && isLineEnd(load<u8>(end))) {
    if (<u64>end > furthest) return MISMATCH;
    end = Scanner.nextDelimiterOrLineEnd(end + 1);
  }
  return end !== UNFINISHED && messageWithin(value, end) !== 0 ? MISMATCH : end;
}

/** The delimiter after a data field. */
function endByLength(value: usize, length: u32): usize {
  let end = skip(value, length, false);
  if (end !== UNFINISHED && !Scanner.isDelimiter(end)) end = skip(value, length, true);
  return end === UNFINISHED || Scanner.isDelimiter(end) ? end : MISMATCH;
}

/** Goes past `length` bytes as they were sent: a delimiter was one byte, and so may a CR LF have been. */
function skip(from: usize, length: u32, joinsCrLf: bool): usize {
  let at = from;
  if (length > MAX_COUNTED_BYTES || (source().delimiterBytes === 1 && !joinsCrLf)) at += length;
  else {
    for (; length > 0 && at < source().stop; length--)
      at += Scanner.isDelimiter(at) ? source().delimiterBytes : joinsCrLf && load<u16>(at) === CR_LF ? 2 : 1;
  }
  return at < source().stop ? at : UNFINISHED;
}

function countLineBreaks(from: usize, to: usize): u32 {
  let breaks: u32 = 0;
  for (let at = from; at < to; at++) breaks += u32(isLineEnd(load<u8>(at)) && load<u16>(at) !== CR_LF);
  return breaks;
}

/** A second type is the rest of another message. */
function checkFields(): void {
  let hasType = false;
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if (tag === Tag.MsgType && hasType) fail(Fault.CutShort, Tag.CheckSum);
    if (Field.wholeLength(load<u64>(at)) > MAX_CELL_BYTES) fail(Fault.TooLong, tag);
    hasType = hasType || tag === Tag.MsgType;
  }
}
