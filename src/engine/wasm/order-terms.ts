import {
  CAPACITIES,
  type Capacity,
  ORDER_TYPES,
  type OrderType,
  SIDES,
  type Side,
  VALIDITIES,
  type Validity,
} from "../../model/vocabulary.js";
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

/** Of an event or of an open order, whose cells lie alike. It is a class for the reason that `TrackedOrder` is. */
export class KernelTerms implements OrderTerms {
  readonly side: Side | undefined;
  readonly type: OrderType;
  readonly tif: Validity;
  readonly capacity: Capacity | undefined;
  readonly price: bigint;
  readonly qty: bigint;
  readonly stopPrice: bigint;
  readonly askPrice: bigint = 0n;
  readonly askQty: bigint = 0n;
  readonly lastPrice: bigint;

  constructor(kernel: Kernel, record: number) {
    const details = kernel.u32(record + EVENT.details);
    this.side = wordAt(kernel, record + EVENT.side, SIDES);
    this.type = wordAt(kernel, record + EVENT.type, ORDER_TYPES) ?? "limit";
    this.tif = wordAt(kernel, record + EVENT.tif, VALIDITIES) ?? "day";
    this.capacity = wordAt(kernel, record + EVENT.capacity, CAPACITIES);
    this.price = amountAt(kernel, record + EVENT.price, true);
    this.qty = amountAt(kernel, record + EVENT.qty, false);
    this.stopPrice = amountAt(kernel, details + DETAILS.stopPrice, true);
    this.lastPrice = amountAt(kernel, details + DETAILS.lastPrice, true);
    if (this.type !== "quote") return;
    const hasAskQty = kernel.count(details + DETAILS.askQty) !== 0;
    this.askPrice = amountAt(kernel, details + DETAILS.askPrice, true);
    this.askQty = hasAskQty ? amountAt(kernel, details + DETAILS.askQty, false) : this.qty;
  }
}
