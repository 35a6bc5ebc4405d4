import { type Config, resolveConfig } from "../config/index.js";
import { assembleCatalog } from "./assemble.js";
import type { Catalog } from "./types.js";

/** Joins the rulebooks and a configuration. Throws one `ConfigError` with every fault. */
export function createCatalog(input?: Config): Catalog {
  const { config, directory } = resolveConfig(input);
  return assembleCatalog(config, directory);
}
