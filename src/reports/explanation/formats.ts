import { type CsvColumn, type CsvDialect, createCsvWriter } from "../../io/table/csv-writer.js";
import { type Explanation, GROUPINGS, type LogPlace, type RowPart, SUM_FIELDS } from "../../model/explanation.js";
import { columnName } from "../../model/order.js";

/** `{ "rows": [...] }`, in pieces, with each row on a line of its own. */
export function* explanationJson({ rows }: Pick<Explanation, "rows">): Generator<string> {
  yield '{\n  "rows": [';
  for (const [at, row] of rows.entries()) yield `${at === 0 ? "" : ","}\n    ${JSON.stringify(row)}`;
  yield `${rows.length === 0 ? "" : "\n  "}]\n}\n`;
}

const PART_NAMES = {
  byTrader: "trader",
  byAlgorithm: "algorithm",
  byClient: "client",
  byMinute: "minute",
  topOrders: "order",
};

/** One line for each part of each row. */
export function* explanationCsv({ rows }: Pick<Explanation, "rows">, dialect?: CsvDialect): Generator<string> {
  const sums = SUM_FIELDS.map((field): CsvColumn => ({ name: columnName(field), kind: "number" }));
  const csv = createCsvWriter(["day", "member", "instrument", "by", "key", ...sums, "file", "line"], dialect);
  yield csv.header;
  for (const row of rows) {
    for (const grouping of [...GROUPINGS, "topOrders"] as const) {
      for (const part of row[grouping] as (RowPart & Partial<LogPlace>)[]) {
        const names = [row.day, row.member, row.instrument, PART_NAMES[grouping], part.key];
        yield csv.row([...names, ...SUM_FIELDS.map((field) => part[field]), part.file, part.line]);
      }
    }
  }
}
