import type { Cell, CellObject, Feature, Row, Sheet } from "write-excel-file/universal";
import { OrderError, printable } from "../model/errors.js";
import type { OtrRow, Sanction, ScoreResult } from "../model/result.js";
import {
  type Column,
  findingColumns,
  inputColumns,
  rulebookColumns,
  type StatementLine,
  statementColumns,
  statementsByMonth,
} from "./columns.js";
import { leftOutOf, leftOutText, type ShownInput } from "./inputs.js";
import { type FindingTotal, type Overview, overviewOf, type ViewOptions } from "./overview.js";
import type { ReportTexts } from "./texts/index.js";
import { caveats, madeText, readingTexts, scopeText, verdictText, yearCountText } from "./verdict.js";

/** What Excel can hold: rows of a sheet, characters of a cell, digits of a number, and points of a row's height. */
const MAX_ROWS = 1_048_576;
const MAX_CHARS = 32_767;
const EXACT_DIGITS = 15;
const MAX_HEIGHT = 409;

const MAX_WIDTH = 70;
const PROSE_WIDTH = 110;
const LINE_HEIGHT = 15;

type Worksheet = Sheet<Blob>;
type SheetColumn<Item> = Column<Item, string | CellObject | null>;

/** Always a string, so that no name is ever taken for a formula. */
const text = (value: string): CellObject => ({ type: String, value: printable(value).slice(0, MAX_CHARS) });

/** A number where Excel keeps all its digits, else text. */
function exact(decimal: string | number | null): CellObject | null {
  if (decimal === null) return null;
  const [whole = "", fraction = ""] = String(decimal).replace("-", "").split(".");
  if (whole.length + fraction.length > EXACT_DIGITS) return text(String(decimal));
  return { type: Number, value: Number(decimal), format: `#,##0${fraction && `.${"0".repeat(fraction.length)}`}` };
}

function tableSheet<Item>(name: string, columns: readonly SheetColumn<Item>[], items: readonly Item[]): Worksheet {
  if (items.length >= MAX_ROWS) {
    throw new OrderError(
      "format",
      `${items.length} rows do not fit in a worksheet. Write CSV, or one month at a time.`,
    );
  }
  const widths = columns.map(({ heading }) => heading.length);
  const rows = items.map((item) =>
    columns.map(({ cell, number }, at): Cell => {
      const content = cell(item);
      widths[at] = Math.max(widths[at] ?? 0, typeof content === "string" ? content.length : EXACT_DIGITS);
      return number ? exact(number(item)) : typeof content === "string" ? text(content) : content;
    }),
  );
  const head = columns.map(({ heading, align }): Cell => ({ value: heading, fontWeight: "bold", align }));
  const layout = widths.map((width) => ({ width: Math.min(width + 3, MAX_WIDTH) }));
  return { sheet: name, data: [head, ...rows], columns: layout, stickyRowsCount: 1 };
}

/** A paragraph across a sheet's one column. Not every program fits a row's height to its text. */
function paragraph(line: string, fontWeight?: "bold"): Row {
  const height = Math.min(LINE_HEIGHT * Math.ceil((line.length + 1) / PROSE_WIDTH), MAX_HEIGHT);
  return [{ ...text(line), wrap: true, alignVertical: "top", height, fontWeight }];
}

/** Each block is a title and its lines. */
function proseSheet(name: string, blocks: string[][]): Worksheet {
  const data = blocks.flatMap(([title = "", ...lines]) => [
    paragraph(title, "bold"),
    ...lines.map((line) => paragraph(line)),
    [null],
  ]);
  return { sheet: name, data, columns: [{ width: PROSE_WIDTH }] };
}

function summarySheet(overview: Overview): Worksheet {
  const { read, monthly = false, month, hasTotals, texts } = overview;
  const warnings = caveats(overview);
  const blanks = texts.signing.blanks.flatMap((blank) => ["", `${blank}: ${"_".repeat(40)}`]);
  return proseSheet(texts.basis.summary, [
    [texts.title(monthly, month), scopeText(overview), madeText(overview)],
    [texts.read.title, ...read.lines, ...read.leftOut.map(leftOutText)],
    [texts.verdict.title, verdictText(overview), ...(hasTotals ? [] : [texts.findings.notByMonth])],
    ...(warnings.length > 0 ? [[texts.caveats.title, ...warnings]] : []),
    [texts.basis.title, ...readingTexts(overview), yearCountText(overview), texts.disclaimer],
    ...texts.signing.roles.map((role) => [role, ...blanks]),
  ]);
}

function rowColumns(texts: ReportTexts): SheetColumn<OtrRow>[] {
  const { headings, yes, no } = texts;
  const sums = ["orderCount", "tradeCount", "orderVolume", "tradeVolume"] as const;
  const ratios = ["countRatio", "volumeRatio", "countLimit", "volumeLimit"] as const;
  return [
    { heading: headings.day, cell: ({ day }) => day },
    { heading: headings.market, cell: ({ market }) => texts.market(market) },
    { heading: headings.member, cell: ({ member }) => member },
    { heading: headings.instrument, cell: ({ instrument }) => instrument },
    { heading: headings.marketMaker, cell: ({ marketMaker }) => (marketMaker ? yes : no) },
    ...[...sums, ...ratios].map(
      (field): SheetColumn<OtrRow> => ({ heading: headings[field], align: "right", cell: (row) => exact(row[field]) }),
    ),
    { heading: headings.breach, cell: ({ breach }) => (breach === null ? texts.notJudged : breach ? yes : no) },
  ];
}

function sanctionColumns({ headings, market, actions }: ReportTexts): SheetColumn<Sanction>[] {
  return [
    { heading: headings.day, cell: ({ day }) => day },
    { heading: headings.market, cell: (sanction) => market(sanction.market) },
    { heading: headings.member, cell: ({ member }) => member },
    { heading: headings.breachDay, align: "right", cell: ({ breachDay }) => exact(breachDay) },
    { heading: headings.sanction, cell: ({ action }) => actions[action] },
    { heading: headings.fines, align: "right", cell: ({ fineHuf }) => exact(fineHuf) },
  ];
}

function sheetsOf(overview: Overview): Worksheet[] {
  const { rows, statements, findings, read, notices, totals, texts } = overview;
  const { headings } = texts;
  const month: Column<StatementLine> = { heading: headings.month, cell: (line) => line.month };
  const example: Column<FindingTotal> = {
    heading: headings.example,
    cell: ({ example }) => (example ? `${texts.place(example.file, example.line)}: ${example.message}` : ""),
  };
  const aboutInput: Column<ShownInput>[] = [
    { heading: "SHA-256", cell: ({ sha256 }) => sha256 ?? texts.read.noHash },
    { heading: headings.reasons, cell: (input) => leftOutOf([input], texts).map(leftOutText).join("; ") },
  ];
  const lines = [...statementsByMonth(overview).values()].flat();
  const sanctions = statements.flatMap((statement) => statement.sanctions);
  return [
    summarySheet(overview),
    tableSheet(texts.rows.title, rowColumns(texts), rows),
    tableSheet(texts.sanctions.title, sanctionColumns(texts), sanctions),
    overview.monthly === true && tableSheet(texts.statements.title, [month, ...statementColumns(texts)], lines),
    overview.hasTotals && tableSheet(texts.findings.title, [...findingColumns(texts), example], findings),
    tableSheet(texts.read.inputs, [...inputColumns(texts), ...aboutInput], read.inputs),
    tableSheet(texts.basis.title, rulebookColumns(texts), totals.rulebooks),
    notices.length > 0 && proseSheet(texts.basis.notices, [[texts.basis.notices, ...notices.map((each) => each.text)]]),
  ].filter((sheet) => sheet !== false);
}

/** Each sheet prints on A4, one page wide, with its name and page numbers. A table lies on its side. */
function printSetup({ texts: { page } }: Overview): Feature<Blob> {
  const footer = `&amp;L&amp;A&amp;R${page.before}&amp;P${page.between}&amp;N${page.after}`;
  const transform = (xml: string, { stickyRowsCount }: { stickyRowsCount?: number }): string => {
    const orientation = stickyRowsCount ? "landscape" : "portrait";
    const setup = `<pageSetup paperSize="9" fitToHeight="0" orientation="${orientation}"/>`;
    const end = `${setup}<headerFooter><oddFooter>${footer}</oddFooter></headerFooter></worksheet>`;
    return xml
      .replace(/<worksheet[^>]*>/, (start) => `${start}<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`)
      .replace("</worksheet>", () => end);
  };
  return { files: { transform: { "xl/worksheets/sheet{id}.xml": { transform } } } };
}

/** The report as the bytes of an xlsx workbook, with every daily row. */
export async function resultXlsx(result: ScoreResult, options: ViewOptions = {}): Promise<Uint8Array> {
  const overview = overviewOf(result, options);
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const workbook = await writeXlsxFile(sheetsOf(overview), { features: [printSetup(overview)] }).toBlob();
  return new Uint8Array(await workbook.arrayBuffer());
}
