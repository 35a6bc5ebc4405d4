import type { Command } from "commander";
import { addOutputFlags, addReadFlags, addSharedFlags, repeatable, wholeNumber } from "../flags.js";
import * as help from "./regulatory-help.js";

const FORMATS = ["table", "json", "csv"] as const;
const SENT = [
  "--sent <file>",
  "a report sent before, whose references count; oldest first, repeatable",
  repeatable,
] as const;
const ALLOW_LATE = ["--allow-late", "only warn of a report made after the next working day"] as const;

function registerMifid(program: Command): void {
  const load = () => import("../regulatory/mifid.js");
  const mifid = program
    .command("mifid")
    .description("check and build 40-field MiFID I transaction reports (historical: replaced by MiFIR in January 2018)")
    .addHelpText("after", help.MIFID_I);

  const check = mifid
    .command("check")
    .description("check a MiFID I transaction report, field by field")
    .argument("<file>", 'the report; "-" is standard input')
    .option(...SENT)
    .option(...ALLOW_LATE)
    .addHelpText("after", help.MIFID_I + help.REPORT_FIELDS);
  addSharedFlags(check, FORMATS).action(async (file, flags) => (await load()).checkReport(file, flags));

  const build = mifid
    .command("build")
    .description("write a MiFID I transaction report from a table of trades")
    .argument("<trades>", 'the trades; "-" is standard input')
    .option("--firm <bic>", "the reporting firm, for trades that name none")
    .option("--submitter <id>", "who submits the report, if not the firm")
    .option("--venue <mic>", "the venue of trades that name none")
    .option("--report-date <date>", "the day of the report, YYYY-MM-DD; each trade's own day unless given")
    .option(
      "--settlement-days <n>",
      "working days to settlement; 2 (3 before 2014-10-06) unless given",
      wholeNumber(0, 30),
    )
    .option("--no-header", "write the records alone")
    .option(...SENT)
    .option(...ALLOW_LATE)
    .addHelpText("after", help.MIFID_I + help.TRADE_COLUMNS);
  addSharedFlags(build, ["csv", "table", "json"]).action(async (file, flags) =>
    (await load()).buildReport(file, flags),
  );
}

function registerAccounts(program: Command): void {
  const load = () => import("../regulatory/accounts.js");
  const check = program
    .command("accounts")
    .description("check KELER position management accounts")
    .command("check")
    .description("check a table of accounts by Annex 2 of the main resolution")
    .argument("<file>", 'the accounts; "-" is standard input')
    .option("--config <file>", "a JSON configuration, for its map of columns", repeatable)
    .addHelpText("after", help.ACCOUNT_COLUMNS);
  addReadFlags(addOutputFlags(check, FORMATS)).action(async (file, flags) =>
    (await load()).checkAccountTable(file, flags),
  );

  const trail = program
    .command("audit-trail")
    .description("say whom the audit trail will name for each order, and find short codes with no long code")
    .argument("[orders]", 'a table of orders, an event log or a FIX log; "-" is standard input')
    .option("--short-codes <file>", "a table of short codes and their long codes")
    .option("--traders <file>", "a table of traders and their national ids")
    .addHelpText("after", help.TRAIL_COLUMNS);
  addSharedFlags(trail, FORMATS).action(async (file, flags) => (await load()).nameParties(file, flags));
}

function registerPositions(program: Command): void {
  const check = program
    .command("positions")
    .description("check commodity positions against the accountability levels")
    .command("check")
    .description("net each holder's commodity positions, and hold them against the accountability levels")
    .argument("<file>", 'the positions; "-" is standard input')
    .option("--date <date>", "the day of the positions, YYYY-MM-DD")
    .option("--next-expiry <month>", "YYYY-MM for all contracts, or CONTRACT=YYYY-MM; repeatable", repeatable)
    .addHelpText("after", help.POSITION_COLUMNS);
  addSharedFlags(check, FORMATS).action(async (file, flags) =>
    (await import("../regulatory/positions.js")).checkPositionTable(file, flags),
  );
}

export function register(program: Command): void {
  registerMifid(program);
  registerAccounts(program);
  registerPositions(program);
}
