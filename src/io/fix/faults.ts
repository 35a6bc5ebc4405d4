import { InputError, LimitError, type Place, quote } from "../../model/errors.js";
import { FIRST_YEAR, LAST_YEAR, LIMITS, MAX_PRICE } from "../../model/limits.js";
import { TAG_OF, type TagName } from "./tags.js";

export const FAULTS = [
  "cut_short",
  "too_long",
  "number",
  "time",
  "date",
  "text",
  "no_time",
  "no_member",
  "no_instrument",
  "no_quantity",
] as const;
export type Fault = (typeof FAULTS)[number];

const PROBLEMS: Record<Fault, (value: string) => string> = {
  cut_short: () => "the message does not reach its checksum; the log may be cut short",
  too_long: (value) => `${value} is longer than the limit of ${LIMITS.cellBytes} bytes for a value`,
  number: (value) => `${value} is not a number, or is too large; a price is at most ${MAX_PRICE}`,
  time: (value) => `${value} is not a UTC time of ${FIRST_YEAR} to ${LAST_YEAR}, such as 20250602-07:30:00.123`,
  date: (value) => `${value} is not a date such as 20250602`,
  text: (value) => `${value} is not UTF-8 text; convert the log`,
  no_time: () => "the message has no time in tag 60, 30060 or 52",
  no_member: () => "the message names no member by a party or a CompID; pass --member",
  no_instrument: () => "the message names no instrument in tag 55, 48 or 455, and no earlier message has its order",
  no_quantity: () => "the trade has no quantity",
};

export function faultError(fault: Fault, tag: TagName, value: string, { file, line }: Place): InputError {
  const Kind = fault === "too_long" ? LimitError : InputError;
  return new Kind({ file, line, column: `tag ${TAG_OF[tag]}` }, PROBLEMS[fault](quote(value)));
}

export function messageTooLong(place: Place): LimitError {
  return new LimitError(place, `the message is longer than the limit of ${LIMITS.rowBytes} bytes`);
}
