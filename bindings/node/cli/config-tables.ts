import { readInstruments, readPrices, readRates } from "../../../src/io/index.js";
import type { Config, ParsedConfig } from "../../../src/rules/index.js";
import { fileSource } from "../files.js";
import { readOptions } from "./config.js";
import { type ConfigFlags, priceFile } from "./flags.js";

type TableArguments = Parameters<typeof readPrices>;

/** Gives a table's part of the configuration, in the light of what has been read before it. */
type TableReader = (config: ParsedConfig) => Promise<Config>;

/** Instruments come first, since they decide which prices and rates are kept. */
export function tableReaders(flags: ConfigFlags): TableReader[] {
  const { instruments = [], prices = [], rates = [], accounts = [] } = flags;
  const reader =
    (read: (...args: TableArguments) => Promise<Config>, path: string, instrument?: string) => (config: ParsedConfig) =>
      read(fileSource(path), path, { ...readOptions(flags, config), config, instrument });
  return [
    ...instruments.map((path) => reader(readInstruments, path)),
    ...prices.map(priceFile).map(({ path, instrument }) => reader(readPrices, path, instrument)),
    ...rates.map((path) => reader(readRates, path)),
    ...accounts.map((path) => reader(readAccountTable, path)),
  ];
}

async function readAccountTable(...args: TableArguments): Promise<Config> {
  const { readAccounts } = await import("../../../src/regulatory/index.js");
  return { accounts: await readAccounts(...args) };
}
