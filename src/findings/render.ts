import type { Language } from "../model/vocabulary.js";
import type { Diagnosis } from "./definition.js";
import { FIELD_LABELS, type Text } from "./text.js";

const UNGROUPED_DIGITS = 6;

/** A template split at its placeholders, which are then at the odd indices. */
const splitTemplates = new Map<string, string[]>();

/** Millions are grouped. Shorter numbers are left whole, so that a price can be copied. */
function formatNumber(decimal: string, language: Language): string {
  if (language === "en" && decimal.length <= UNGROUPED_DIGITS) return decimal;
  const [whole = "", decimals] = decimal.split(".");
  const grouped = whole.length > UNGROUPED_DIGITS ? whole.replace(/\B(?=(\d{3})+$)/g, " ") : whole;
  return decimals === undefined ? grouped : grouped + (language === "hu" ? "," : ".") + decimals;
}

function valueFor(
  placeholder: string,
  { field, details, words }: Diagnosis,
  symbol: string,
  language: Language,
): string {
  if (placeholder === "symbol") return symbol;
  if (placeholder === "field") return FIELD_LABELS[field]?.[language] ?? field;
  const isNumber = placeholder.startsWith("#");
  const name = isNumber ? placeholder.slice(1) : placeholder;
  const value = words?.[name] ?? details?.[name as keyof typeof details] ?? "?";
  if (typeof value !== "string") return value.join(", ");
  return isNumber ? formatNumber(value, language) : value;
}

export function render(message: Text, diagnosis: Diagnosis, symbol: string, language: Language): string {
  const template = message[language];
  let parts = splitTemplates.get(template);
  if (!parts) {
    parts = template.split(/[{}]/);
    splitTemplates.set(template, parts);
  }
  let text = parts[0] as string;
  for (let at = 1; at < parts.length; at += 2) {
    text += valueFor(parts[at] as string, diagnosis, symbol, language) + parts[at + 1];
  }
  return text;
}
