import { createTools, type GateTools } from "../../../../src/api/index.js";
import { isT7File, openInput, parseJsonText } from "../../../../src/io/index.js";
import { ConfigError, exactPriceMath, MARKETS, type Market, printable } from "../../../../src/model/index.js";
import type { ParsedConfig, Rulebook, RulebookChange } from "../../../../src/rules/index.js";
import {
  createCatalog,
  instrumentChanges,
  isObject,
  parseConfigPart,
  parseRulebook,
} from "../../../../src/rules/index.js";
import { fileSource } from "../../files.js";
import { loadConfig } from "../config.js";
import { readJsonConfigs } from "../config-files.js";
import { UsageError } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { readJsonText } from "../json-file.js";
import { writeListing } from "./listing.js";

const VERSION = new RegExp(`^(${MARKETS.join("|")})(?:@(.*))?$`);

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

async function isReferenceFile(name: string): Promise<boolean> {
  if (VERSION.test(name) || name === "-" || /\.json$/i.test(name)) return false;
  const input = await openInput(fileSource(name), name);
  await input.close();
  return isT7File(input);
}

async function changesOfRulebooks([beforeName = "", afterName]: string[], tools: GateTools): Promise<RulebookChange[]> {
  if (afterName === undefined) return [];
  const [earlier, later] = [await rulebooksIn(beforeName, tools), await rulebooksIn(afterName, tools)];
  return tools.diffRulebooks(pick(beforeName, earlier, later), pick(afterName, later, earlier));
}

/** The first side is without the files, unless two dates are compared. */
async function changesOfFiles(names: string[], config: ParsedConfig, flags: SharedFlags): Promise<RulebookChange[]> {
  const [[, , before] = [], [, market, after] = []] = [names[0], names.at(-1)].map(
    (name = "") => VERSION.exec(name) ?? [],
  );
  const earlier = before && names.length === 2 ? config : await readJsonConfigs(flags);
  return instrumentChanges({ config: earlier, date: before }, { config, date: after }, market as Market | undefined);
}

/** A T7 reference file may stand last among `given`, in place of `--instruments`. */
export async function compareRulebooks(given: string[], sharedFlags: SharedFlags): Promise<void> {
  const last = given.at(-1);
  const files = last !== undefined && (await isReferenceFile(last)) ? [last] : [];
  const names = files.length > 0 ? given.slice(0, -1) : given;
  const instruments = [...(sharedFlags.instruments ?? []), ...files];
  if (instruments.length === 0 ? names.length < 2 : names.length === 1 && !VERSION.test(names[0] as string)) {
    throw new UsageError("Give two rulebooks, or a file of instruments with at most one market.");
  }

  const flags = instruments.length > 0 ? { ...sharedFlags, instruments } : sharedFlags;
  const config = await loadConfig(flags);
  const changes = await changesOfRulebooks(names, createTools(createCatalog(config), exactPriceMath));
  if (instruments.length > 0) changes.push(...(await changesOfFiles(names, config, flags)));
  const rows = changes.map(({ path, before, after }) => [path, cell(before), cell(after)]);
  const text = changes.map((change) => `${printable(changeLine(change))}\n`).join("") || "No difference.\n";
  await writeListing({ json: changes, columns: ["path", "before", "after"], rows, text }, flags, given);
}
