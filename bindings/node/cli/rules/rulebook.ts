import type { GateTools } from "../../../../src/api/index.js";
import { parseJsonText } from "../../../../src/io/index.js";
import { ConfigError, MARKETS, type Market, printable } from "../../../../src/model/index.js";
import type { Rulebook, RulebookChange } from "../../../../src/rules/index.js";
import { isObject, parseConfigPart, parseRulebook } from "../../../../src/rules/index.js";
import { UsageError } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { readJsonText } from "../json-file.js";
import { withOutput } from "../output.js";
import { loadTools, readableJson, writeListing } from "./listing.js";

const VERSION = new RegExp(`^(${MARKETS.join("|")})(?:@(.*))?$`);

export async function listRulebooks(flags: SharedFlags): Promise<void> {
  const versions = (await loadTools(flags)).rulebooks();
  const rows = versions.map(({ market, from, resolution }) => [market, from, resolution]);
  await writeListing({ json: versions, columns: ["market", "from", "resolution"], rows }, flags);
}

export async function exportRulebooks(markets: Market[], flags: SharedFlags & { date?: string }): Promise<void> {
  const tools = await loadTools(flags);
  // Parsing puts the keys in the schema's order, which is the order to read them in.
  const rulebooks = markets.map((market) => parseRulebook(tools.exportRulebook(market, { time: flags.date })));
  await withOutput(flags, [], (output) => output.write(`${readableJson({ rulebooks })}\n`));
}

/** A file holds a configuration with rulebooks, or one rulebook alone. */
async function rulebooksIn(name: string, tools: GateTools): Promise<Rulebook[]> {
  const [, market, time] = VERSION.exec(name) ?? [];
  if (market) return [tools.exportRulebook(market as Market, { time })];
  const json = parseJsonText(await readJsonText(name), name);
  try {
    return isObject(json) && "format" in json ? [parseRulebook(json)] : (parseConfigPart(json).rulebooks ?? []);
  } catch (error) {
    throw error instanceof ConfigError ? new ConfigError(error.issues, `rulebook in ${name}`) : error;
  }
}

/** Of several rulebooks in a file, the one for the market of the other side is meant. */
function pick(name: string, books: Rulebook[], others: Rulebook[]): Rulebook {
  const isWanted = ({ market }: Rulebook): boolean =>
    books.length === 1 || others.some((other) => other.market === market);
  const [book, ...more] = books.filter(isWanted);
  if (book && more.length === 0) return book;
  throw new UsageError(
    `${name} holds ${books.length} rulebooks, and one is needed. Load it with --config and name MARKET@DATE instead.`,
  );
}

const cell = (value: unknown): string => (typeof value === "string" ? value : (JSON.stringify(value) ?? ""));

function changeLine({ path, before, after }: RulebookChange): string {
  if (before === undefined) return `+ ${path}: ${cell(after)}`;
  return after === undefined ? `- ${path}: ${cell(before)}` : `~ ${path}: ${cell(before)} -> ${cell(after)}`;
}

export async function compareRulebooks(beforeName: string, afterName: string, flags: SharedFlags): Promise<void> {
  const tools = await loadTools(flags);
  const [earlier, later] = [await rulebooksIn(beforeName, tools), await rulebooksIn(afterName, tools)];
  const changes = await tools.diffRulebooks(pick(beforeName, earlier, later), pick(afterName, later, earlier));
  const rows = changes.map(({ path, before, after }) => [path, cell(before), cell(after)]);
  const text = changes.map((change) => `${printable(changeLine(change))}\n`).join("") || "No difference.\n";
  await writeListing({ json: changes, columns: ["path", "before", "after"], rows, text }, flags, [
    beforeName,
    afterName,
  ]);
}
