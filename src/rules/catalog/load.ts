import type { Config } from "../config/index.js";
import { assembleCatalog } from "./assemble.js";
import { createDirectory } from "./directory.js";
import type { Catalog } from "./types.js";

/** As `createCatalog`, but the validator is loaded only if there is something to validate. */
export async function loadCatalog(input: Config = {}): Promise<Catalog> {
  const isEmpty = input?.constructor === Object && Object.keys(input).length === 0;
  if (isEmpty) return assembleCatalog({}, createDirectory({}));
  return (await import("./catalog.js")).createCatalog(input);
}
