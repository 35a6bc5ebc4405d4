import { isIsin } from "../model/isin.js";
import { isCountry, nationalIdFault } from "../model/national-id.js";
import { isCurrency } from "./currencies.js";
import { type Form, matching } from "./record-check.js";

export const ISIN_SHAPE = /^[A-Z]{2}[A-Z\d]{9}\d$/;

export const ISIN: Form = (text) => {
  if (!ISIN_SHAPE.test(text)) return "is not an ISIN: 2 capital letters, 9 capitals or digits, and a check digit";
  return isIsin(text) ? undefined : "is not an ISIN: its check digit is wrong";
};

/** ISO 17442, with the check digits of ISO 7064. */
export const LEI: Form = (text) => {
  if (!/^[A-Z\d]{18}\d\d$/.test(text)) return "is not an LEI: 18 capital letters or digits, and 2 check digits";
  const digits = text.replace(/[A-Z]/g, (letter) => String(Number.parseInt(letter, 36)));
  // 00, 01 and 99 leave the same remainders as 97, 98 and 02, but are never issued.
  const holds = BigInt(digits) % 97n === 1n && !/(?:00|01|99)$/.test(text);
  return holds ? undefined : "is not an LEI: its check digits are wrong";
};

/** ISO 9362, in its long form. XK, for Kosovo, is the one country that ISO 3166 lacks. */
export const BIC: Form = (text) => {
  const [, country, branch] = /^[A-Z]{4}([A-Z]{2})[A-Z\d]{2}([A-Z\d]{3})?$/.exec(text) ?? [];
  if (country === undefined) return "is not a BIC: 6 capital letters, then 5 capitals or digits";
  if (!isCountry(country) && country !== "XK") return `is not a BIC: ${country} is no country`;
  return branch ? undefined : "is a BIC of 8 characters, where 11 are needed; add XXX for the head office";
};

/** ISO 10383. Only the form: the register of markets changes every month. */
export const MIC = matching(/^[A-Z\d]{4}$/, "is not a MIC: 4 capital letters or digits");

export const CURRENCY: Form = (text) => (isCurrency(text) ? undefined : "is not an ISO 4217 currency, such as HUF");

export const NATIONAL_ID: Form = (text) => {
  const fault = nationalIdFault(text);
  return fault && `is not a national id: ${fault}`;
};

const MAX_SHORT_CODE = 2n ** 64n - 1n;

/** Short codes and algorithm ids share one range: 10 to 2^64 - 1. */
export function isShortCode(text: string): boolean {
  return /^\d+$/.test(text) && BigInt(text) > 9n && BigInt(text) <= MAX_SHORT_CODE;
}

export const SHORT_CODE: Form = (text) =>
  isShortCode(text) ? undefined : `is not a whole number from 10 to ${MAX_SHORT_CODE}`;

export const isLegalOrNaturalPerson = (longCode: string): boolean => !LEI(longCode) || !NATIONAL_ID(longCode);

/** What a short code can stand for: a legal entity, a person or an algorithm. */
export const LONG_CODE: Form = (text) => {
  if (isLegalOrNaturalPerson(text) || isShortCode(text)) return undefined;
  if (/^\d[A-Z\d]{19}$/.test(text)) return LEI(text);
  if (/^[A-Z]{2}.*\d/.test(text)) return NATIONAL_ID(text);
  return "is no long code: give an LEI, a national id such as HU19800101ANNA#MINTA, or an algorithm's number";
};
