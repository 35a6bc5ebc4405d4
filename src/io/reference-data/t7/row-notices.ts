import { printable } from "../../../model/errors.js";
import type { T7Row } from "./file.js";

const LISTED_ROWS = 50;

/** Gathers what the user must be told about rows: one notice for each subject, with its rows. */
export class RowNotices {
  readonly #rows = new Map<string, string[]>();

  add(subject: string, { mnemonic, isin, line }: T7Row, detail?: string): void {
    const rows = this.#rows.get(subject) ?? [];
    rows.push(`${printable(mnemonic || isin)} (line ${line}${detail ? `: ${detail}` : ""})`);
    this.#rows.set(subject, rows);
  }

  list(): string[] {
    return Array.from(this.#rows, ([subject, rows]) => {
      const more = rows.length > LISTED_ROWS ? ` and ${rows.length - LISTED_ROWS} more` : "";
      return `${subject}: ${rows.slice(0, LISTED_ROWS).join(", ")}${more}`;
    });
  }
}
