import type { CheckResult, FailedCheck } from "../../../../src/findings/index.js";
import { createCsvWriter } from "../../../../src/io/index.js";
import { printable } from "../../../../src/model/index.js";
import type { OutputFlags } from "../flags.js";

export type Answer = CheckResult | FailedCheck;

/** `line` is absent for an order given in flags. */
export interface AnswerWriter {
  header: string;
  answer(answer: Answer, line?: number): string;
}

function asText(answer: Answer, line?: number): string {
  const heading = `${line === undefined ? "" : `line ${line}: `}${"error" in answer ? "malformed" : answer.verdict}`;
  const findings = answer.findings.flatMap(({ severity, code, field, rule, message }) => [
    `  ${severity.padEnd(6)}  ${code} (${field}; ${rule})`,
    `          ${message}`,
  ]);
  const lines = [heading, ...findings, ...("error" in answer ? [`  ${answer.error.message}`] : [])];
  return lines.map((text) => `${printable(text)}\n`).join("");
}

function csvWriter({ csvDialect }: OutputFlags): AnswerWriter {
  const { header, row } = createCsvWriter(
    ["line", "verdict", "code", "severity", "field", "message", "rule"],
    csvDialect,
  );
  function answer(result: Answer, line?: number): string {
    if ("error" in result) return row([line, "malformed", "", "", result.error.field, result.error.message, ""]);
    const rows = result.findings.map(({ code, severity, field, message, rule }) =>
      row([line, result.verdict, code, severity, field, message, rule]),
    );
    return rows.join("") || row([line, result.verdict, "", "", "", "", ""]);
  }
  return { header, answer };
}

export function answerWriter(flags: OutputFlags): AnswerWriter {
  if (flags.format === "csv") return csvWriter(flags);
  return { header: "", answer: flags.format === "json" ? (answer) => `${JSON.stringify(answer)}\n` : asText };
}
