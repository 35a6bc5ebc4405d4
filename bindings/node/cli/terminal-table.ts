import { printable } from "../../../src/model/index.js";
import { shorten } from "../../../src/reports/index.js";

export interface TableColumn {
  heading: string;
  align?: "left" | "right";
  /** Longer cells end in an ellipsis. */
  maxWidth?: number;
}

const GAP = "  ";

/** Aligned columns under a ruled heading, each line ended. Cells may hold users' text: it is made printable. */
export function terminalTable(
  columns: readonly (TableColumn | string)[],
  rows: readonly (readonly string[])[],
  indent = "",
): string {
  const layout = columns.map((column) => (typeof column === "string" ? { heading: column } : column));
  const cells = rows.map((row) =>
    layout.map(({ maxWidth = Infinity }, at) => shorten(printable(row[at] ?? ""), maxWidth)),
  );
  const widths = layout.map(({ heading }, at) =>
    cells.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), heading.length),
  );
  const line = (row: readonly string[]): string => {
    const padded = row.map((cell, at) => cell[layout[at]?.align === "right" ? "padStart" : "padEnd"](widths[at] ?? 0));
    return `${indent}${padded.join(GAP).trimEnd()}\n`;
  };
  return [layout.map(({ heading }) => heading), widths.map((width) => "-".repeat(width)), ...cells].map(line).join("");
}
