import type { Language, Severity } from "../../../src/model/index.js";

/** A finding's severity in words, so that colour is never the only sign. */
export const SEVERITY_NAMES: Record<Language, Record<Severity, string>> = {
  en: { reject: "Error", warn: "Warning", info: "Note" },
  hu: { reject: "Hiba", warn: "Figyelem", info: "Megjegyzés" },
};
