import type { Code, Severity } from "./codes.js";
import type { OrderError } from "./errors.js";
import type { Language } from "./vocabulary.js";

/** Numbers are decimal strings. Which details a finding has depends on its code. */
export interface FindingDetails {
  limit?: string;
  actual?: string;
  /** The unit of `limit` and `actual` where they are money. */
  currency?: string;
  tick?: string;
  /** The nearest valid prices. */
  below?: string;
  above?: string;
  /** The largest, or the smallest, quantity that passes. */
  maxQty?: string;
  minQty?: string;
  allowed?: string[];
  suggestions?: string[];
}

export interface Finding extends FindingDetails {
  code: Code;
  severity: Severity;
  field: string;
  message: string;
  /** The resolution and section. */
  rule: string;
}

export type Verdict = "accept" | "warn" | "reject";

export interface CheckResult {
  verdict: Verdict;
  findings: Finding[];
}

/** What a malformed order gets in a batch. Its verdict is `reject`, so that no caller sends it by mistake. */
export interface FailedCheck {
  verdict: "reject";
  findings: [];
  error: Pick<OrderError, "name" | "field" | "message">;
}

export interface CheckOptions {
  language?: Language;
}
