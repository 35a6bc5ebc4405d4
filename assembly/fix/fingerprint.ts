import { Quantity } from "../base/amount";
import { GOLDEN, Key } from "../base/key";
import { Decoded, Message, Tag, Trait } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { Tags } from "./tags";
import { Field } from "./values";

// Fingerprints of what makes a message the same as another. Each is a sum of terms, so that none waits for another.
// Each word of each tag has a multiplier of its own, so that no two differences cancel.

/** Where the fraction of a second starts, in a UTC time and in epoch nanoseconds. */
const FRACTION_IN_TIME: u32 = 18;
const FRACTION_IN_EPOCH: u32 = 10;

export class Fingerprint {
  /** Whether a report can be told from all others by its content, on whichever session it comes. */
  @inline static hasContentId(message: u32): bool {
    const lengths = Field.length(Tag.ExecId) | Field.length(Tag.TransactTime) | Field.length(Tag.TransactNanos);
    return message === Message.Report && lengths !== 0;
  }

  /** For a report whose quantities have been read. The instrument is added later, when its id is the run's own. */
  @inline static byContent(report: Decoded): void {
    const salt = Key.seeded(0);
    const execId = Fingerprint.field(salt, Tag.ExecId);
    let sum = execId + Fingerprint.field(salt, Tag.OrderId) + Fingerprint.number(salt, report.execution, Tag.ExecType);
    sum += Fingerprint.number(salt, Quantity.pieces(report.qty), Tag.OrderQty);
    sum += Fingerprint.number(salt, Quantity.pieces(report.filledQty), Tag.CumQty);
    sum += Fingerprint.number(salt, Quantity.pieces(report.leavesQty), Tag.LeavesQty);
    sum += Fingerprint.number(salt, Quantity.pieces(report.lastQty), Tag.LastQty);
    const isTimed = (Field.length(Tag.TransactTime) | Field.length(Tag.TransactNanos)) !== 0;
    if (isTimed) sum += Fingerprint.transactTime(salt, report.time);
    const hasExecId = Fingerprint.isExecId(Tag.ExecId);
    if (!hasExecId) sum += Fingerprint.number(salt, report.price, Tag.Price);
    if (!report.hasOrderId || !(hasExecId || isTimed)) sum += fingerprintOf(Tag.ClOrdId, Tag.ClOrdId);
    report.fingerprint = sum;
    report.idFingerprint = hasExecId ? execId : 0;
    report.traits |= <u8>(isTimed ? Trait.HasContentId | Trait.HasTransactTime : Trait.HasContentId);
  }

  /** Some venues send 0 on every report. */
  @inline static isExecId(tag: u32): bool {
    return Field.length(tag) > 1 || (Field.has(tag) && load<u8>(Field.start(tag)) !== Ascii.Zero);
  }

  /** Zeros that end the fraction make no difference. */
  @inline static transactTime(salt: u64, time: u32): u64 {
    const tag = Field.firstOf(Tag.TransactTime, Tag.TransactNanos);
    const offset = load<u8>(Field.start(tag), 8) === Ascii.Minus ? FRACTION_IN_TIME : FRACTION_IN_EPOCH;
    const mask = Key.mask(min<i32>(max<i32>(Field.length(tag) - offset, 0), 16));
    const digits = v128.and(i8x16.sub(v128.load(Field.start(tag) + offset), i8x16.splat(<i8>Ascii.Zero)), mask);
    // Each digit takes half a byte.
    const fraction = i64x2.extract_lane(digits, 0) | (i64x2.extract_lane(digits, 1) << 4);
    return Fingerprint.number(salt, fraction, Tag.TransactNanos) + Fingerprint.number(salt, time, Tag.TransactTime);
  }

  @inline static number(salt: u64, number: u64, tag: u32): u64 {
    return Key.mix(salt, number) * Fingerprint.multiplier(tag, 4);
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

/** Of the value of `tag`, as if it were that of `asTag`. It is 0 for a blank. */
export function fingerprintOf(tag: u32, asTag: u32): u64 {
  return Field.has(tag) ? Fingerprint.text(Key.seeded(0), asTag, Field.start(tag), Field.length(tag)) : 0;
}

/** For a message with no content id: one fingerprint that its resend shares, and one that only a copy of it has. */
export function fingerprintByHeader(decoded: Decoded): void {
  const salt = Key.seeded(0);
  let ids = Fingerprint.field(salt, Tag.SenderCompId) + Fingerprint.field(salt, Tag.TargetCompId);
  ids += Fingerprint.field(salt, Tag.MsgType) + Fingerprint.field(salt, Tag.ExecType);
  ids += Fingerprint.field(salt, Tag.ExecId) + Fingerprint.field(salt, Tag.QuoteId);
  ids += Fingerprint.field(salt, Tag.OrderId) + Fingerprint.field(salt, Tag.ClOrdId);
  ids += Fingerprint.field(salt, Tag.OrigClOrdId);
  const sequence = Fingerprint.field(salt, Tag.MsgSeqNum);
  const hasOwnId =
    Field.has(Tag.ExecId) || Field.has(Tag.QuoteId) || (Field.has(Tag.ClOrdId) && decoded.message !== Message.Report);
  decoded.idFingerprint = hasOwnId ? ids : ids + sequence;
  const hasHeader = Field.has(Tag.MsgSeqNum) && Field.has(Tag.SendingTime);
  decoded.fingerprint = hasHeader ? ids + sequence + Fingerprint.field(salt, Tag.SendingTime) : 0;
}
