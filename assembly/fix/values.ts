import { Line, reserve } from "../base/memory";
import { Ask, Fault, MAX_ROW_BYTES, TAG_COUNT, Tag } from "../generated/layout";
import { badMessage } from "../host";
import { isDigit } from "../text/ascii";
import { codeOf, Words } from "../text/words";

// The values of the message in hand. A field is 64 bits: its value's address, its length and its tag's code.

@unmanaged
class Scanned {
  /** Its fields, in order. Those with a tag that is not read may be left out. */
  fields: usize;
  fieldsEnd: usize;
  /** The layout whose tags alone have values, or 0. */
  layout: usize;
  isCutShort: bool;
  /** The bit of every tag that it may have. */
  tags: u64;
}

const VALUES_BYTES: u32 = (TAG_COUNT * 8 + 63) & ~63;
const scanned = memory.data(offsetof<Scanned>(), 16);
/** The last field with each tag. */
const values = memory.data(VALUES_BYTES, 16);
/** By tag and byte, the meaning of each value of one byte that has been met. Most coded values are such. */
const byteMeanings = memory.data(TAG_COUNT * 256, 16);

export function createValues(): void {
  // A field has at least three bytes.
  Scan.last.fields = reserve(MAX_ROW_BYTES * 3);
}

export function clearValues(layout: usize, tags: u64): void {
  for (let at: u32 = 0; at < VALUES_BYTES; at += 64) Line.clear(values + at);
  Scan.last.layout = layout;
  Scan.last.tags = tags;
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
  @inline static of(tag: u32, start: usize, length: u32): u64 {
    return <u64>start | ((<u64>length) << 32) | ((<u64>tag) << 56);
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
  @inline static askQuickly(question: u32, tag: u32): u32 {
    return Field.has(tag) ? Words.codeOf(question + tag, Field.start(tag), Field.length(tag)) : 0;
  }

  @inline static meaning(tag: u32): u32 {
    return Field.has(tag) ? meaningOf(tag) : 0;
  }

  /** A meaning that the user is told of if there is none. */
  @inline static knownMeaning(tag: u32): u32 {
    return Field.has(tag) ? knownMeaningOf(tag) : 0;
  }

  /** The meaning of a value of one byte that has been met, and otherwise 0. */
  @inline static byteMeaning(tag: u32): u32 {
    return Field.length(tag) === 1 ? load<u8>(tag * 256 + load<u8>(Field.start(tag)), byteMeanings) : 0;
  }

  /** These two spare the call, for the tags that most messages have. */
  @inline static quickMeaning(tag: u32): u32 {
    const meaning = Field.byteMeaning(tag);
    return meaning !== 0 ? meaning : Field.meaning(tag);
  }

  @inline static quickKnownMeaning(tag: u32): u32 {
    const meaning = Field.byteMeaning(tag);
    return meaning !== 0 ? meaning : Field.knownMeaning(tag);
  }

  @inline static firstOf(tag: u32, fallback: u32): u32 {
    return Field.has(tag) ? tag : fallback;
  }
}

function meaningOf(tag: u32): u32 {
  let meaning = Field.byteMeaning(tag);
  if (meaning !== 0) return meaning;
  meaning = Field.ask(Ask.Meaning, tag);
  if (Field.length(tag) === 1 && meaning <= 0xff)
    store<u8>(tag * 256 + load<u8>(Field.start(tag)), meaning, byteMeanings);
  return meaning;
}

function knownMeaningOf(tag: u32): u32 {
  const meaning = meaningOf(tag);
  if (meaning === 0) noteUnknown(tag);
  return meaning;
}

/** Stands for a fault in a message that is read ahead of its turn, when the user cannot be told anything yet. */
const NOT_YET: u32 = 0xff;

let isAhead = false;
let fault: u32 = Fault.Blank;
let faultTag: u32 = 0;

export function setReadingAhead(ahead: bool): void {
  isAhead = ahead;
}

/** If the message is being read ahead, it is read again when its turn comes. */
export function putOff(): void {
  if (isAhead) fail(NOT_YET, Tag.Blank);
}

export function noteUnknown(tag: u32): void {
  if (isAhead) putOff();
  else Field.ask(Ask.Unknown, tag);
}

/** Only a message's first fault is kept. */
export function fail(problem: u32, tag: u32): void {
  if (fault !== Fault.Blank) return;
  fault = problem;
  faultTag = tag;
}

/** For a value that a message lacks. The values in hand may be another message's by then. */
export function failForLackOf(problem: u32, tag: u32): void {
  if (fault === Fault.Blank) Field.set(tag, 0);
  fail(problem, tag);
}

/** A message that is read ahead meets its fault again when its turn comes. */
export class Faults {
  @inline static get isPending(): bool {
    return fault !== Fault.Blank;
  }

  @inline static forget(): void {
    fault = Fault.Blank;
  }
}

/** If there was a fault, the host stops the run, or else the caller skips the message. */
export function hasFailed(): bool {
  if (fault === Fault.Blank) return false;
  const problem = fault;
  fault = Fault.Blank;
  badMessage(problem, faultTag, Field.start(faultTag), Field.wholeLength(Field.get(faultTag)));
  return true;
}
