import type { Catalog } from "../catalog/terms.js";
import { explain } from "../findings/explain.js";
import { OrderError, quote } from "../model/errors.js";
import type { CheckResult, Finding, Verdict } from "../model/finding.js";
import type { Language } from "../model/vocabulary.js";
import type { Judged } from "./engine.js";
import type { CheckOptions } from "./types.js";

function verdictOf(findings: readonly Finding[]): Verdict {
  if (findings.some(({ severity }) => severity === "reject")) return "reject";
  return findings.some(({ severity }) => severity === "warn") ? "warn" : "accept";
}

export function resultOf({ codes, context }: Judged, catalog: Catalog, language: Language): CheckResult {
  const findings = codes.map((code) => explain(code, context, catalog, language));
  return { verdict: verdictOf(findings), findings };
}

export function languageOf(options: CheckOptions | undefined, catalog: Catalog): Language {
  const language = options?.language ?? catalog.language;
  if (language === "en" || language === "hu") return language;
  throw new OrderError("language", `${quote(language)} is not one of en, hu`);
}
