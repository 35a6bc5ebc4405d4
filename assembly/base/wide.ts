import { __multi3, __res128_hi } from "as-bignum/assembly/globals";

function compare128(leftLow: u64, leftHigh: u64, rightLow: u64, rightHigh: u64): i32 {
  if (leftHigh !== rightHigh) return leftHigh > rightHigh ? 1 : -1;
  return i32(leftLow > rightLow) - i32(leftLow < rightLow);
}

/** The sign of a × b − limit. */
export function compareProduct(a: u64, b: u64, limitLow: u64, limitHigh: u64): i32 {
  const low = __multi3(a, 0, b, 0);
  return compare128(low, __res128_hi, limitLow, limitHigh);
}

/** The sign of a × b − c × d. */
export function compareProducts(a: u64, b: u64, c: u64, d: u64): i32 {
  const low = __multi3(c, 0, d, 0);
  return compareProduct(a, b, low, __res128_hi);
}

export class Product {
  @inline static fits64(a: u64, b: u64): bool {
    return clz(a) + clz(b) >= 64;
  }

  @inline static isAbove(a: u64, b: u64, limitLow: u64, limitHigh: u64): bool {
    if (Product.fits64(a, b)) return a * b > limitLow && limitHigh === 0;
    return compareProduct(a, b, limitLow, limitHigh) > 0;
  }
}

// A sum is three 64-bit limbs in two's complement: 2^65 of the largest products fit in it.
export const SUM_BYTES: usize = 24;

class Limb {
  /** Gives the carry. */
  @inline static add(limb: usize, addend: u64, carry: u64): u64 {
    const partial = load<u64>(limb) + addend;
    const total = partial + carry;
    store<u64>(limb, total);
    return u64(partial < addend) | u64(total < partial);
  }
}

function addLimbs(sum: usize, low: u64, middle: u64, high: u64, carry: u64): void {
  Limb.add(sum + 16, high, Limb.add(sum + 8, middle, Limb.add(sum, low, carry)));
}

/** `sign` is 1 or -1. */
export function addProduct(sum: usize, a: u64, b: u64, sign: i32): void {
  if (b === 0) return;
  const low = __multi3(a, 0, b, 0);
  const flip = <u64>(<i64>(sign >> 1));
  addLimbs(sum, low ^ flip, __res128_hi ^ flip, flip, flip & 1);
}

export function addSum(sum: usize, other: usize, sign: i32): void {
  const flip = <u64>(<i64>(sign >> 1));
  addLimbs(sum, load<u64>(other) ^ flip, load<u64>(other, 8) ^ flip, load<u64>(other, 16) ^ flip, flip & 1);
}

export function copySum(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  store<u64>(to, load<u64>(from, 16), 16);
}

export function isNegative(sum: usize): bool {
  return load<i64>(sum, 16) < 0;
}
