import type { Code, Severity } from "../model/codes.js";
import type { OrderError } from "../model/errors.js";
import type { Language } from "../model/vocabulary.js";
import type { DetailsWith, FindingDetails } from "./definition.js";
import type { DEFINITIONS } from "./definitions.js";

/** A finding of any code, with every detail optional. Use it to extend the type, or to build a finding yourself. */
export interface AnyFinding extends FindingDetails {
  code: Code;
  severity: Severity;
  field: string;
  message: string;
  /** The resolution and section. */
  rule: string;
}

/** One finding. Testing its `code` narrows it: the details that this code always has are then not optional. */
export type Finding<Codes extends Code = Code> = {
  [Each in Codes]: AnyFinding & { code: Each } & DetailsWith<(typeof DEFINITIONS)[Each]["details"][number]>;
}[Codes];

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
