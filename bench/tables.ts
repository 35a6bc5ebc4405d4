import { readFileSync, writeFileSync } from "node:fs";

// Figures are printed as Markdown tables, in the form that docs/performance.md gives them.

const PAGE = new URL("../docs/performance.md", import.meta.url);

export type Row = Record<string, string | number>;

/** What the running part has printed. */
const printed: string[] = [];

function cellOf(value: string | number | undefined): string {
  if (typeof value !== "number") return value ?? "";
  const rounded = Number.isInteger(value) || value >= 1000 ? Math.round(value) : Number(value.toPrecision(3));
  return rounded >= 10_000 ? rounded.toLocaleString("en").replaceAll(",", " ") : String(rounded);
}

/** The rows' keys are the headings. */
export function printTable(rows: readonly Row[]): void {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const body = rows.map((row) => line(headings.map((heading) => cellOf(row[heading]))));
  const table = [line(headings), `|${"---|".repeat(headings.length)}`, ...body].join("\n");
  printed.push(table);
  console.log(`\n${table}\n`);
}

/** Gives the tables that were printed since the last call. */
export const takeTables = (): string[] => printed.splice(0);

/** Replaces the figures between a part's two marks on the page. */
export function writeToPage(part: string, tables: readonly string[]): void {
  const page = readFileSync(PAGE, "utf8");
  const block = new RegExp(`(<!-- bench ${part} -->\\n)[^]*?(<!-- end -->)`);
  if (!block.test(page)) console.error(`docs/performance.md has no <!-- bench ${part} --> mark`);
  else
    writeFileSync(
      PAGE,
      page.replace(block, (_, start, end) => `${start}${tables.join("\n\n")}\n${end}`),
    );
}
