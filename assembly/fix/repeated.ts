import { SECONDS_PER_DAY } from "../base/batch";
import { Key } from "../base/key";
import { Repeats, UNTIMED } from "../base/repeats";
import { Decoded, Message, Outcome, Trait } from "../generated/layout";
import { Counts } from "./counts";
import { day } from "./message-context";
import { recentMessages } from "./recent";
import { answerUncounted, markReported } from "./requests";

/** Set in the fingerprint of a message that was counted although it was marked as a resend. */
const AS_RESEND: u64 = 1;

let hasCountedResend = false;

export class Repeated {
  /** Whether the message has been counted already. If not, it is recorded. */
  @inline static check(decoded: Decoded): bool {
    if (decoded.fingerprint !== 0 && !Repeats.add(Repeated.fingerprintOf(decoded), day, Repeated.secondOf(decoded)))
      return true;
    return !(decoded.traits & Trait.HasContentId) && checkResend(decoded);
  }

  @inline static fingerprintOf(decoded: Decoded): u64 {
    return Key.mix(Key.mix(decoded.fingerprint, 0), decoded.scope >> 16);
  }

  /** Without a TransactTime, a drop copy's report has another time than the session's. */
  @inline static secondOf(decoded: Decoded): u32 {
    const isUntimed = (decoded.traits & (Trait.HasContentId | Trait.HasTransactTime)) === Trait.HasContentId;
    return isUntimed ? UNTIMED : decoded.time % SECONDS_PER_DAY;
  }
}

/** An original may also come after its resend. */
function checkResend(decoded: Decoded): bool {
  const fingerprint = Key.mix(decoded.idFingerprint, day) & ~AS_RESEND;
  const isResend = (decoded.traits & Trait.Resend) !== 0;
  if (hasCountedResend && recentMessages.has(fingerprint | AS_RESEND)) return true;
  if (isResend && recentMessages.has(fingerprint)) return true;
  if (isResend) hasCountedResend = true;
  recentMessages.add(isResend ? fingerprint | AS_RESEND : fingerprint);
  return false;
}

/** A report that a drop copy had first still answers its own session's request, which must not be counted as well. */
export function takeRepeat(decoded: Decoded): u32 {
  if (decoded.message !== Message.Report) return Outcome.Repeat;
  if ((decoded.scope & 0xffff) !== 0) markReported(decoded.scope & 0xffff, day);
  if (!(decoded.traits & (Trait.NamesMember | Trait.Resend))) Counts.all.repeatsByCompId++;
  answerUncounted(decoded);
  return Outcome.Repeat;
}
