import type { Form } from "../record-check.js";

export type InstrumentClass = "equity" | "debt" | "derivative" | "other";

/** The guide's own one-letter types. Its D is an equity derivative, where a CFI's D is debt. */
const LETTERS = new Map<string, InstrumentClass>([
  ["E", "equity"],
  ["B", "debt"],
  ...[..."DFGIJ"].map((letter) => [letter, "derivative"] as const),
  ["X", "other"],
]);

/** ISO 10962: each category's groups, over the editions of 2001 to 2019. X is a group that is not known. */
const CFI_CATEGORIES = new Map<string, { groups: string; instrumentClass: InstrumentClass }>([
  ["E", { groups: "SPCFLDYRVUM", instrumentClass: "equity" }],
  ["C", { groups: "IHBESFPM", instrumentClass: "equity" }],
  ["D", { groups: "BCWTYSEGANDM", instrumentClass: "debt" }],
  ["R", { groups: "ASPWFDM", instrumentClass: "other" }],
  ["O", { groups: "CPM", instrumentClass: "derivative" }],
  ["F", { groups: "FCM", instrumentClass: "derivative" }],
  ["S", { groups: "RTECFM", instrumentClass: "derivative" }],
  ["H", { groups: "RTECFM", instrumentClass: "derivative" }],
  ["J", { groups: "EFCRT", instrumentClass: "derivative" }],
  ["K", { groups: "RTECFYM", instrumentClass: "derivative" }],
  ["I", { groups: "FT", instrumentClass: "other" }],
  ["L", { groups: "LRS", instrumentClass: "other" }],
  ["T", { groups: "CTRIBDM", instrumentClass: "other" }],
  ["M", { groups: "CRM", instrumentClass: "other" }],
]);

export const INSTRUMENT_TYPE: Form = (text) => {
  if (LETTERS.has(text)) return undefined;
  if (!/^[A-Z]{6}$/.test(text)) return `is neither a CFI of 6 capitals nor one of ${[...LETTERS.keys()].join(", ")}`;
  const [category = "", group = ""] = text;
  const groups = CFI_CATEGORIES.get(category)?.groups;
  if (groups === undefined) return `is not a CFI: ISO 10962 has no category ${category}`;
  return `${groups}X`.includes(group) ? undefined : `is not a CFI: category ${category} has no group ${group}`;
};

/** For a value of field 16. */
export function classOfType(type: string): InstrumentClass | undefined {
  return type.length === 1 ? LETTERS.get(type) : CFI_CATEGORIES.get(type.charAt(0))?.instrumentClass;
}

/** What a CFI says that fields 18 and 19 must be. */
export function impliedByCfi(type: string): { derivativeType?: string; putCall?: string } {
  if (type.length === 1) return {};
  if (type.startsWith("RW")) return { derivativeType: "W" };
  if (/^O[PC]/.test(type)) return { derivativeType: "O", putCall: type.charAt(1) };
  return /^[OFS]/.test(type) ? { derivativeType: type.charAt(0) } : {};
}
