import { DEFINITIONS } from "../../findings/definitions.js";
import { CODES } from "../../model/codes.js";
import { halvesOf } from "./bits.js";
import { ControlBits } from "./constants.js";
import type { Kernel } from "./instance.js";
import type { LiveRules } from "./live-rules.js";
import { DETAILS, EVENT } from "./records.js";

const CACHEABLE_CODES = CODES.filter((code) => DEFINITIONS[code].cacheable);
const [CACHEABLE_LOW, CACHEABLE_HIGH] = halvesOf(CACHEABLE_CODES);
const CACHEABLE_BITS = CACHEABLE_CODES.map((code) => CODES.indexOf(code));

const isGiven = (kernel: Kernel, amount: number): number =>
  (kernel.u32(amount) | kernel.u32(amount + 4)) === 0 ? 0 : 1;

/**
 * A small integer that is the same for all orders under these rules whose findings read the same, or `undefined` if a
 * finding's wording depends on more of the order. `low` and `high` are the findings' bits.
 */
export function wordingKey(
  kernel: Kernel,
  event: number,
  { knownPrices }: LiveRules,
  controlBits: number,
  low: number,
  high: number,
): number | undefined {
  if (((low & ~CACHEABLE_LOW) | (high & ~CACHEABLE_HIGH)) !== 0) return undefined;
  let key = 0;
  for (const bit of CACHEABLE_BITS) key = (key << 1) | (((bit < 32 ? low : high) >>> (bit & 31)) & 1);
  const details = kernel.u32(event + EVENT.details);
  const given = isGiven(kernel, details + DETAILS.lastPrice) | (isGiven(kernel, details + DETAILS.auctionPrice) << 1);
  return (key << 3) | (controlBits & ControlBits.CollarBasisPoints ? 4 : 0) | given | knownPrices;
}
