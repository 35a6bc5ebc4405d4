import { parseJsonText } from "../../../src/io/index.js";
import { ConfigError } from "../../../src/model/index.js";
import { mergeConfigs, type ParsedConfig, parseConfig, parseConfigPart } from "../../../src/rules/index.js";
import { type ConfigFlags, configFiles } from "./flags.js";
import { readJsonText } from "./json-file.js";

export async function readConfigFiles(flags: ConfigFlags): Promise<ParsedConfig> {
  // One of several files may name an instrument that another declares.
  const parse = configFiles(flags).length === 1 ? parseConfig : parseConfigPart;
  let config = await readJsonConfigs(flags, parse);
  if (!flags.instruments && !flags.prices && !flags.rates && !flags.accounts) return config;

  for (const read of (await import("./config-tables.js")).tableReaders(flags)) {
    config = mergeConfigs(config, parseConfigPart(await read(config)));
  }
  return config;
}

/** What `--config` gives, without the tables. */
export async function readJsonConfigs(flags: ConfigFlags, parse = parseConfigPart): Promise<ParsedConfig> {
  let config: ParsedConfig | undefined;
  for (const path of new Set(flags.config)) config = mergeConfigs(config, await readConfig(path, parse));
  return config ?? {};
}

async function readConfig(path: string, parse: (input: unknown) => ParsedConfig): Promise<ParsedConfig> {
  const input = parseJsonText(await readJsonText(path), path);
  try {
    return parse(input);
  } catch (error) {
    throw error instanceof ConfigError ? new ConfigError(error.issues, `configuration in ${path}`) : error;
  }
}
