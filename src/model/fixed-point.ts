import { withoutSpareZeros } from "./decimal-text.js";
import { PRICE_DECIMALS } from "./limits.js";

export const PRICE_SCALE = 10n ** BigInt(PRICE_DECIMALS);

/** A plain decimal in units of the eighth decimal, which are the kernel's. Further digits are cut. */
export function toUnits(decimal: string): bigint {
  const [whole = "", decimals = ""] = decimal.split(".");
  return BigInt(whole + decimals.slice(0, PRICE_DECIMALS).padEnd(PRICE_DECIMALS, "0"));
}

export function fromUnits(units: bigint): string {
  if (units < 0n) return `-${fromUnits(-units)}`;
  const digits = units.toString().padStart(PRICE_DECIMALS + 1, "0");
  return withoutSpareZeros(digits.slice(0, -PRICE_DECIMALS), digits.slice(-PRICE_DECIMALS));
}
