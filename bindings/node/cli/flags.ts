import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { CsvDialect, ReadOptions } from "../../../src/io/index.js";
import type { Language } from "../../../src/model/index.js";
import { UsageError } from "./exit.js";
import { impliedFormat, refuseMisnamed } from "./out-format.js";

export type Format = "table" | "json" | "csv" | "html" | "xlsx";

export type ReadFlags = Pick<
  ReadOptions,
  "decimal" | "dateOrder" | "delimiter" | "encoding" | "idsAsText" | "sheet" | "timeZone"
>;

export interface ConfigFlags extends ReadFlags {
  config?: string[];
  instruments?: string[];
  rates?: string[];
  prices?: string[];
  accounts?: string[];
  lang?: Language;
}

export interface OutputFlags<Offered extends Format = Format> {
  format: Offered;
  out?: string;
  csvDialect?: CsvDialect;
}

export type SharedFlags<Offered extends Format = Format> = ConfigFlags & OutputFlags<Offered>;

/** The parser of a flag that may be given several times. */
export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The parser of a flag that takes a whole number. */
export function wholeNumber(min: number, max: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

function delimiter(value: string): string {
  return value === "tab" || value === "\\t" ? "\t" : value;
}

function add(command: Command, heading: string, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

/** What `loadConfig` reads. The reading flags come with them, since the reference files are tables. */
export function addConfigFlags(command: Command): Command {
  add(command, "Configuration (each file flag can be repeated):", [
    new Option("--config <file>", "a JSON configuration").argParser(repeatable),
    new Option("--instruments <file>", "a table of further instruments").argParser(repeatable),
    new Option("--rates <file>", "ECB reference rates, as CSV or XML").argParser(repeatable),
    new Option("--prices <file>", "reference prices or daily closes; SYMBOL=FILE if it names no instrument").argParser(
      repeatable,
    ),
    new Option("--accounts <file>", "a table of position management accounts").argParser(repeatable),
    new Option("--lang <language>", "the language of findings and reports").choices(["en", "hu"]),
  ]);
  return addReadFlags(command);
}

export function addReadFlags(command: Command): Command {
  return add(command, "Reading tables (needed only where a file leaves it open):", [
    new Option("--decimal <mark>", "the decimal mark").choices(["point", "comma"]),
    new Option("--date-order <order>", "how to read 03/04/2025").choices(["dmy", "mdy"]),
    new Option("--delimiter <character>", 'what separates cells, such as ";" or tab').argParser(delimiter),
    new Option("--encoding <name>", "the text encoding, such as windows-1250"),
    new Option("--ids-as-text", "take ids such as 1.23E+17 as they stand"),
    new Option("--sheet <name>", "the worksheet of an xlsx file, by name or number"),
    new Option("--time-zone <zone>", "what a log's times with no offset are in, such as UTC or Europe/London"),
  ]);
}

/** The first format is the default, unless the name given to `--out` ends in another. */
export function addOutputFlags(command: Command, formats: readonly Format[]): Command {
  add(command, "Output:", [
    new Option("--format <format>", "what to write").choices(formats).default(formats[0]),
    new Option("--out <file>", "write to a file, whole or not at all; its extension sets the default format"),
  ]);
  if (formats.includes("csv")) {
    const dialect = new Option("--csv-dialect <dialect>", "hungarian has semicolons and decimal commas, for Excel");
    add(command, "Output:", [dialect.choices(["standard", "hungarian"])]);
  }
  return command.hook("preAction", () => {
    const { out = "", findings = "" } = command.opts<{ out?: string; findings?: string }>();
    const implied = impliedFormat(out, formats);
    if (implied && command.getOptionValueSource("format") === "default") command.setOptionValue("format", implied);
    const { format } = command.opts<OutputFlags>();
    refuseMisnamed(out, format, formats);
    refuseMisnamed(findings, "csv", ["csv"]);
    if (format === "xlsx" && out === "" && process.stdout.isTTY) {
      throw new UsageError("a workbook cannot be shown on a terminal. Name a file with --out.");
    }
  });
}

export function addSharedFlags(command: Command, formats: readonly Format[]): Command {
  return addConfigFlags(addOutputFlags(command, formats));
}

/** Every file that the configuration flags name. */
export function configFiles({ config, instruments, rates, prices, accounts }: ConfigFlags): string[] {
  const priceFiles = prices?.map((argument) => priceFile(argument).path);
  return [config, instruments, rates, priceFiles, accounts].flatMap((paths) => paths ?? []);
}

/** `OTP=otp.csv` names the instrument of a price file, unless a file has that very name. */
export function priceFile(argument: string): { path: string; instrument?: string } {
  const [, instrument, path] = /^([^=]+)=(.+)$/.exec(argument) ?? [];
  return path === undefined || existsSync(argument) ? { path: argument } : { path, instrument };
}
