import { ConfigError } from "../../model/errors.js";
import { type Config, parseConfig } from "../../rules/config/index.js";

export interface EntryIssue {
  /** Negative for an entry that the configuration had already. */
  index: number;
  key: string;
  message: string;
}

/** What the configuration's check says of these entries, after those that it already has. */
export function entryIssues(
  entries: NonNullable<Config["instruments"]>,
  { rulebooks, instruments = [] }: Config = {},
): EntryIssue[] {
  try {
    parseConfig({ rulebooks, instruments: [...instruments, ...entries] });
    return [];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return error.issues.flatMap(({ path, message }) => {
      const [, index, key = "symbol"] = /^instruments\[(\d+)\](?:\.(\w+))?/.exec(path) ?? [];
      return index === undefined ? [] : { index: Number(index) - instruments.length, key, message };
    });
  }
}
