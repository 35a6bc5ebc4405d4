import type { Code } from "../model/codes.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { type Language, MARKETS } from "../model/vocabulary.js";
import { cite } from "../rules/catalog/rule-values.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { FindingContext } from "./context.js";
import type { Diagnosis, KnownContext, Source } from "./definition.js";
import { DEFINITIONS } from "./definitions.js";
import type { Finding } from "./finding.js";
import { render } from "./render.js";

function citationOf(code: Code, source: Source, rules: InstrumentRules | undefined, catalog: Catalog): string {
  if (typeof source !== "string") {
    return "citation" in source ? source.citation : cite(catalog.rulebook(source.market, undefined), source.topic);
  }
  if (rules) return rules.citations[source];
  // An unknown instrument has no market. It was looked for in every list of instruments.
  const markets = code === "UNKNOWN_INSTRUMENT" ? MARKETS : (["main"] as const);
  const books = markets
    .map((market) => catalog.rulebook(market, undefined))
    .filter((book) => book.instruments.length > 0);
  return books.map((book) => cite(book, source)).join("; ");
}

/** Puts a finding into words: the field at fault, the limit, how to fix the order, and the rule. */
export function explain(code: Code, context: FindingContext, catalog: Catalog, language: Language): Finding {
  const { rules } = context;
  const definition = DEFINITIONS[code];
  const diagnosis: Diagnosis = definition.diagnose(context as KnownContext, catalog);
  const symbol = rules?.symbol ?? "";
  let message = render(diagnosis.message ?? definition.message, diagnosis, symbol, language);
  if (diagnosis.hint) message += ` ${render(diagnosis.hint, diagnosis, symbol, language)}`;
  if (diagnosis.caveat) message += ` ${render(diagnosis.caveat, diagnosis, symbol, language)}`;
  return {
    code,
    severity: catalog.severities[code],
    field: diagnosis.field,
    message,
    rule: citationOf(code, diagnosis.source ?? definition.source, rules, catalog),
    ...diagnosis.details,
  } as Finding;
}
