import { type CsvCell, type CsvColumn, type CsvDialect, createCsvWriter } from "../../../../src/io/index.js";
import { type TableColumn, terminalTable } from "../terminal-table.js";

/** One list of a result, in each of the formats. */
export interface Listing<Row> {
  /** Its key in the result, and so in JSON. */
  key: string;
  table: [column: TableColumn | string, cell: (row: Row) => string][];
  csv(dialect: CsvDialect | undefined): { header: string; row(row: Row): string };
}

export function csvOf<Row>(columns: [column: CsvColumn, cell: (row: Row) => CsvCell][]): Listing<Row>["csv"] {
  return (dialect) => {
    const writer = createCsvWriter(
      columns.map(([column]) => column),
      dialect,
    );
    return { header: writer.header, row: (row) => writer.row(columns.map(([, cell]) => cell(row))) };
  };
}

/** Turns rows into text as they come, so that none is kept for long. */
export interface Printer<Row> {
  add(rows: readonly Row[]): string;
  end(): string;
}

/** Columns are aligned a page at a time. */
const PAGE_ROWS = 1000;

export function tablePrinter<Row>({ table }: Listing<Row>): Printer<Row> {
  const page: string[][] = [];
  const columns = table.map(([column]) => column);
  const end = (): string => (page.length > 0 ? `${terminalTable(columns, page.splice(0))}\n` : "");
  function add(rows: readonly Row[]): string {
    for (const row of rows) page.push(table.map(([, cell]) => cell(row)));
    return page.length >= PAGE_ROWS ? end() : "";
  }
  return { add, end };
}

export function csvPrinter<Row>(listing: Listing<Row>, dialect: CsvDialect | undefined): Printer<Row> {
  const writer = listing.csv(dialect);
  let header = writer.header;
  function add(rows: readonly Row[]): string {
    const text = header + rows.map((row) => writer.row(row)).join("");
    header = "";
    return text;
  }
  return { add, end: () => header };
}

/** Opens an object and writes the list in it, a row on each line. The caller adds the rest, and closes it. */
export function jsonPrinter<Row>({ key }: Listing<Row>, format: string): Printer<Row> {
  const opening = `{\n  "format": "${format}",\n  "${key}": [`;
  let count = 0;
  return {
    add: (rows) => rows.map((row) => `${count++ === 0 ? opening : ","}\n    ${JSON.stringify(row)}`).join(""),
    end: () => (count === 0 ? `${opening}]` : "\n  ]"),
  };
}
