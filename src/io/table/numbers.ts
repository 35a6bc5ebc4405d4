import type { Layout, ReadOptions } from "../types.js";
import { Unreadable } from "./cells.js";

type Mark = "point" | "comma";

const WHOLE = /^(?:0|[1-9]\d*)$/;
const WITH_POINT = /^(?:0|[1-9]\d*)\.\d+$/;
const IN_DOUBT = /^[1-9]\d{0,2}[.,]\d{3}$/;
const SIGN = /^[-+\u2212]/;
const EXPONENT = /^(-?)(\d+)(?:[.,](\d+))?[eE]([-+]?\d{1,3})$/;
const PATTERNS = {
  point: /^(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ \u00a0\u2009\u202f'’]\d{3})+))(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ \u00a0\u2009\u202f'’]\d{3})+))(?:,(\d*))?$/,
};
/** From here on, Excel shows and saves a number rounded, with an exponent. */
const EXCEL_SHOWN_DIGITS = 11;
/** A binary number, and so a spreadsheet's cell, is sure of no more digits than these. */
export const SPREADSHEET_DIGITS = 15;

/** A plain decimal with a point, its sign and all its decimals. */
export function readDecimal(cell: string, setting: Layout["decimal"]): string | Unreadable {
  if (WHOLE.test(cell)) return cell;
  if ((setting === "point" || setting === "canonical") && WITH_POINT.test(cell)) return cell;
  if (EXPONENT.test(cell)) return readExponent(cell);
  const digits = cell.replace(SIGN, "");
  const sign = digits === cell || cell.startsWith("+") ? "" : "-";
  if (setting === "point" || setting === "comma") {
    const value = readWith(digits, setting);
    if (value !== undefined) return sign + value;
    if (markShownBy(cell) === undefined) return NOT_A_NUMBER;
    return new Unreadable(`does not fit the file's decimal ${setting}; write all numbers one way, or set --decimal`);
  }
  if (IN_DOUBT.test(digits) && (setting === "unsettled" || digits.includes(","))) {
    return new Unreadable("may have decimals or grouped thousands; say which with --decimal point or --decimal comma");
  }
  const value = readWith(digits, "point") ?? readWith(digits, "comma");
  return value === undefined ? NOT_A_NUMBER : sign + value;
}

const NOT_A_NUMBER = new Unreadable("is not a number; write one such as 27060.5, or leave the cell blank");

function readWith(digits: string, mark: Mark): string | undefined {
  const [, grouped = "", fraction = ""] = PATTERNS[mark].exec(digits) ?? [];
  if (grouped === "" && fraction === "") return undefined;
  return joined(grouped.replace(/\D/g, ""), fraction);
}

function joined(whole: string, fraction: string): string {
  return (whole.replace(/^0+/, "") || "0") + (fraction && `.${fraction}`);
}

/** Programs write 1e-04, 1e+05 and 1.0E7 exactly, but 2.71E+04 is how a spreadsheet rounds 27060. */
function readExponent(cell: string): string | Unreadable {
  const [, , , fraction = "", exponent = ""] = EXPONENT.exec(cell) ?? [];
  const addsZeros = Number(exponent) > fraction.length;
  const mayBeRounded = (fraction !== "" && exponent.startsWith("+")) || Number(exponent) >= EXCEL_SHOWN_DIGITS;
  if (!addsZeros || !mayBeRounded) return withoutExponent(cell);
  return new Unreadable("has an exponent and may have lost digits; export the number in full");
}

function withoutExponent(number: string): string {
  const [, sign, whole, fraction = "", exponent] = EXPONENT.exec(number) ?? [];
  if (whole === undefined) return number;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  return sign + joined(digits.slice(0, Math.max(0, point)), digits.slice(Math.max(0, point)));
}

/** The decimal mark, if the cell can be read with only one of the two. */
export function markShownBy(cell: string): Mark | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  const digits = cell.replace(SIGN, "");
  const withPoint = readWith(digits, "point") !== undefined;
  const withComma = readWith(digits, "comma") !== undefined;
  if (withPoint === withComma) return undefined;
  return withPoint ? "point" : "comma";
}

/** A number of JSON or xlsx as a cell that reads back as that number, whatever mark the text cells use. */
export function numberAsCell(number: string, { decimal }: ReadOptions): string {
  const plain = withoutExponent(number);
  // A long id keeps its exponent, and so is refused.
  if (plain !== number && plain.search(/\.|$/) > SPREADSHEET_DIGITS) return number;
  const clear = IN_DOUBT.test(plain.replace(SIGN, "")) ? `${plain}0` : plain;
  return decimal === "comma" ? clear.replace(".", ",") : clear;
}

/** An id as written, unless a spreadsheet has rounded it to something like 1.23E+17. */
export function readId(cell: string, idsAsText: boolean): string | Unreadable {
  if (idsAsText || !/^\d(?:[.,]\d+[eE]\+?|[eE]\+)\d+$/.test(cell)) return cell;
  const hint = "export the column as text, or pass --ids-as-text to take it as it stands";
  return new Unreadable(`looks like an id that a spreadsheet has rounded; ${hint}`);
}

/** A data frame writes a column of whole numbers as 24.0 if some of its cells are blank. */
export function withoutPointZero(cell: string): string {
  return cell.replace(/^(\d+)[.,]00?$/, "$1");
}
