import { FIELD_WORDS, FIELDS, type WordField } from "../model/order.js";
import { fold } from "./names.js";

/** Our own spelling of a name, if it is one of `names` but for its case, accents and punctuation. */
function spelledAs(name: string, names: readonly string[]): string {
  if (names.includes(name)) return name;
  const folded = fold(name);
  return names.find((ours) => fold(ours) === folded) ?? name;
}

/**
 * An order whose keys and words may be spelled as in a log (`Stop_Price`, `BUY`), in the spelling that a gate takes.
 * All else stays as it is for the gate to refuse, and so does a key that would hide another.
 */
export function respelledOrder(order: unknown): unknown {
  if (typeof order !== "object" || order === null || Array.isArray(order)) return order;
  const fields = new Map<string, unknown>();
  for (const [key, value] of Object.entries(order)) {
    const field = spelledAs(key, FIELDS);
    const words = Object.hasOwn(FIELD_WORDS, field) ? FIELD_WORDS[field as WordField] : undefined;
    const isTaken = field !== key && (Object.hasOwn(order, field) || fields.has(field));
    fields.set(isTaken ? key : field, words && typeof value === "string" ? spelledAs(value, words) : value);
  }
  return Object.fromEntries(fields);
}
