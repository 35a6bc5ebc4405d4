import { nameKey as keyInAnyCase } from "../rules/catalog/party-names.js";

/** As the configuration's names are compared, and with any spacing too. */
export function nameKey(name: string): string {
  return keyInAnyCase(name).trim().replace(/\s+/g, " ");
}
