import { setBatchKey } from "../base/batch";
import { Key, MAX_SHORT_KEY, setKey } from "../base/key";
import { Ask, Fault, Keyed, Tag } from "../generated/layout";
import { fail } from "./faults";
import { Field } from "./values";

/** What some exchanges put in OrderID before an order has one: "NONE". */
const NO_ID: u32 = 0x454e4f4e;

export class Ids {
  /** The key is blank if there is no such id. It does not point into the input. */
  @inline static read(key: Keyed, tag: u32): void {
    const start = Field.start(tag);
    const length = Field.length(tag);
    const short = Key.short(start, length & MAX_SHORT_KEY);
    v128.store(changetype<usize>(key), short);
    if (((length & ~MAX_SHORT_KEY) | i8x16.bitmask(short)) !== 0) readUnusual(key, tag);
    if (tag === Tag.OrderId && length === 4 && load<u32>(start) === NO_ID) Key.clear(key);
  }

  /** The key may point into the message. */
  static readInPlace(key: Keyed, tag: u32): void {
    requireText(tag);
    setKey(key, Field.start(tag), Field.length(tag));
  }
}

function readUnusual(key: Keyed, tag: u32): void {
  requireText(tag);
  setBatchKey(key, Field.start(tag), Field.length(tag));
}

/** An id is shown in findings, and may name an order of another file, so it must be text. */
function requireText(tag: u32): void {
  const start = Field.start(tag);
  const length = Field.length(tag);
  let bytes = i32x4.splat(0);
  for (let at: u32 = 0; at < length; at += 16)
    bytes = v128.or(bytes, v128.and(v128.load(start + at), Key.mask(min<u32>(length - at, 16))));
  if (i8x16.bitmask(bytes) !== 0 && Field.ask(Ask.IsText, tag) === 0) fail(Fault.Text, tag);
}
