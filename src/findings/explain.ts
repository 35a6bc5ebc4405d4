import type { Code } from "../model/codes.js";
import { quote } from "../model/errors.js";
import type { Finding } from "../model/finding.js";
import { type Language, MARKETS } from "../model/vocabulary.js";
import { cite } from "../rules/catalog/rule-values.js";
import type { Catalog } from "../rules/catalog/types.js";
import { AUDIT_TRAIL_DIAGNOSES } from "./audit-trail.js";
import type { FindingContext } from "./context.js";
import type { Diagnose, Diagnosis, KnownContext } from "./diagnosis.js";
import { render } from "./messages/index.js";
import { ORDER_FLOW_DIAGNOSES } from "./order-flow.js";
import { PARAMETER_DIAGNOSES } from "./parameters.js";
import { PRICE_DIAGNOSES } from "./prices.js";
import { SIZE_DIAGNOSES } from "./sizes.js";
import { topicOf } from "./topics.js";

const MAX_SUGGESTIONS = 3;

const DIAGNOSES: Record<Exclude<Code, "UNKNOWN_INSTRUMENT">, Diagnose> = {
  ...PRICE_DIAGNOSES,
  ...SIZE_DIAGNOSES,
  ...PARAMETER_DIAGNOSES,
  ...AUDIT_TRAIL_DIAGNOSES,
  ...ORDER_FLOW_DIAGNOSES,
};

function unknownInstrument({ instrument }: FindingContext, catalog: Catalog): Diagnosis {
  const words = { name: quote(instrument) };
  if (catalog.symbolOf(instrument) !== undefined) {
    return { field: "instrument", message: "notListed", details: { suggestions: [] }, words };
  }
  const suggestions = catalog.search(instrument).slice(0, MAX_SUGGESTIONS);
  return {
    field: "instrument",
    hint: suggestions.length > 0 ? "didYouMean" : "declareIt",
    details: { suggestions },
    words,
  };
}

/** With no instrument there is no one rulebook to cite, and risk limits are in the main market's alone. */
function generalRule(code: Code, catalog: Catalog): string {
  const markets = code === "UNKNOWN_INSTRUMENT" ? MARKETS : (["main"] as const);
  const books = markets
    .map((market) => catalog.rulebook(market, undefined))
    .filter((book) => book.instruments.length > 0);
  return books.map((book) => cite(book, topicOf(code))).join("; ");
}

/** Puts a finding into words: the field at fault, the limit, the way out and the rule. */
export function explain(code: Code, context: FindingContext, catalog: Catalog, language: Language): Finding {
  const { rules } = context;
  const diagnosis =
    code === "UNKNOWN_INSTRUMENT" ? unknownInstrument(context, catalog) : DIAGNOSES[code](context as KnownContext);
  const symbol = rules?.symbol ?? "";
  const problem = render(diagnosis.message ?? code, diagnosis, symbol, language);
  return {
    code,
    severity: catalog.severities[code],
    field: diagnosis.field,
    message: diagnosis.hint ? `${problem} ${render(diagnosis.hint, diagnosis, symbol, language)}` : problem,
    rule:
      rules && code !== "RISK_LIMIT_EXCEEDED"
        ? rules.citations[diagnosis.topic ?? topicOf(code)]
        : generalRule(code, catalog),
    ...diagnosis.details,
  };
}
