import { type Code, SEVERITIES, STRICTEST_FIRST } from "../model/codes.js";
import { OrderError, quote } from "../model/errors.js";
import type { Language } from "../model/vocabulary.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { Evaluation } from "./context.js";
import { explain } from "./explain.js";
import type { CheckOptions, CheckResult, Finding, Verdict } from "./finding.js";

const rankOf = (code: Code): number => STRICTEST_FIRST.indexOf(SEVERITIES[code]);

function verdictOf(findings: readonly Finding[]): Verdict {
  if (findings.some(({ severity }) => severity === "reject")) return "reject";
  return findings.some(({ severity }) => severity === "warn") ? "warn" : "accept";
}

export function resultOf({ codes, context }: Evaluation, catalog: Catalog, language: Language): CheckResult {
  // A later code has a higher bit, whatever its severity, and a reject should still come first.
  const ordered = codes.length > 1 ? codes.toSorted((first, second) => rankOf(first) - rankOf(second)) : codes;
  const findings = ordered.map((code) => explain(code, context, catalog, language));
  return { verdict: verdictOf(findings), findings };
}

export function languageOf(options: CheckOptions | undefined, catalog: Catalog): Language {
  const language = options?.language ?? catalog.language;
  if (language === "en" || language === "hu") return language;
  throw new OrderError("language", `${quote(language)} is not one of en, hu`);
}
