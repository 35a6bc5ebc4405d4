import * as v from "valibot";
import { ConfigError, type ConfigIssue, quote } from "../../model/errors.js";
import { createDirectory, type Directory } from "../catalog/directory.js";
import type { Rulebook } from "../rulebooks/types.js";
import { referenceIssues, rulebookIssues } from "./references.js";
import { rulebookSchema } from "./rulebook-schema.js";
import { configSchema, type ParsedConfig } from "./schema.js";
import { isObject } from "./values.js";

export type { Config, ParsedConfig } from "./schema.js";

type Issue = v.BaseIssue<unknown>;
type Container = Record<string | number, unknown>;

const keysOf = (issue: Issue): (string | number)[] => issue.path?.map(({ key }) => key as string | number) ?? [];

function toConfigIssue(issue: Issue): ConfigIssue {
  const steps = keysOf(issue).map((key) =>
    typeof key === "string" && /^[\w$-]{1,60}$/.test(key) ? `.${key}` : `[${quote(key)}]`,
  );
  return { path: steps.join("").replace(/^\./, "") || "(root)", message: issue.message };
}

/** Takes the faulty values out, so that the references of the others can still be checked. */
function withoutFaults(output: unknown, issues: Issue[]): ParsedConfig {
  if (!isObject(output)) return {};
  for (const keys of issues.map(keysOf)) {
    const path = keys.slice(0, keys[0] === "rulebooks" ? 2 : 3);
    const last = path.pop();
    const parent = path.reduce<Container | undefined>((inner, key) => inner?.[key] as Container | undefined, output);
    if (parent && last !== undefined) delete parent[last];
  }
  return output;
}

/** What `parseConfig` has given out, so that a long one is not validated again. None of these reaches a user. */
const directories = new WeakMap<object, Directory>();

/** A sound configuration, and the instruments and rulebooks that it gives. */
export function resolveConfig(input: unknown): { config: ParsedConfig; directory: Directory } {
  const known = directories.get(input as object);
  if (known) return { config: input as ParsedConfig, directory: known };
  const result = v.safeParse(configSchema, input === undefined ? {} : input);
  const config = result.success ? result.output : withoutFaults(result.output, result.issues);
  const directory = createDirectory(config);
  const faults = result.issues?.map(toConfigIssue) ?? [];
  const issues = [...faults, ...referenceIssues(config, directory, faults)];
  if (issues.length > 0) throw new ConfigError(issues);
  return { config, directory };
}

/** Throws one `ConfigError` with every fault. */
export function parseConfig(input: unknown): ParsedConfig {
  const { config, directory } = resolveConfig(input);
  directories.set(config, directory);
  return config;
}

/** For one of several files that are joined later: it may name instruments that another declares. */
export function parseConfigPart(input: unknown): ParsedConfig {
  const result = v.safeParse(configSchema, input);
  if (!result.success) throw new ConfigError(result.issues.map(toConfigIssue));
  return result.output;
}

export function parseRulebook(input: unknown): Rulebook {
  const result = v.safeParse(rulebookSchema, input);
  if (!result.success) throw new ConfigError(result.issues.map(toConfigIssue), "rulebook");
  const issues = rulebookIssues(result.output);
  if (issues.length > 0) throw new ConfigError(issues, "rulebook");
  return result.output;
}
