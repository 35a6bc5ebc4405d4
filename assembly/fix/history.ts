import { GOLDEN, Key, lengthOf, textOf } from "../base/key";
import { reserve } from "../base/memory";
import { Decoded, Keyed, REMEMBERED_MESSAGES, Tag, Trait } from "../generated/layout";
import { Fingerprint } from "./fingerprint";
import { day } from "./message-context";

// Fingerprints of 63 bits of what has been counted. Most logs never look one up, so they are only appended to a list,
// and the index catches up when it is asked.

const INDEX_BITS: u32 = 22;
const INDEX_BYTES: u32 = 4 << INDEX_BITS;
/** Set in the fingerprint of a message that was counted although it was marked as a resend. */
const AS_RESEND: u64 = 1;

let list: usize = 0;
let listed: u32 = 0;
/** Places in the list, plus one. It is never half full, so a probe ends. */
let index: usize = 0;
let indexed: u32 = 0;
let countedAResend = false;

export function createHistory(): void {
  list = reserve(REMEMBERED_MESSAGES * 2 * 8);
}

function forgetOlderHalf(): void {
  memory.copy(list, list + REMEMBERED_MESSAGES * 8, REMEMBERED_MESSAGES * 8);
  if (indexed !== 0) memory.fill(index, 0, INDEX_BYTES);
  listed = REMEMBERED_MESSAGES;
  indexed = 0;
}

/** The place in the index that holds the fingerprint, or the empty one where it belongs. */
function placeOf(fingerprint: u64): usize {
  let offset = <u32>((fingerprint * GOLDEN) >> (64 - INDEX_BITS)) * 4;
  for (let entry = load<u32>(index + offset); entry !== 0; entry = load<u32>(index + offset)) {
    if (load<u64>(list + (entry - 1) * 8) === fingerprint) break;
    offset = (offset + 4) & (INDEX_BYTES - 1);
  }
  return index + offset;
}

function isRemembered(fingerprint: u64): bool {
  if (index === 0) index = reserve(INDEX_BYTES);
  for (; indexed < listed; indexed++) store<u32>(placeOf(load<u64>(list + indexed * 8)), indexed + 1);
  return load<u32>(placeOf(fingerprint)) !== 0;
}

export class History {
  /** Whether the message has been counted already. An original may also come after its resend. */
  @inline static isRepeat(decoded: Decoded): bool {
    const fingerprint = decoded.fingerprint & ~AS_RESEND;
    const isResend = (decoded.traits & Trait.Resend) !== 0;
    if ((countedAResend && isRemembered(fingerprint | AS_RESEND)) || (isResend && isRemembered(fingerprint)))
      return true;
    if (isResend) countedAResend = true;
    History.remember(isResend ? fingerprint | AS_RESEND : fingerprint);
    return false;
  }

  @inline static remember(fingerprint: u64): void {
    if (listed === REMEMBERED_MESSAGES * 2) forgetOlderHalf();
    store<u64>(list + listed++ * 8, fingerprint);
  }
}

let hasMassCancelled = false;

function fingerprintOf(id: Keyed, scope: u32): u64 {
  const salt = Key.seeded(((<u64>scope) << 32) | day);
  return salt + Fingerprint.text(salt, Tag.AffectedOrderId, textOf(id), lengthOf(id));
}

/** A mass cancel may be followed by a report for each of its orders. */
export function rememberMassCancelled(id: Keyed, scope: u32): void {
  hasMassCancelled = true;
  History.remember(fingerprintOf(id, scope));
}

export function wasMassCancelled(id: Keyed, scope: u32): bool {
  return hasMassCancelled && !Key.isBlank(id) && isRemembered(fingerprintOf(id, scope));
}
