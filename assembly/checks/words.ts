import { GOLDEN } from "../base/key";
import { Event, OrderWords, WordRules } from "../generated/layout";
import { checkAuditTrail } from "./audit-trail";
import { checkParameters } from "./parameters";

// The rules that read only an order's enum values. A log has few combinations of those, so their findings are cached.
// These rules get an `OrderWords` and a `WordRules`, and the cache key is the whole of both: a rule that needs
// anything else does not compile here, and belongs in `checkOrder`.

@unmanaged
class CacheEntry {
  firstWords: u64;
  /** With the address of the `WordRules`, which the host writes once for each distinct value and never changes. */
  lastWords: u64;
  findings: u64;
}

const KEY_WORD_BYTES: usize = 12;
const CACHE_BITS: u32 = 8;
const ENTRY_BYTES: u32 = 32;
const cache = memory.data(ENTRY_BYTES << CACHE_BITS, 16);

export function checkWords(order: Event, rules: WordRules): u64 {
  const words = changetype<usize>(order) + offsetof<Event>("type");
  const firstWords = load<u64>(words);
  const lastWords = <u64>load<u32>(words, 8) | ((<u64>changetype<usize>(rules)) << 32);
  const hash = (firstWords + rotl(lastWords, 3)) * GOLDEN;
  const entry = changetype<CacheEntry>(cache + <usize>(hash >> (64 - CACHE_BITS)) * ENTRY_BYTES);
  if (((entry.firstWords ^ firstWords) | (entry.lastWords ^ lastWords)) !== 0) {
    entry.firstWords = firstWords;
    entry.lastWords = lastWords;
    entry.findings = checkUncached(changetype<OrderWords>(words), rules);
  }
  return entry.findings;
}

function checkUncached(words: OrderWords, rules: WordRules): u64 {
  return checkParameters(words, rules) | checkAuditTrail(words, rules);
}

if (offsetof<OrderWords>() !== KEY_WORD_BYTES) ERROR("OrderWords has changed its size: change the cache key too");
