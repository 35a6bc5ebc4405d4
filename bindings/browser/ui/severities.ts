import type { Severity } from "../../../src/model/codes.js";
import type { Language } from "../../../src/model/vocabulary.js";

/** A finding's severity in words, so that colour is never the only sign. */
export const SEVERITY_NAMES: Record<Language, Record<Severity, string>> = {
  en: { reject: "Error", warn: "Warning", info: "Note" },
  hu: { reject: "Hiba", warn: "Figyelem", info: "Megjegyzés" },
};
