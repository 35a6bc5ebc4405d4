import { type ParsedConfig, parseConfig, parseConfigPart } from "../../../src/config/index.js";
import { parseJsonText } from "../../../src/formats/json-text.js";
import { ConfigError } from "../../../src/model/errors.js";
import { type ConfigFlags, configFiles } from "./flags.js";
import { readJsonText } from "./json-file.js";

export async function readConfigFiles(flags: ConfigFlags): Promise<ParsedConfig> {
  // One of several files may name an instrument that another declares.
  const parse = configFiles(flags).length === 1 ? parseConfig : parseConfigPart;
  let config: ParsedConfig = {};
  for (const path of new Set(flags.config)) config = join(config, await readConfig(path, parse));
  if (!flags.instruments && !flags.prices && !flags.rates && !flags.accounts) return config;

  for (const read of (await import("./config-tables.js")).tableReaders(flags)) {
    config = join(config, parseConfigPart(await read(config)));
  }
  return config;
}

async function readConfig(path: string, parse: (input: unknown) => ParsedConfig): Promise<ParsedConfig> {
  const input = parseJsonText(await readJsonText(path), path);
  try {
    return parse(input);
  } catch (error) {
    throw error instanceof ConfigError ? new ConfigError(error.issues, `configuration in ${path}`) : error;
  }
}

/** Lists are joined, maps are joined key by key, and otherwise the later value wins. */
function join<Value>(earlier: Value | undefined, later: Value): Value {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later] as Value;
  if (!isMap(earlier) || !isMap(later)) return later;
  const joined = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) joined.set(key, join(joined.get(key), value));
  return Object.fromEntries(joined) as Value;
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
