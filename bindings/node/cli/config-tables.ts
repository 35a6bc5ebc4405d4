import type { Config } from "../../../src/config/index.js";
import { readInstruments, readPrices, readRates } from "../../../src/reference-data/index.js";
import { fileSource } from "../files.js";
import { readOptions } from "./config.js";
import { type ConfigFlags, priceFile } from "./flags.js";

/** Gives a table's part of the configuration, in the light of what has been read before it. */
type TableReader = (config: Config) => Promise<Config>;

/** Instruments come first, since they decide which prices and rates are kept. */
export function tableReaders(flags: ConfigFlags): TableReader[] {
  const { instruments = [], prices = [], rates = [] } = flags;
  const reader =
    (read: (...args: Parameters<typeof readPrices>) => Promise<Config>, path: string, instrument?: string) =>
    (config: Config) =>
      read(fileSource(path), path, { ...readOptions(flags, config), config, instrument });
  return [
    ...instruments.map((path) => reader(readInstruments, path)),
    ...prices.map(priceFile).map(({ path, instrument }) => reader(readPrices, path, instrument)),
    ...rates.map((path) => reader(readRates, path)),
  ];
}
