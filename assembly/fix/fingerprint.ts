import { GOLDEN, Key } from "../base/key";
import { Message, Tag } from "../generated/layout";
import { Tags } from "./tags";
import { Field } from "./values";

// A fingerprint of what makes a message the same as one that was sent before. It is a sum of terms, so that none waits
// for another. Each word of each tag has a multiplier of its own, so that no two differences cancel.

export class Fingerprint {
  @inline static of(message: u32, day: u32): u64 {
    const salt = Key.seeded(day);
    let fingerprint = salt + Fingerprint.field(salt, Tag.SenderCompId) + Fingerprint.field(salt, Tag.TargetCompId);
    fingerprint += Fingerprint.field(salt, Tag.MsgType) + Fingerprint.field(salt, Tag.ExecType);
    fingerprint += Fingerprint.field(salt, Tag.ExecId) + Fingerprint.field(salt, Tag.QuoteId);
    fingerprint +=
      Fingerprint.field(salt, Tag.OrderId) +
      Fingerprint.field(salt, Tag.ClOrdId) +
      Fingerprint.field(salt, Tag.OrigClOrdId);
    if (Field.has(Tag.ExecId) || Field.has(Tag.QuoteId)) return fingerprint;
    return Field.has(Tag.ClOrdId) && message !== Message.Report
      ? fingerprint
      : fingerprint + Fingerprint.field(salt, Tag.MsgSeqNum);
  }

  @inline static field(salt: u64, tag: u32): u64 {
    return Field.has(tag) ? Fingerprint.text(salt, tag, Field.start(tag), Field.length(tag)) : 0;
  }

  /** Nothing checks a fingerprint against its text, so it must be stronger than the hash of a key. */
  @inline static text(salt: u64, tag: u32, start: usize, length: u32): u64 {
    if (length < 8) return Key.mix(salt, Tags.rawToken(start, length)) * Fingerprint.multiplier(tag, 0);
    if (length > 16) return longTerm(salt, start, length) * Fingerprint.multiplier(tag, 1);
    const front = Key.mix(salt, load<u64>(start)) * Fingerprint.multiplier(tag, 2);
    return front + (Key.mix(salt, load<u64>(start + length - 8)) + length) * Fingerprint.multiplier(tag, 3);
  }

  /** Odd, and worked out by the compiler. */
  @inline static multiplier(tag: u32, word: u32): u64 {
    return Key.mix(Key.mix(GOLDEN, tag), word) | 1;
  }
}

function longTerm(salt: u64, text: usize, length: u32): u64 {
  let state = salt + length;
  for (let at: u32 = 0; at < length; at += 8) state = Key.mix(Key.mix(state, load<u64>(text + min(at, length - 8))), 0);
  return state;
}
