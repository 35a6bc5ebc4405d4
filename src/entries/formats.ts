export { Vocabulary } from "../io/names.js";
export {
  type PriceOptions,
  type ReferenceOptions,
  readInstruments,
  readPrices,
  readRates,
} from "../io/reference-data/index.js";
export {
  CSV_DIALECTS,
  type CsvCell,
  type CsvColumn,
  type CsvDialect,
  type CsvWriter,
  createCsvWriter,
  toCsv,
} from "../io/table/csv-writer.js";
export { readTable, type TableBatch, type TableRow } from "../io/table/table.js";
export type { ByteSource, ColumnSpec, ReadOptions, TableSpec } from "../io/types.js";
