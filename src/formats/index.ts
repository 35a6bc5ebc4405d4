export {
  type PriceOptions,
  type ReferenceOptions,
  readInstruments,
  readPrices,
  readRates,
} from "../reference-data/index.js";
export {
  CSV_DIALECTS,
  type CsvCell,
  type CsvColumn,
  type CsvDialect,
  type CsvWriter,
  createCsvWriter,
  toCsv,
} from "./csv-writer.js";
export { Vocabulary } from "./names.js";
export { readTable, type TableBatch, type TableRow } from "./table.js";
export type { ByteSource, ColumnSpec, ReadOptions, TableSpec } from "./types.js";
