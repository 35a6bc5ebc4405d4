import { printable } from "../../../../src/model/index.js";
import {
  type CheckOptions,
  type CheckSummary,
  describeFault,
  type Fault,
  type NamedSource,
} from "../../../../src/regulatory/index.js";
import { counted } from "../../../../src/reports/index.js";
import { fileSource } from "../../files.js";
import { loadConfig, readOptions } from "../config.js";
import { setVerdict, tell } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { withOutput } from "../output.js";
import { csvOf, csvPrinter, jsonPrinter, type Listing, tablePrinter } from "./printers.js";

/** A command whose result is one list, a summary and faults. The list may be the faults themselves. */
export interface Job<Row, Result> {
  /** Names the JSON, and its version. */
  format: string;
  inputs: string[];
  listing: Listing<Row>;
  run(options: CheckOptions, print: (rows: Row[]) => Promise<void>): Promise<Result>;
  /** The lines under the table. Beside CSV, they go to standard error. */
  summary(result: Result): string[];
  isBreached?(result: Result): boolean;
}

export const FAULTS: Listing<Fault> = {
  key: "faults",
  table: [
    ["Where", ({ file, line }) => `${file}:${line}`],
    ["Field", ({ field, name }) => (field === null ? name : `${field} ${name}`)],
    ["Severity", ({ severity }) => severity],
    ["Code", ({ code }) => code],
    ["Problem", ({ message }) => message],
  ],
  csv: csvOf(
    (["file", "line", "field", "name", "severity", "code", "value", "message", "rule"] as const).map((key) => [
      key,
      (fault: Fault) => fault[key],
    ]),
  ),
};

export const inputOf = (path: string): NamedSource => ({
  source: fileSource(path),
  name: path === "-" ? "standard input" : path,
});

export const faultCounts = ({ rejects, warnings }: CheckSummary): string =>
  `${counted(rejects, "fault")}, ${counted(warnings, "warning")}`;

function tellFaults(faults: Fault[]): void {
  for (const fault of faults) tell(`${fault.severity}: ${describeFault(fault)}`);
}

export async function runJob<Row, Result extends CheckSummary>(
  job: Job<Row, Result>,
  flags: SharedFlags,
): Promise<void> {
  const config = await loadConfig(flags);
  const { format, csvDialect } = flags;
  const { listing } = job;
  const printer =
    format === "json"
      ? jsonPrinter(listing, job.format)
      : format === "csv"
        ? csvPrinter(listing, csvDialect)
        : tablePrinter(listing);
  // CSV holds one list, so faults that are not that list go to standard error.
  const options = { ...readOptions(flags, config), config, onFaults: format === "csv" ? tellFaults : undefined };

  await withOutput(flags, job.inputs, async (output) => {
    const result = await job.run(options, (rows) => output.write(printer.add(rows)));
    setVerdict(result.rejects > 0 || Boolean(job.isBreached?.(result)));
    await output.write(printer.end());
    if (format === "json") await output.writeAll(restAsJson(result, listing.key));
    else if (format === "table") await output.writeAll(restAsTable(result.faults, job.summary(result)));
    else for (const line of job.summary(result)) tell(line);
  });
}

function* restAsJson(result: object, listed: string): Generator<string> {
  for (const [key, value] of Object.entries(result)) {
    if (key !== listed) yield `,\n  "${key}": ${JSON.stringify(value, null, 2).replaceAll("\n", "\n  ")}`;
  }
  yield "\n}\n";
}

function* restAsTable(faults: readonly Fault[], summary: readonly string[]): Generator<string> {
  const printer = tablePrinter(FAULTS);
  for (const fault of faults) yield printer.add([fault]);
  yield printer.end();
  for (const line of summary) yield `${printable(line)}\n`;
}
