import { createTools, type GateTools } from "../../../../src/api/index.js";
import { toCsv } from "../../../../src/io/index.js";
import { exactPriceMath } from "../../../../src/model/index.js";
import { createCatalog } from "../../../../src/rules/index.js";
import { loadConfig } from "../config.js";
import type { ConfigFlags, SharedFlags } from "../flags.js";
import { withOutput } from "../output.js";
import { terminalTable } from "../terminal-table.js";

const LINE_CHARS = 120;

/** The tools need no engine. */
export async function loadTools(flags: ConfigFlags): Promise<GateTools> {
  return createTools(createCatalog(await loadConfig(flags)), exactPriceMath);
}

/** JSON for people to edit: a table's row stays on one line where it fits. */
export function readableJson(value: unknown, indent = ""): string {
  const compact = JSON.stringify(value, null, 1).replace(/\n\s*/g, " ");
  if (typeof value !== "object" || value === null || indent.length + compact.length <= LINE_CHARS) return compact;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, part]) => `${inner}${isList ? "" : `${JSON.stringify(key)}: `}${readableJson(part, inner)}`,
  );
  return `${isList ? "[" : "{"}\n${parts.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

export interface Listing {
  json: unknown;
  columns: string[];
  rows: string[][];
  /** For a terminal, in place of the plain table. */
  text?: string;
}

export function writeListing(
  { json, columns, rows, text }: Listing,
  flags: SharedFlags,
  inputs: string[] = [],
): Promise<void> {
  return withOutput(flags, inputs, (output) => {
    if (flags.format === "json") return output.write(`${readableJson(json)}\n`);
    if (flags.format === "csv") return output.write(toCsv(columns, rows, flags.csvDialect));
    return output.write(text ?? terminalTable(columns, rows));
  });
}
