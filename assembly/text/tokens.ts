import { GOLDEN, Key, MAX_SHORT_KEY, setKey } from "../base/key";
import { Pool, reserve } from "../base/memory";
import { Table } from "../base/table";
import { Keyed, MAX_CELL_BYTES, UNREADABLE } from "../generated/layout";
import { tokenCode } from "../host";

// The kernel knows no vocabulary. It asks the host about each raw token once, and remembers the answer.

@unmanaged
class Token extends Keyed {
  code: u32;
}

const TOKEN_BYTES: u32 = 32;
const RECENT_BITS: u32 = 12;
const RECENT_TOKENS: u32 = 1 << RECENT_BITS;
const RECENT_BYTES: u32 = 2 * RECENT_TOKENS * TOKEN_BYTES;
/** Enough for the longest row. */
const LENGTH_BITS: u32 = 21;
/** Past this the raw tokens are forgotten, so that a column of unique values cannot fill the memory. */
const MAX_REMEMBERED_BYTES: u32 = 8 << 20;
const FIELD_FLAGS: u32 = 256;
const wideFields = memory.data(FIELD_FLAGS);
const wanted = memory.data(offsetof<Keyed>(), 16);

let tokens = changetype<Table>(0);
let rememberedBytes: u32 = 0;
let dialect: u32 = 0;
/** A direct-mapped cache of short raw tokens in front of `words`. */
let recentTokens: usize = 0;

export function createTokens(): void {
  tokens = Table.create();
  recentTokens = reserve(RECENT_BYTES);
}

/** Forgets the raw tokens, unless they are of this dialect too: the host's number for how words are read, or 0. */
export function keepTokensOf(wantedDialect: u32): void {
  if (wantedDialect === 0 || wantedDialect !== dialect) forgetTokens();
  dialect = wantedDialect;
}

/** Another file may spell its words another way. */
export function forgetTokens(): void {
  for (let slot: u32 = 0; slot < tokens.slotCount; slot++) {
    const token = changetype<Token>(tokens.entryAt(slot));
    if (!token) continue;
    tokens.remove(changetype<usize>(token), Key.hash(token));
    Key.release(token);
    Pool.give(changetype<usize>(token), TOKEN_BYTES);
  }
  if (rememberedBytes !== 0) memory.fill(recentTokens, 0, RECENT_BYTES);
  rememberedBytes = 0;
  dialect = 0;
}

export class Tokens {
  /** Whether the cache may hold a token of this field that has more than eight bytes. */
  @inline static hasWide(field: u32): bool {
    return load<bool>(field % FIELD_FLAGS, wideFields);
  }

  /** Each field's part of the cache overlaps the others', but starts elsewhere. */
  @inline static cacheOf(field: u32): usize {
    return recentTokens + ((field * 157) & (RECENT_TOKENS - 1)) * TOKEN_BYTES;
  }

  /** Less the length and 1, it is what the cache keeps as `scope`. No field is 0, which marks an empty place. */
  @inline static tagOf(field: u32): u32 {
    return field << LENGTH_BITS;
  }

  /** The first 15 bytes of a raw token, in two halves. `before` and `after` are the addresses around it. */
  @inline static half(before: usize, after: usize, offset: usize): u64 {
    return load<u64>(before + offset, 1) & Key.halfMask(before - after, offset);
  }

  @inline static slotFor(cache: usize, low: u64, high: u64): Token {
    return changetype<Token>(cache + <usize>(((low + high) * GOLDEN) >> (64 - RECENT_BITS)) * TOKEN_BYTES);
  }

  @inline static differs(cached: Token, low: u64, high: u64, scope: u32): bool {
    return ((cached.keyLow ^ low) | (cached.keyHigh ^ high) | (cached.scope ^ scope)) !== 0;
  }

  @inline static codeOf(field: u32, text: usize, length: u32): u32 {
    const low = Tokens.half(text - 1, text + length, 0);
    const high = Tokens.half(text - 1, text + length, 8);
    const cached = Tokens.slotFor(Tokens.cacheOf(field), low, high);
    return Tokens.differs(cached, low, high, Tokens.tagOf(field) + ~length)
      ? fillCache(cached, field, text, length)
      : cached.code;
  }
}

export function codeOf(field: u32, text: usize, length: u32): u32 {
  return Tokens.codeOf(field, text, length);
}

function fillCache(cached: Token, field: u32, text: usize, length: u32): u32 {
  const code = lookUp(field, text, length);
  if (length > MAX_SHORT_KEY || code === UNREADABLE) return code;
  if (length > 8) store<bool>(field % FIELD_FLAGS, true, wideFields);
  cached.keyLow = Tokens.half(text - 1, text + length, 0);
  cached.keyHigh = Tokens.half(text - 1, text + length, 8);
  cached.scope = Tokens.tagOf(field) + ~length;
  cached.code = code;
  return code;
}

function lookUp(field: u32, text: usize, length: u32): u32 {
  if (length > MAX_CELL_BYTES) return UNREADABLE;
  const key = changetype<Keyed>(wanted);
  setKey(key, text, length);
  key.scope = field;
  const token = changetype<Token>(tokens.find(key, Key.hash(key)));
  return (token ? token : learn(key, tokenCode(field, text, length), length)).code;
}

function learn(key: Keyed, code: u32, length: u32): Token {
  if (rememberedBytes > MAX_REMEMBERED_BYTES) forgetTokens();
  rememberedBytes += TOKEN_BYTES + length;
  const token = changetype<Token>(Pool.take(TOKEN_BYTES));
  Key.keep(token, key);
  token.code = code;
  tokens.insert(changetype<usize>(token), Key.hash(token));
  return token;
}
