import type { ScopeKey } from "../model/scope.js";
import type { Language } from "../model/vocabulary.js";
import type { Diagnosis } from "./definition.js";
import { HUNGARIAN_TERMS } from "./terms.js";
import { FIELD_LABELS, type Text } from "./text.js";

/** The fields whose values are words, which Hungarian has its own terms for. */
const WORD_FIELDS: readonly string[] = ["type", "tif", "restriction", "bookOrCancel"];

/** A template split at its placeholders, which are then at the odd indices. */
const splitTemplates = new Map<string, string[]>();

/** Spaces group thousands, since they mislead in neither language. */
function formatNumber(decimal: string, language: Language): string {
  const point = decimal.indexOf(".");
  let end = point < 0 ? decimal.length : point;
  let text = point < 0 ? "" : (language === "hu" ? "," : ".") + decimal.slice(point + 1);
  for (const first = decimal[0] === "-" ? 1 : 0; end - first > 3; end -= 3)
    text = ` ${decimal.slice(end - 3, end)}${text}`;
  return decimal.slice(0, end) + text;
}

function hungarianTerm(word: string): string {
  return Object.hasOwn(HUNGARIAN_TERMS, word) ? HUNGARIAN_TERMS[word as keyof typeof HUNGARIAN_TERMS] : word;
}

const HUNGARIAN_SCOPES: Record<ScopeKey, string> = {
  member: "Kereskedő",
  trader: "üzletkötő",
  algorithm: "algoritmus",
  client: "ügyfél",
  instrument: "instrumentum",
};

/** A scope reads as in `member M1, trader T1`. */
function hungarianScope(scope: string): string {
  return scope.replace(/(?<=^|, )[a-z]+(?= )/g, (key) =>
    Object.hasOwn(HUNGARIAN_SCOPES, key) ? `${HUNGARIAN_SCOPES[key as ScopeKey]}:` : key,
  );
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
  if (language === "hu" && name === "scope") return hungarianScope(String(value));
  if (language === "hu" && (name === "type" || WORD_FIELDS.includes(field))) {
    return [value].flat().map(hungarianTerm).join(", ");
  }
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
