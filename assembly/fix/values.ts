import { Key, setKey } from "../base/key";
import { Ask, DecimalStyle, Fault, Keyed, TAG_COUNT, Tag } from "../generated/layout";
import { badMessage } from "../host";
import { Ascii } from "../text/ascii";
import { NOT_A_NUMBER, Quick, readPrice, readQuantity } from "../text/number";
import { codeOf } from "../text/words";

// The values of the message in hand. A field is 64 bits: its value's address, its length and its tag's code.

/** A message that has been scanned. After it comes the last field with each tag. */
@unmanaged
export class Scanned {
  /** Its fields that have a tag which is read, in order. */
  fields: usize;
  fieldsEnd: usize;
  line: u32;
  bytes: u32;
  isCutShort: bool;
}

export const VALUES_OFFSET: u32 = 32;
export const VALUES_BYTES: u32 = (TAG_COUNT * 8 + 63) & ~63;
export const SCANNED_BYTES: u32 = VALUES_OFFSET + VALUES_BYTES;
/** By tag and byte, the meaning plus 1 of each value of one byte that has been met. Most coded values are such. */
const byteMeanings = memory.data(TAG_COUNT * 256, 16);

export let scanned = changetype<Scanned>(0);
let fault: u32 = Fault.Blank;
let faultTag: u32 = 0;

export class Field {
  @inline static of(tag: u32, start: usize, length: u32): u64 {
    return <u64>start | ((<u64>length) << 32) | ((<u64>tag) << 56);
  }

  /** Gives a field its length and keeps it. It gives the new end of the list of fields. */
  @inline static end(values: usize, listEnd: usize, field: u64, end: usize): usize {
    const whole = field | ((<u64>(end - <u32>field)) << 32);
    store<u64>(values + Field.tag(field) * 8, whole);
    store<u64>(listEnd, whole);
    return listEnd + min<u32>(Field.tag(field), 1) * 8;
  }

  @inline static tag(field: u64): u32 {
    return <u32>(field >> 56);
  }

  @inline static get(tag: u32): u64 {
    return load<u64>(changetype<usize>(scanned) + tag * 8, VALUES_OFFSET);
  }

  @inline static set(tag: u32, field: u64): void {
    store<u64>(changetype<usize>(scanned) + tag * 8, field, VALUES_OFFSET);
  }

  @inline static start(tag: u32): usize {
    return load<u32>(changetype<usize>(scanned) + tag * 8, VALUES_OFFSET);
  }

  @inline static length(tag: u32): u32 {
    return load<u32>(changetype<usize>(scanned) + tag * 8, VALUES_OFFSET + 4) & 0xffffff;
  }

  /** An empty value is as good as none. */
  @inline static has(tag: u32): bool {
    return Field.length(tag) !== 0;
  }

  @inline static ask(question: u32, tag: u32): u32 {
    return Field.has(tag) ? codeOf(question + tag, Field.start(tag), Field.length(tag)) : 0;
  }

  @inline static meaning(tag: u32): u32 {
    if (Field.length(tag) !== 1) return Field.ask(Ask.Meaning, tag);
    const known = byteMeanings + tag * 256 + load<u8>(Field.start(tag));
    return load<u8>(known) !== 0 ? load<u8>(known) - 1 : learnByte(known, tag);
  }

  @inline static firstOf(tag: u32, fallback: u32): u32 {
    return Field.has(tag) ? tag : fallback;
  }
}

function learnByte(place: usize, tag: u32): u32 {
  const meaning = Field.ask(Ask.Meaning, tag);
  if (meaning < 0xff) store<u8>(place, meaning + 1);
  return meaning;
}

export function selectMessage(message: Scanned): void {
  scanned = message;
  fault = Fault.Blank;
}

/** Only a message's first fault is kept. */
export function fail(problem: u32, tag: u32): void {
  if (fault !== Fault.Blank) return;
  fault = problem;
  faultTag = tag;
}

/** If there was a fault, the host stops the run, or else the caller skips the message. */
export function hasFailed(): bool {
  if (fault === Fault.Blank) return false;
  const problem = fault;
  fault = Fault.Blank;
  badMessage(problem, faultTag, Field.start(faultTag), Field.length(faultTag));
  return true;
}

/** A meaning that the user is told of if there is none. */
export function knownMeaning(tag: u32): u32 {
  const meaning = Field.meaning(tag);
  if (meaning === 0) Field.ask(Ask.Unknown, tag);
  return meaning;
}

export function priceIn(tag: u32): u64 {
  if (!Field.has(tag)) return 0;
  const start = Field.start(tag);
  let price = Quick.price(start, Field.length(tag), i8x16.splat(<i8>Ascii.Point), false);
  if (price === 0) price = readPrice(start, start + Field.length(tag), DecimalStyle.Strict);
  if (price === NOT_A_NUMBER) fail(Fault.Number, tag);
  return price;
}

export function quantityIn(tag: u32): u64 {
  if (!Field.has(tag)) return 0;
  const start = Field.start(tag);
  let qty = Quick.whole(start, Field.length(tag));
  if (qty === 0) qty = readQuantity(start, start + Field.length(tag), DecimalStyle.Strict);
  if (qty === NOT_A_NUMBER) fail(Fault.Number, tag);
  return qty;
}

/** What some exchanges put in OrderID before an order has one: "NONE". */
const NO_ID: u32 = 0x454e4f4e;

/** The key is blank if there is no such id. */
export function readKey(key: Keyed, tag: u32, scope: u32): void {
  const start = Field.start(tag);
  const length = Field.length(tag);
  setKey(key, start, tag === Tag.OrderId && length === 4 && load<u32>(start) === NO_ID ? 0 : length);
  key.scope = scope;
}

/** An id is shown in findings, and may name an order of another file, so it must be text. */
export function requireText(tag: u32): void {
  const start = Field.start(tag);
  const length = Field.length(tag);
  let bytes = i32x4.splat(0);
  for (let at: u32 = 0; at < length; at += 16)
    bytes = v128.or(bytes, v128.and(v128.load(start + at), Key.mask(min<u32>(length - at, 16))));
  if (i8x16.bitmask(bytes) !== 0 && Field.ask(Ask.IsText, tag) === 0) fail(Fault.Text, tag);
}
