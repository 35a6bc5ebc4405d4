import { CAPACITIES, ORDER_TYPES, SIDES, VALIDITIES } from "../../model/vocabulary.js";
import type { OrderTerms } from "../order-terms.js";
import type { Kernel } from "./instance.js";
import { DETAILS, EVENT } from "./records.js";

const PRICE_BITS = 2n ** 63n - 1n;

// Orders repeat a few prices and sizes, which then share their BigInts.
const RECENT_BITS = 8;
const recentHalves = new Int32Array(2 << RECENT_BITS);
const recentAmounts: bigint[] = Array(1 << RECENT_BITS).fill(0n);

/** Most amounts are blank, and a BigInt costs more than the two loads that show it. */
function amountAt({ view }: Kernel, address: number, isPrice: boolean): bigint {
  const [low, high] = [view.getInt32(address, true), view.getInt32(address + 4, true)];
  if ((low | high) === 0 || (high < 0 && (!isPrice || (low & high) === -1))) return 0n;
  if (high < 0) return view.getBigUint64(address, true) & PRICE_BITS;
  const slot = Math.imul(low ^ high, 0x9e3779b1) >>> (32 - RECENT_BITS);
  if (recentHalves[2 * slot] !== low || recentHalves[2 * slot + 1] !== high) {
    recentHalves[2 * slot] = low;
    recentHalves[2 * slot + 1] = high;
    recentAmounts[slot] = view.getBigUint64(address, true);
  }
  return recentAmounts[slot] as bigint;
}

const wordAt = <Word>({ bytes }: Kernel, address: number, words: readonly Word[]): Word | undefined =>
  bytes[address] === 0 ? undefined : words[(bytes[address] as number) - 1];

/** Of an event or of an open order, whose cells lie alike. */
export function readTerms(kernel: Kernel, record: number): OrderTerms {
  const details = kernel.u32(record + EVENT.details);
  const type = wordAt(kernel, record + EVENT.type, ORDER_TYPES) ?? "limit";
  const qty = amountAt(kernel, record + EVENT.qty, false);
  const isQuote = type === "quote";
  const hasAskQty = isQuote && kernel.count(details + DETAILS.askQty) !== 0;
  return {
    side: wordAt(kernel, record + EVENT.side, SIDES),
    type,
    tif: wordAt(kernel, record + EVENT.tif, VALIDITIES) ?? "day",
    capacity: wordAt(kernel, record + EVENT.capacity, CAPACITIES),
    price: amountAt(kernel, record + EVENT.price, true),
    qty,
    stopPrice: amountAt(kernel, details + DETAILS.stopPrice, true),
    askPrice: isQuote ? amountAt(kernel, details + DETAILS.askPrice, true) : 0n,
    askQty: hasAskQty ? amountAt(kernel, details + DETAILS.askQty, false) : isQuote ? qty : 0n,
    lastPrice: amountAt(kernel, details + DETAILS.lastPrice, true),
  };
}
