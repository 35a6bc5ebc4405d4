import { type Command, Option } from "commander";
import { columnName, FIELD_KINDS, FIELD_WORDS, type Order, type WordField } from "../../../../src/model/index.js";
import { addConfigFlags, addSharedFlags } from "../flags.js";

/** What each of an order's fields is, for the help. A field with a list of words shows the list as well. */
const ORDER_FLAGS: Record<keyof Order, string> = {
  instrument: "a symbol, T7 ticker or ISIN",
  side: "none on a quote",
  type: "limit unless given",
  price: "the limit price, or a quote's bid",
  qty: "pieces or contracts",
  stopPrice: "for stop, trailing_stop and oco",
  peakQty: "an iceberg's visible part",
  askPrice: "a quote's ask",
  askQty: "the bid's quantity unless given",
  tif: "day unless given",
  expireDate: "YYYY-MM-DD, for gtd",
  restriction: "the phases that it may trade in",
  bookOrCancel: "never trade on entry",
  priceCheck: "ask the exchange to refuse a price outside the dynamic corridor",
  time: 'ISO 8601 (Budapest time if it has no offset), or "now"',
  phase: "wins over the clock",
  lastPrice: "the dynamic corridor's reference",
  auctionPrice: "the static corridor's reference",
  capacity: "switches on the audit-trail checks",
  clientId: "1, 2 or a short code",
  executionQualifier: "22 (algorithm) or 24 (person)",
  executionId: "3 or a short code",
  investmentQualifier: "22 (algorithm) or 24 (person)",
  investmentId: "a short code",
  liquidityProvision: "flag it as market making",
  account: "a derivative's position management account",
  member: "for a trader's limits",
  trader: "for a trader's limits",
};

function orderOption([field, help]: [string, string]): Option {
  const value = FIELD_KINDS[field as keyof Order] === "flag" ? "" : " <value>";
  const words = FIELD_WORDS[field as WordField];
  const description = words ? `${words.join(", ")}; ${help}` : help;
  return new Option(`--${columnName(field).replaceAll("_", "-")}${value}`, description).helpGroup("The order:");
}

const dateOption = (): Option => new Option("--date <date>", "the rules of this day, not the newest");

function registerCheck(program: Command): void {
  const check = program
    .command("check")
    .description("check one order from flags, or JSON Lines of orders")
    .argument("[file]", 'orders as JSON Lines; "-" is standard input')
    .addOption(new Option("--engine <engine>", "what checks them").choices(["wasm", "reference"]).default("wasm"));
  for (const entry of Object.entries(ORDER_FLAGS)) check.addOption(orderOption(entry));
  addSharedFlags(check, ["table", "json", "csv"]).action(async (file, flags) => {
    const order = Object.fromEntries(Object.entries(flags).filter(([name]) => name in ORDER_FLAGS));
    await (await import("../rules/check.js")).check(file, order, flags);
  });
}

function registerInstrument(program: Command): void {
  const instrument = program
    .command("instrument")
    .description("show every rule that applies to an instrument, with its source")
    .argument("[name]", "a symbol, T7 ticker or ISIN; with none, list all instruments")
    .option("--search", "list the instruments that match the name instead")
    .addOption(dateOption());
  addSharedFlags(instrument, ["table", "json", "csv"]).action(async (name, flags) =>
    (await import("../rules/instrument.js")).showInstrument(name, flags),
  );
}

function registerRulebook(program: Command): void {
  const load = () => import("../rules/rulebook.js");
  const rulebook = program.command("rulebook").description("list, export and compare rulebook versions");

  const list = rulebook.command("list").description("show the loaded versions");
  addSharedFlags(list, ["table", "json", "csv"]).action(async (flags) => (await load()).listRulebooks(flags));

  const exporter = rulebook
    .command("export")
    .description("write a rulebook as a configuration, to edit and load with --config")
    .argument("<market...>", "main, derivatives, xtend, xbond or beta")
    .addOption(dateOption())
    .addOption(new Option("--format <format>").choices(["json"]).hideHelp())
    .option("--out <file>", "write to a file, whole or not at all");
  addConfigFlags(exporter).action(async (markets, flags) => (await load()).exportRulebooks(markets, flags));

  const diff = rulebook
    .command("diff")
    .description("show what differs between two rulebooks, or what a file of instruments changes")
    .argument("[before]", "a market, MARKET@DATE, or a file as export writes it")
    .argument("[after]", "likewise, or T7's reference file");
  addSharedFlags(diff, ["table", "json", "csv"]).action(async (before, after, flags) =>
    (await import("../rules/rulebook-diff.js")).compareRulebooks([before, after].filter(Boolean), flags),
  );
}

export function register(program: Command): void {
  registerCheck(program);
  registerInstrument(program);
  registerRulebook(program);
}
