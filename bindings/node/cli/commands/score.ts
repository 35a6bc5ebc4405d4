import { type Command, Option } from "commander";
import { INPUT_FORMATS, type InputFormat } from "../../../../src/model/index.js";
import { startThreadEarly } from "../early-thread.js";
import { addSharedFlags, type Format, type SharedFlags, wholeNumber } from "../flags.js";

const FORMATS: readonly Format[] = ["table", "json", "csv", "html", "xlsx"];
const PATHS = "also folders and quoted patterns; - is standard input";
const MAX_THREADS = 256;

export interface ResultFlags extends SharedFlags {
  all?: boolean;
  history?: string;
}

export interface ScoreFlags extends ResultFlags {
  findings?: string;
  hash?: boolean;
  engine: "wasm" | "reference";
  threads?: number;
  member?: string;
  skipBadRows?: boolean;
  inputFormat?: InputFormat;
  keepParties?: boolean;
}

export interface ExplainFlags extends ScoreFlags {
  day?: string;
  instrument?: string;
}

export interface ReconcileFlags extends ScoreFlags {
  statement: string;
}

export interface ReportFlags extends ResultFlags {
  add?: boolean;
  month?: string;
}

const MEMBER_HELP = "the member of rows that name none; in a FIX log, of every message";
const STARTS_FROM_HISTORY = "start from the open orders in this history, and store nothing";

/** The arguments and flags of a command that reads logs. */
function addLogFlags(command: Command, help: { member: string; history: string }): Command {
  return command
    .argument("<files...>", `CSV, xlsx, JSON Lines or FIX, also gzipped; ${PATHS}`)
    .option("--history <folder>", help.history)
    .option("--member <id>", help.member)
    .option("--findings <file>", "write each reject and warn finding as CSV")
    .option("--skip-bad-rows", "go on past unreadable rows, and list them on standard error")
    .addOption(
      new Option("--input-format <format>", "what the logs are, where their content misleads").choices(INPUT_FORMATS),
    )
    .option("--keep-parties", "keep each order's trader and client, for a mass cancel that is limited to one")
    .addOption(new Option("--engine <engine>", "what scores").choices(["wasm", "reference"]).default("wasm"))
    .option(
      "--threads <count>",
      "how many threads score (default: chosen from the input size and the number of cores)",
      wholeNumber(1, MAX_THREADS),
    );
}

function addResultFlags(command: Command, formats: readonly Format[]): Command {
  return addSharedFlags(command.option("--all", "list every line in the table format, not only the worst"), formats);
}

function registerScore(program: Command): void {
  const score = program
    .command("score")
    .summary("validate event logs, and give order-to-trade ratios, breaches and sanctions")
    .description("Validate every order of event logs, and give order-to-trade ratios, breaches and sanctions.")
    .action(async (files: string[], flags: ScoreFlags) => {
      if (flags.engine === "wasm") await startThreadEarly(files, flags.threads);
      await (await import("../scoring/score.js")).score(files, flags);
    });
  score.option("--hash", "keep each input's SHA-256 in the result, as a history, a page and a workbook always do");
  const history = "carry open orders and the year's breach days from run to run in this folder";
  addResultFlags(addLogFlags(score, { member: MEMBER_HELP, history }), FORMATS);
}

function registerExplain(program: Command): void {
  const explain = program
    .command("explain")
    .summary("show which traders, algorithms, clients, minutes and orders made a breach")
    .description("Show who and what made each breach, when it passed the limit, and what would have avoided it.")
    .option("--day <date>", "explain the rows of this day, YYYY-MM-DD, whether or not they breach")
    .option("--instrument <name>", "explain the rows of this instrument")
    .action(async (files: string[], flags: ExplainFlags) =>
      (await import("../scoring/explain.js")).explain(files, flags),
    );
  const member = "explain the rows of this member; where the logs do not name it, as for score";
  addResultFlags(addLogFlags(explain, { member, history: STARTS_FROM_HISTORY }), ["table", "json", "csv", "html"]);
}

function registerReport(program: Command): void {
  const report = program
    .command("report")
    .summary("merge saved results or a history into monthly statements with the year's sanctions")
    .description("Merge saved results into monthly statements, with the year's breach days, warnings left and fines.")
    .argument("[results...]", `files from score or report with --format json; ${PATHS}`)
    .option("--history <folder>", "take in every day that score --history has stored there")
    .option("--add", "add up rows of one day, member and instrument: for a day's flow that was scored in parts")
    .option("--month <YYYY-MM>", "show one month's figures; the year's counts still take in the months before it")
    .action(async (files: string[], flags: ReportFlags) => (await import("../scoring/report.js")).report(files, flags));
  addResultFlags(report, FORMATS);
}

function registerReconcile(program: Command): void {
  const reconcile = program
    .command("reconcile")
    .summary("compare logs with the exchange's own daily figures")
    .description("Compare logs with the exchange's daily figures, and find the open readings that reproduce them.")
    .requiredOption("--statement <table>", "the exchange's figures: day, instrument, and any of the sums or ratios")
    .action(async (files: string[], flags: ReconcileFlags) =>
      (await import("../scoring/reconcile.js")).reconcile(files, flags),
    );
  addResultFlags(addLogFlags(reconcile, { member: MEMBER_HELP, history: STARTS_FROM_HISTORY }), [
    "table",
    "json",
    "csv",
  ]);
}

export function register(program: Command): void {
  for (const registerCommand of [registerScore, registerExplain, registerReport, registerReconcile])
    registerCommand(program);
}
