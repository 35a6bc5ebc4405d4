import { type CsvCell, type CsvColumn, type CsvDialect, createCsvWriter } from "../io/table/csv-writer.js";
import { columnName } from "../model/order.js";
import type { LogFinding, OtrRow, Sanction, ScoreResult } from "../model/result.js";
import { overviewOf, type ViewOptions } from "./overview.js";

export interface CsvOptions extends Pick<ViewOptions, "monthly" | "month"> {
  dialect?: CsvDialect;
}

const TEXT_FIELDS = ["day", "market", "member", "instrument", "marketMaker"] as const;
const NUMBER_FIELDS = [
  "orderCount",
  "tradeCount",
  "orderVolume",
  "tradeVolume",
  "countRatio",
  "volumeRatio",
  "countLimit",
  "volumeLimit",
] as const;
const ROW_FIELDS = [...TEXT_FIELDS, ...NUMBER_FIELDS, "breach"] as const;
const ROW_COLUMNS = ROW_FIELDS.map(
  (field): CsvColumn => ({
    name: columnName(field),
    kind: (NUMBER_FIELDS as readonly string[]).includes(field) ? "number" : "text",
  }),
);
const SANCTION_COLUMNS = ["breach_day", "action", "fine_huf"];
const MAX_ENDINGS = 1 << 16;
const FINDING_FIELDS = ["file", "line", "orderId", "code", "severity", "message"] as const;

const cellsOf = (row: OtrRow): CsvCell[] => ROW_FIELDS.map((field) => row[field]);

export function* rowsCsv(rows: Iterable<OtrRow>, dialect?: CsvDialect): Generator<string> {
  const csv = createCsvWriter(ROW_COLUMNS, dialect);
  yield csv.header;
  for (const row of rows) yield csv.row(cellsOf(row));
}

/** The daily rows, a line at a time. The monthly form adds each breach's sanction. */
export function* resultCsv(result: ScoreResult, options: CsvOptions = {}): Generator<string> {
  if (!options.monthly && options.month === undefined) return yield* rowsCsv(result.otr, options.dialect);
  const overview = overviewOf(result, options);
  const csv = createCsvWriter([...ROW_COLUMNS, ...SANCTION_COLUMNS], options.dialect);
  const charged = new Set<Sanction>();
  const sanctionCells = (row: OtrRow) => {
    const sanction = overview.sanctionOf(row);
    if (!sanction) return SANCTION_COLUMNS.map(() => null);
    // A day is fined once, however many of its rows breach. This way the column can be summed.
    const fineHuf = charged.has(sanction) ? 0 : sanction.fineHuf;
    charged.add(sanction);
    return [sanction.breachDay, sanction.action, fineHuf];
  };
  yield csv.header;
  for (const row of overview.rows) yield csv.row([...cellsOf(row), ...sanctionCells(row)]);
}

export function findingsCsv(dialect?: CsvDialect): { header: string; row(finding: LogFinding): string } {
  const { header, cell, delimiter, lineEnd } = createCsvWriter(FINDING_FIELDS.map(columnName), dialect);
  const cellOf = (finding: LogFinding, field: (typeof FINDING_FIELDS)[number]): string =>
    cell(finding[field], FINDING_FIELDS.indexOf(field));
  // A log repeats few messages many times, and checking one for what a spreadsheet would run is slow.
  const endings = new Map<string, Pick<LogFinding, "code" | "severity"> & { text: string }>();
  let start = { file: "", text: delimiter };

  function endingOf(finding: LogFinding): string {
    const { code, severity, message } = finding;
    const known = endings.get(message);
    if (known?.code === code && known.severity === severity) return known.text;
    if (endings.size === MAX_ENDINGS) endings.clear();
    const text = ["", cellOf(finding, "code"), cellOf(finding, "severity"), cellOf(finding, "message") + lineEnd].join(
      delimiter,
    );
    endings.set(message, { code, severity, text });
    return text;
  }

  function row(finding: LogFinding): string {
    if (finding.file !== start.file) start = { file: finding.file, text: cellOf(finding, "file") + delimiter };
    return start.text + cell(finding.line, 1) + delimiter + cell(finding.orderId, 2) + endingOf(finding);
  }
  return { header, row };
}
