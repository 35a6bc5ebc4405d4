import type { Language } from "../../model/vocabulary.js";
import { en, type ReportTexts } from "./en.js";
import { hu } from "./hu.js";

export type { ReportTexts };

export const REPORT_TEXTS: Record<Language, ReportTexts> = { en, hu };
