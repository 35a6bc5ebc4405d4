import { Keyed } from "../generated/layout";
import { copyVectors, Pool } from "./memory";

// A key of up to 15 bytes is the text itself, padded with its length. A longer one is a hash of the whole text,
// its address, its length and a marker. Keys are always compared exactly; the hash only saves looking.

export const MAX_SHORT_KEY: u32 = 15;
const LONG_MARKER: u64 = (<u64>0xff) << 56;
const ADDRESS_MASK: u64 = 0xffffffff;
/** 2^64 over the golden ratio: the top bits of a product with it are well spread. */
export const GOLDEN: u64 = 0x9e3779b97f4a7c15;
const FINAL_MIX: u64 = 0xd6e8feb86659fd93;
const prefixMasks = memory.data<i64>([-1, -1, 0, 0], 16);

let seed: u64 = 0;

/** No result depends on the seed. It keeps ids from being chosen to collide. */
export function seedHashes(low: u32, high: u32): void {
  seed = ((<u64>high) << 32) | low;
}

export class Key {
  /** Ones in the first `length` bytes, for up to 16. */
  @inline static mask(length: u32): v128 {
    return v128.load(prefixMasks + 16 - length);
  }

  /** Half of the mask for the low four bits of a length, which is given as its complement. */
  @inline static halfMask(complement: u32, offset: usize): u64 {
    return load<u64>((complement & MAX_SHORT_KEY) + offset, prefixMasks + 1);
  }

  @inline static short(text: usize, length: u32): v128 {
    return v128.bitselect(v128.load(text), i8x16.splat(<i8>length), Key.mask(length));
  }

  @inline static isBlank(entry: Keyed): bool {
    return entry.keyHigh === 0;
  }

  @inline static isLong(entry: Keyed): bool {
    return <i64>entry.keyHigh < 0;
  }

  @inline static mix(state: u64, word: u64): u64 {
    const product = (state ^ word) * GOLDEN;
    return product ^ (product >> 32);
  }

  /** A state to mix further words into. */
  @inline static seeded(word: u64): u64 {
    return Key.mix(seed, word);
  }

  @inline static hash(entry: Keyed): u32 {
    const high = select<u64>(0, entry.keyHigh, Key.isLong(entry));
    return <u32>(((Key.mix(Key.mix(seed, entry.keyLow), high) + entry.scope) * FINAL_MIX) >> 32);
  }

  @inline static hashText(text: usize, length: u32): u64 {
    let state = seed + length * FINAL_MIX;
    for (; length > 16; length -= 16, text += 16) state = Key.mix(Key.mix(state, load<u64>(text)), load<u64>(text, 8));
    const mask = prefixMasks + 16 - length;
    return Key.mix(Key.mix(state, load<u64>(text) & load<u64>(mask)), load<u64>(text, 8) & load<u64>(mask, 8));
  }

  @inline static same(left: Keyed, right: Keyed): bool {
    if (((left.keyLow ^ right.keyLow) | (left.scope ^ right.scope)) !== 0) return false;
    return left.keyHigh === right.keyHigh || sameLongText(left, right);
  }

  @inline static clear(entry: Keyed): void {
    v128.store(changetype<usize>(entry), i32x4.splat(0));
  }

  /** The copy shares a long key's text. */
  @inline static copy(to: Keyed, from: Keyed): void {
    v128.store(changetype<usize>(to), v128.load(changetype<usize>(from)));
  }

  /** The copy owns its text, until `release`. */
  @inline static keep(to: Keyed, from: Keyed): void {
    Key.copy(to, from);
    to.scope = from.scope;
    if (Key.isLong(from)) moveText(to, Pool.take(lengthOf(from)));
  }

  @inline static release(entry: Keyed): void {
    if (Key.isLong(entry)) Pool.give(textOf(entry), lengthOf(entry));
  }
}

export function textOf(entry: Keyed): usize {
  return Key.isLong(entry) ? <usize>(entry.keyHigh & ADDRESS_MASK) : changetype<usize>(entry);
}

export function lengthOf(entry: Keyed): u32 {
  return Key.isLong(entry) ? <u32>(entry.keyHigh >> 32) & 0xffff : <u32>(entry.keyHigh >> 56);
}

/** Copies a long key's text to `to`, which has room for whole vectors, and points the key at it. */
export function moveText(entry: Keyed, to: usize): void {
  copyVectors(to, textOf(entry), lengthOf(entry));
  entry.keyHigh = (entry.keyHigh & ~ADDRESS_MASK) | to;
}

/** A long key points at `text`, which must outlive it. */
export function setKey(entry: Keyed, text: usize, length: u32): void {
  if (length <= MAX_SHORT_KEY) {
    v128.store(changetype<usize>(entry), Key.short(text, length));
    return;
  }
  entry.keyLow = Key.hashText(text, length);
  entry.keyHigh = LONG_MARKER | ((<u64>length) << 32) | text;
}

function sameLongText(left: Keyed, right: Keyed): bool {
  if (!Key.isLong(left) || left.keyHigh >> 32 !== right.keyHigh >> 32) return false;
  const leftText = textOf(left);
  const rightText = textOf(right);
  const last = lengthOf(left) - 16;
  let difference = v128.xor(v128.load(leftText + last), v128.load(rightText + last));
  for (let at: u32 = 0; at < last; at += 16) {
    difference = v128.or(difference, v128.xor(v128.load(leftText + at), v128.load(rightText + at)));
  }
  return !v128.any_true(difference);
}
