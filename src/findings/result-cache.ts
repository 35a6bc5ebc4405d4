import type { Language } from "../model/vocabulary.js";
import type { CheckResult } from "./finding.js";

const slotOf = (key: number, language: Language): number => (key << 1) | (language === "hu" ? 1 : 0);
const copyOf = ({ verdict, findings }: CheckResult): CheckResult => ({
  verdict,
  findings: findings.map((finding) => ({ ...finding })),
});

/** Results that many orders in one instrument get word for word. Each caller gets a copy. */
export class ResultCache {
  readonly #results = new Map<number, CheckResult>();

  get(key: number | undefined, language: Language): CheckResult | undefined {
    const result = key === undefined ? undefined : this.#results.get(slotOf(key, language));
    return result && copyOf(result);
  }

  /** With no key it is not kept. */
  keep(key: number | undefined, language: Language, result: CheckResult): CheckResult {
    if (key !== undefined) this.#results.set(slotOf(key, language), copyOf(result));
    return result;
  }
}
