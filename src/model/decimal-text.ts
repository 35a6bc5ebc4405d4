const CANONICAL = /^(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]\d+))?$/;
const MAX_CHARS = 400;

/** A string, number or bigint as a plain decimal with no spare zeros, or `undefined` if it is not exactly one. */
export function plainDecimal(value: unknown): string | undefined {
  if (typeof value === "number" ? Math.abs(value) > Number.MAX_SAFE_INTEGER : !isTextOrBigint(value)) return undefined;
  const text = String(value).trim();
  if (text.length > MAX_CHARS) return undefined;
  if (CANONICAL.test(text)) return text;
  const [, sign, whole = "", decimals = "", exponent] = DECIMAL.exec(text) ?? [];
  if (whole + decimals === "" || (exponent !== undefined && typeof value !== "number")) return undefined;
  // A safe number prints an exponent only when it is tiny, with one digit before the point.
  const unsigned =
    exponent === undefined
      ? withoutSpareZeros(whole, decimals)
      : withoutSpareZeros("", "0".repeat(-Number(exponent) - 1) + whole + decimals);
  return sign === "-" && unsigned !== "0" ? `-${unsigned}` : unsigned;
}

function isTextOrBigint(value: unknown): boolean {
  return typeof value === "string" || typeof value === "bigint";
}

export function withoutSpareZeros(whole: string, decimals: string): string {
  const kept = decimals.replace(/0+$/, "");
  return (whole.replace(/^0+/, "") || "0") + (kept && `.${kept}`);
}

export function decimalPlaces(decimal: string): number {
  const point = decimal.indexOf(".");
  return point < 0 ? 0 : decimal.length - point - 1;
}

const wholeDigits = (decimal: string): number => (decimal.includes(".") ? decimal.indexOf(".") : decimal.length);

/** Orders two plain decimals that have no sign and no spare zeros. */
export function compareDecimals(left: string, right: string): number {
  return wholeDigits(left) - wholeDigits(right) || (left < right ? -1 : left > right ? 1 : 0);
}

/** The lower of two limits, either of which may be absent. */
export function lowerLimit(left: string | null | undefined, right: string | null | undefined): string | null {
  return left && right && compareDecimals(right, left) < 0 ? right : (left ?? right ?? null);
}

const GROUP = 10_000;
const groups = new Array<string | undefined>(GROUP);
const paddedGroups = new Array<string | undefined>(GROUP);

/** A whole number below 10 000, as four digits. */
export function fourDigits(number: number): string {
  paddedGroups[number] ??= String(number).padStart(4, "0");
  return paddedGroups[number];
}

/** As `String` for a safe whole number that is not negative, but several times as fast where numbers seldom repeat. */
export function wholeText(number: number): string {
  if (number < GROUP) {
    groups[number] ??= String(number);
    return groups[number];
  }
  const high = Math.floor(number / GROUP);
  return wholeText(high) + fourDigits(number - high * GROUP);
}
