import { GOLDEN } from "../base/key";
import { Event, InstrumentRules } from "../generated/layout";
import { checkAuditTrail } from "./audit-trail";
import { checkParameters } from "./parameters";

// The rules that look only at an order's words. A log has few combinations of those, so their findings are kept.

@unmanaged
class Verdict {
  firstWords: u64;
  lastWords: u64;
  findings: u64;
}

const VERDICT_BITS: u32 = 8;
const VERDICT_BYTES: u32 = 32;
const verdicts = memory.data(VERDICT_BYTES << VERDICT_BITS, 16);

/** Looks at the twelve words from the type to the account, and the rules' rules for them. */
export function checkWords(order: Event, rules: InstrumentRules): u64 {
  const words = changetype<usize>(order) + offsetof<Event>("type");
  const firstWords = load<u64>(words);
  const lastWords = <u64>load<u32>(words, 8) | ((<u64>rules.wordRules) << 32);
  const hash = (firstWords + rotl(lastWords, 3)) * GOLDEN;
  const verdict = changetype<Verdict>(verdicts + <usize>(hash >> (64 - VERDICT_BITS)) * VERDICT_BYTES);
  if (((verdict.firstWords ^ firstWords) | (verdict.lastWords ^ lastWords)) !== 0) {
    verdict.firstWords = firstWords;
    verdict.lastWords = lastWords;
    verdict.findings = checkParameters(order, rules) | checkAuditTrail(order, rules);
  }
  return verdict.findings;
}

assert(offsetof<Event>("flags") - offsetof<Event>("type") === 12);
