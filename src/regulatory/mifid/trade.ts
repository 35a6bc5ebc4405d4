import type { TableRow, Vocabulary } from "../../io/table/table.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { WordMaps } from "../faults.js";
import { numbered, RecordCheck } from "../record-check.js";
import { GUIDE } from "./fields.js";
import { filledFieldNumber, type TradeColumn } from "./trade-columns.js";

/** What holds for every trade whose own cell is blank. */
export interface TradeDefaults {
  /** The reporting firm's BIC. */
  firm?: string;
  /** Who submits the report, if not the firm. */
  submitter?: string;
  venue?: string;
  /** `YYYY-MM-DD` */
  reportDate?: string;
  /** Working days from the trade to its settlement. */
  settlementDays?: number;
}

export interface BuildContext {
  catalog: Catalog;
  values: WordMaps;
  defaults: TradeDefaults;
  /** Says what has been assumed, once a run. */
  assume(notice: string): void;
}

/** One row of a table of trades. A cell that is blank or unreadable reads as "", and the latter is a fault. */
export class Trade {
  readonly check: RecordCheck<TradeColumn>;

  constructor(readonly row: TableRow<TradeColumn>) {
    this.check = new RecordCheck(numbered(row, filledFieldNumber), GUIDE);
  }

  /** A code that has no lower case, such as a BIC or a currency. */
  code(column: TradeColumn): string {
    return this.row.text(column).toUpperCase();
  }

  cell(column: TradeColumn, kind: "id" | "decimal" | "date"): string {
    return this.check.read(column, () => this.row[kind](column)) ?? "";
  }

  word(column: TradeColumn, vocabulary: Vocabulary<string>): string {
    return this.check.read(column, () => this.row.word(column, vocabulary)) ?? "";
  }

  flag(column: TradeColumn): boolean | undefined {
    return this.check.read(column, () => this.row.flag(column));
  }
}
