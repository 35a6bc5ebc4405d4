import type { Language } from "../../../src/model/index.js";

const DECIMAL_MARKS = { en: ".", hu: "," };

const PLAIN = /^-?(\d+[.,]?\d*|[.,]\d+)$/;
const SPACED = /^-?\d{1,3}( \d{3})+([.,]\d*)?$/;
const GROUPED = /^-?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/;

export type NumberFault = "notNumber" | "ambiguous";

/** A plain decimal, or why there is none. */
type TypedNumber = { value: string; fault?: undefined } | { value?: undefined; fault: NumberFault };

/**
 * A number as a person types or pastes it. Either decimal mark is taken, since keypads differ. What could be
 * a thousand as well as a fraction (`27,060` in English, `27.060` in Hungarian) is never guessed.
 */
export function readNumber(typed: string, language: Language): TypedNumber {
  const text = typed.trim().replace(/\s/g, " ");
  const groupMark = GROUPED.exec(text)?.[1];
  if (PLAIN.test(text)) {
    return groupMark && groupMark !== DECIMAL_MARKS[language] ? { fault: "ambiguous" } : { value: plain(text) };
  }
  const separator = SPACED.test(text) ? " " : groupMark;
  return separator ? { value: plain(text.replaceAll(separator, "")) } : { fault: "notNumber" };
}

function plain(text: string): string {
  return text
    .replace(",", ".")
    .replace(/^(-?)\./, (_, sign: string) => `${sign}0.`)
    .replace(/\.$/, "");
}

/** A plain decimal for an input: the language's decimal mark, and no grouping. */
export function editableNumber(decimal: string, language: Language): string {
  return decimal.replace(".", DECIMAL_MARKS[language]);
}

/** A plain decimal for reading, with every digit kept. Spaces group thousands: they mislead in neither language. */
export function showNumber(decimal: string | number, language: Language): string {
  const [whole = "", fraction] = String(decimal).split(".");
  return (
    whole.replace(/\B(?=(\d{3})+$)/g, "\u00a0") + (fraction === undefined ? "" : DECIMAL_MARKS[language] + fraction)
  );
}
