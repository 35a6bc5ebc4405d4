import { InputError, LimitError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import { FIGURES, type Figure } from "../model/reconciliation.js";
import { EVENT_LOG, INSTRUMENT_COLUMN } from "./events/event-columns.js";
import { planValues, readWord } from "./events/event-words.js";
import { Faults, isGap } from "./reference-data/faults.js";
import { type ColumnSpec, readTable, type TableRow } from "./table/table.js";
import type { ByteSource, ReadOptions } from "./types.js";

/** One row of the exchange's daily figures. `member` is empty if it names none. */
export interface StatementRow {
  line: number;
  day: string;
  member: string;
  instrument: string;
  /** Plain decimals. */
  figures: Partial<Record<Figure, string>>;
}

const figure = (aliases: string[], fallbacks: string[] = []): ColumnSpec => ({ kind: "decimal", aliases, fallbacks });

// No real statement has been seen. The headings are the resolutions' terms, and the usual English ones.
const COLUMNS = {
  day: { required: true, kind: "date", aliases: ["date", "dátum"], fallbacks: EVENT_LOG.columns.date.fallbacks },
  member: { ...EVENT_LOG.columns.member, aliases: [...(EVENT_LOG.columns.member.aliases ?? []), "kereskedő"] },
  instrument: {
    required: true,
    aliases: INSTRUMENT_COLUMN.aliases,
    fallbacks: [...INSTRUMENT_COLUMN.fallbacks, "product"],
  },
  orderCount: figure(
    ["number of orders", "orders count", "ajánlatok száma", "megbízások száma", "ajánlatszám", "megbízások darabszáma"],
    ["orders", "ajánlatok", "megbízások"],
  ),
  tradeCount: figure(
    ["number of trades", "trades count", "number of transactions", "ügyletek száma", "kötések száma", "kötésszám"],
    ["trades", "executions", "transactions", "ügyletek", "kötések"],
  ),
  orderVolume: figure([
    "ordered volume",
    "volume of orders",
    "ajánlatok volumene",
    "megbízások volumene",
    "ajánlati volumen",
  ]),
  tradeVolume: figure(["traded volume", "volume of trades", "ügyletek volumene", "kötések volumene", "kötési volumen"]),
  countRatio: figure(["OTR count", "OTR no", "OTR number", "count OTR", "OTR db", "OTR darabszám"]),
  volumeRatio: figure(["OTR volume", "OTR vol", "volume OTR", "OTR volumen"]),
} satisfies Record<string, ColumnSpec>;

type Row = TableRow<keyof typeof COLUMNS>;

/** Reads a table of days, instruments and any of their sums and ratios. It throws every fault at once. */
export async function readStatement(source: ByteSource, name: string, options: ReadOptions): Promise<StatementRow[]> {
  const faults = new Faults(name, "statement");
  const values = planValues(options.values ?? {}, name);
  const columns = Object.fromEntries(
    Object.entries(options.columns ?? {}).map(([heading, field]) => [
      heading,
      field === "date" || field === "time" ? "day" : field,
    ]),
  );
  const rows: StatementRow[] = [];
  const table = readTable(source, name, { subject: "a statement", columns: COLUMNS }, { ...options, columns });
  await faults.eachRow(table, (row) => {
    if (!FIGURES.some((key) => row.has(key))) throw noFigures(name);
    if (rows.length === LIMITS.resultRows) {
      throw new LimitError(
        { file: name, line: row.line },
        `the statement is past the limit of ${LIMITS.resultRows} rows`,
      );
    }
    const [member, instrument] = (["member", "instrument"] as const).map((field) =>
      readWord(field, row.text(field), { values }),
    );
    // The user's map may skip a row, such as one of totals.
    if (typeof member !== "string" || typeof instrument !== "string") return;
    for (const key of ["day", "instrument"] as const) {
      if (row.text(key) === "") faults.add(row.error(key, `the ${key} is missing; fill it in, or remove the row`));
    }
    const day = faults.attempt(() => row.date("day")) ?? "";
    rows.push({ line: row.line, day, member, instrument, figures: figuresOf(row, faults) });
  });
  faults.throwIfAny();
  if (rows.every(({ figures }) => Object.keys(figures).length === 0)) {
    throw new InputError({ file: name }, "the statement has no figure to compare");
  }
  return rows;
}

function figuresOf(row: Row, faults: Faults): StatementRow["figures"] {
  const figures: StatementRow["figures"] = {};
  for (const key of FIGURES) {
    const value = isGap(row.text(key)) ? undefined : faults.attempt(() => row.decimal(key));
    if (value !== undefined) figures[key] = value;
  }
  return figures;
}

function noFigures(file: string): InputError {
  const wanted = "order_count, trade_count, order_volume, trade_volume, count_ratio or volume_ratio";
  return new InputError({ file }, `there is no column for ${wanted}; map one under "columns" in the configuration`);
}
