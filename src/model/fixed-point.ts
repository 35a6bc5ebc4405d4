import { PRICE_DECIMALS } from "./limits.js";

export const PRICE_SCALE = 10n ** BigInt(PRICE_DECIMALS);

const ZEROS = "0".repeat(PRICE_DECIMALS);

/** A plain decimal in units of the eighth decimal, which are the kernel's. Further digits are cut. */
export function toUnits(decimal: string): bigint {
  const point = decimal.indexOf(".");
  if (point < 0) return BigInt(decimal) * PRICE_SCALE;
  const decimals = decimal.slice(point + 1, point + 1 + PRICE_DECIMALS);
  return BigInt(decimal.slice(0, point) + decimals + ZEROS.slice(decimals.length));
}

export function fromUnits(units: bigint): string {
  if (units < 0n) return `-${fromUnits(-units)}`;
  const digits = units.toString().padStart(PRICE_DECIMALS + 1, "0");
  const point = digits.length - PRICE_DECIMALS;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}
