import { Line, reserve } from "../base/memory";
import { MAX_ROW_BYTES, TAG_COUNT } from "../generated/layout";
import { isDigit } from "../text/ascii";
import { codeOf, Tokens } from "../text/tokens";

// The values of the current message. A field is 64 bits: its value's address, its length and its tag's code.

@unmanaged
class Scanned {
  /** Its fields, in order. Those with a tag that is not read may be left out. */
  fields: usize;
  fieldsEnd: usize;
  /** The layout whose tags alone have values, or 0. */
  layout: usize;
  /** The line ends within its values. */
  lineBreaks: u32;
  isCutShort: bool;
  /** It only carries another message, which starts at its end. */
  isWrapper: bool;
  /** The bit of every tag that it may have. */
  tags: u64;
}

const VALUES_BYTES: u32 = (TAG_COUNT * 8 + 63) & ~63;
const scanned = memory.data(offsetof<Scanned>(), 16);
/** The last field with each tag. */
const values = memory.data(VALUES_BYTES, 16);
const savedValues = memory.data(VALUES_BYTES, 16);

export function createValues(): void {
  // A field has at least three bytes.
  Scan.last.fields = reserve(MAX_ROW_BYTES * 3);
}

export function clearValues(layout: usize, tags: u64): void {
  for (let at: u32 = 0; at < VALUES_BYTES; at += 64) Line.clear(values + at);
  Scan.last.layout = layout;
  Scan.last.tags = tags;
}

/** Keeps the values as they are now, for a message whose entries each start from them. */
export function saveValues(): void {
  memory.copy(savedValues, values, VALUES_BYTES);
}

export function restoreValues(): void {
  memory.copy(values, savedValues, VALUES_BYTES);
}

export class Scan {
  @inline static get last(): Scanned {
    return changetype<Scanned>(scanned);
  }

  /** Spares looking for each of some rare tags. */
  @inline static mayHave(tags: u64): bool {
    return (Scan.last.tags & tags) !== 0;
  }

  /** Gives the end of up to three digits. No delimiter need follow them. */
  @inline static endAtChecksum(value: usize): usize {
    Scan.last.isCutShort = !isDigit(load<u8>(value));
    if (Scan.last.isCutShort) return value;
    if (!isDigit(load<u8>(value, 1))) return value + 1;
    return isDigit(load<u8>(value, 2)) ? value + 3 : value + 2;
  }
}

export class Field {
  /** A field with all but its length. */
  @inline static begin(tag: u32, start: usize): u64 {
    return <u64>start | ((<u64>tag) << 56);
  }

  /** Gives a field its length and keeps it. It gives the new end of the list of fields. */
  @inline static end(listEnd: usize, field: u64, end: usize): usize {
    const whole = field | ((<u64>(end - <u32>field)) << 32);
    Field.set(Field.tag(field), whole);
    store<u64>(listEnd, whole);
    return listEnd + min<u32>(Field.tag(field), 1) * 8;
  }

  @inline static tag(field: u64): u32 {
    return <u32>(field >> 56);
  }

  @inline static placeOf(tag: u32): usize {
    return values + tag * 8;
  }

  @inline static get(tag: u32): u64 {
    return load<u64>(tag * 8, values);
  }

  @inline static set(tag: u32, field: u64): void {
    store<u64>(tag * 8, field, values);
  }

  @inline static start(tag: u32): usize {
    return load<u32>(tag * 8, values);
  }

  /** For a message with no value that is too long. */
  @inline static length(tag: u32): u32 {
    return load<u16>(tag * 8, values + 4);
  }

  @inline static wholeLength(field: u64): u32 {
    return <u32>(field >> 32) & 0xffffff;
  }

  /** An empty value is as good as none. */
  @inline static has(tag: u32): bool {
    return Field.length(tag) !== 0;
  }

  @inline static ask(question: u32, tag: u32): u32 {
    return Field.has(tag) ? codeOf(question + tag, Field.start(tag), Field.length(tag)) : 0;
  }

  /** `ask` with no call, for what is asked of every message. */
  @inline static askFast(question: u32, tag: u32): u32 {
    return Field.has(tag) ? Tokens.codeOf(question + tag, Field.start(tag), Field.length(tag)) : 0;
  }

  @inline static firstOf(tag: u32, fallback: u32): u32 {
    return Field.has(tag) ? tag : fallback;
  }
}
