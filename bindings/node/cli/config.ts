import type { ReadOptions } from "../../../src/io/index.js";
import type { ParsedConfig } from "../../../src/rules/index.js";
import { notice } from "./exit.js";
import { type ConfigFlags, configFiles, type ReadFlags } from "./flags.js";

/** The one configuration that the flags describe. With no file to read, it loads no reader. */
export async function loadConfig(flags: ConfigFlags): Promise<ParsedConfig> {
  const language = flags.lang && { language: flags.lang };
  if (configFiles(flags).length === 0) return { ...language };
  const { readConfigFiles } = await import("./config-files.js");
  // A copy would be validated again.
  return Object.assign(await readConfigFiles(flags), language);
}

/** The reading flags and a configuration's column and value maps. Notices go to standard error. */
export function readOptions(flags: ReadFlags, { columns, values }: ParsedConfig = {}): ReadOptions {
  const { decimal, dateOrder, delimiter, encoding, idsAsText, sheet, timeZone } = flags;
  return { decimal, dateOrder, delimiter, encoding, idsAsText, sheet, timeZone, columns, values, onNotice: notice };
}
