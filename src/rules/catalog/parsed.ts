import type { ParsedConfig } from "../config/schema.js";
import { assembleCatalog } from "./assemble.js";
import { createDirectory } from "./directory.js";
import type { Catalog } from "./types.js";

/** For a configuration that another thread has checked. It loads no schema. */
export const catalogOfParsed = (config: ParsedConfig): Catalog => assembleCatalog(config, createDirectory(config));
