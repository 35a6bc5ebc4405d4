import { type Command, Option } from "commander";
import { addSharedFlags, type Format, type SharedFlags, wholeNumber } from "../flags.js";

const FORMATS: readonly Format[] = ["table", "json", "csv", "html", "xlsx"];
const PATHS = "also folders and quoted patterns; - is standard input";
const MAX_THREADS = 256;

export interface ResultFlags extends SharedFlags {
  all?: boolean;
}

export interface ScoreFlags extends ResultFlags {
  findings?: string;
  engine: "wasm" | "reference";
  threads?: number;
  member?: string;
  skipBadRows?: boolean;
}

export interface ReportFlags extends ResultFlags {
  add?: boolean;
  month?: string;
}

export function register(program: Command): void {
  const score = program
    .command("score")
    .summary("validate event logs, and give order-to-trade ratios, breaches and sanctions")
    .description("Validate every order of event logs, and give order-to-trade ratios, breaches and sanctions.")
    .argument("<files...>", `CSV, xlsx, JSON Lines or FIX, also gzipped; ${PATHS}`)
    .option("--findings <file>", "write each reject and warn finding as CSV")
    .option("--member <id>", "the member of rows that name none; in a FIX log, of every message")
    .option("--skip-bad-rows", "go on past unreadable rows, and list them on standard error")
    .addOption(new Option("--engine <engine>", "what scores").choices(["wasm", "reference"]).default("wasm"))
    .option(
      "--threads <count>",
      "how many threads score (default: chosen from the input size and the number of cores)",
      wholeNumber(1, MAX_THREADS),
    )
    .action(async (files: string[], flags: ScoreFlags) => (await import("../scoring/score.js")).score(files, flags));

  const report = program
    .command("report")
    .summary("merge saved results into monthly statements with the year's sanctions")
    .description("Merge saved results into monthly statements, with the year's breach days, warnings left and fines.")
    .argument("<results...>", `files from score or report with --format json; ${PATHS}`)
    .option("--add", "add up rows of one day, member and instrument: for a day's flow that was scored in parts")
    .option("--month <YYYY-MM>", "show one month's figures; the year's counts still take in the months before it")
    .action(async (files: string[], flags: ReportFlags) => (await import("../scoring/report.js")).report(files, flags));

  for (const command of [score, report]) {
    addSharedFlags(command.option("--all", "list every row in the table format, not only the worst"), FORMATS);
  }
}
