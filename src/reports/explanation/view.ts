import {
  type ExplainedRow,
  type Grouping,
  type OrderPart,
  type RatioExplanation,
  type Reading,
  type RowPart,
  SUM_FIELDS,
} from "../../model/explanation.js";
import { Fraction } from "../../model/fraction.js";
import type { OtrOptions } from "../../model/result.js";
import type { Language } from "../../model/vocabulary.js";
import type { RatioKind } from "../../otr/usage.js";
import { grouped } from "../wording.js";
import { type Chart, ratioChart } from "./chart.js";
import { EXPLANATION_TEXTS, type ExplanationTexts } from "./texts.js";

const SHOWN_PARTS = 5;
const PARTY_GROUPINGS = ["byTrader", "byAlgorithm", "byClient"] as const;

export interface TableView {
  title: string;
  columns: { heading: string; align?: "right"; free?: "name" | "prose" }[];
  rows: string[][];
}

export interface RatioView {
  breach: boolean;
  formula: string;
  sentences: string[];
  chart: Chart | undefined;
}

/** One row's explanation in words and cells. The terminal, the page and the browser's scorer all show this. */
export interface ExplanationView {
  title: string;
  ratios: RatioView[];
  tables: TableView[];
  notes: string[];
}

interface Context {
  row: ExplainedRow;
  texts: ExplanationTexts;
  /** The ratio that shares are taken of. */
  kind: RatioKind;
  shownParts: number;
  number(value: number | string): string;
}

/** Each table has its largest parts and one line for the rest, unless `all`. */
export function explanationView(row: ExplainedRow, language: Language, all = false): ExplanationView {
  const texts = EXPLANATION_TEXTS[language];
  const number = (value: number | string): string => grouped(value).replace(".", language === "hu" ? "," : ".");
  const kind = row.ratios[0]?.kind ?? "count";
  const context = { row, texts, kind, number, shownParts: all ? Infinity : SHOWN_PARTS };
  const named = PARTY_GROUPINGS.filter((grouping) => row[grouping].some(({ key }) => key !== ""));
  const unnamed = PARTY_GROUPINGS.filter((grouping) => !named.includes(grouping));
  const readings = readingTable(context);
  return {
    title: `${row.day} · ${row.member} · ${row.instrument}`,
    ratios: row.ratios.map((ratio, at) => ratioView(ratio, at === 0 || ratio.breach, context)),
    tables: [
      ...[...named, "byMinute" as const].map((grouping) => partTable(grouping, context)),
      orderTable(context),
      readings,
    ].filter((table): table is TableView => table !== undefined && table.rows.length > 0),
    notes: [
      readings ? texts.configured : texts.sameEverywhere,
      unnamed.length > 0 && texts.unnamed(unnamed.map((grouping) => texts.keys[grouping].toLowerCase()).join(", ")),
      row.ratios.length === 0 && texts.notJudged,
    ].filter((note) => note !== false),
  };
}

function ratioView(ratio: RatioExplanation, hasChart: boolean, { row, texts, number }: Context): RatioView {
  const { kind, breach, minimum, passedLimit } = ratio;
  const [orders, trades] = kind === "count" ? [row.orderCount, row.tradeCount] : [row.orderVolume, row.tradeVolume];
  const sum = `${number(orders)} / (${number(trades)} + ${number(minimum)}) − 1 = ${number(row[`${kind}Ratio`] ?? "")}`;
  const verdict = texts[breach ? "breach" : "within"](number(row[`${kind}Limit`] ?? ""));
  return {
    breach,
    formula: `${texts.ratio[kind]}: ${sum}, ${verdict}`,
    sentences: [
      ...(passedLimit ? [texts.passed(passedLimit.time, texts.place(passedLimit.file, passedLimit.line))] : []),
      ...(breach ? [texts.avoid[kind](number(ratio.fewerOrders), number(ratio.moreTrades))] : []),
    ],
    chart: hasChart ? ratioChart(row, ratio, { label: texts.chart[kind], limit: texts.limit, number }) : undefined,
  };
}

const amountOf = (part: Omit<RowPart, "key">, kind: RatioKind): Fraction =>
  Fraction.of(kind === "count" ? part.orderCount : part.orderVolume);

function partColumns(grouping: Grouping | "topOrders", { texts, kind }: Context): TableView["columns"] {
  const numbers = [texts.share[kind], ...SUM_FIELDS.map((field) => texts.sums[field])];
  return [
    { heading: texts.keys[grouping], free: "name" },
    ...numbers.map((heading) => ({ heading, align: "right" as const })),
  ];
}

function partCells(part: RowPart, { row, texts, kind, number }: Context): string[] {
  const whole = amountOf(row, kind);
  const share = whole.compare(0) === 0 ? "-" : `${number(amountOf(part, kind).times(100).over(whole).toFixed(1))}%`;
  return [part.key || texts.none, share, ...SUM_FIELDS.map((field) => number(part[field]))];
}

function totalOf(key: string, parts: readonly RowPart[]): RowPart {
  const sum = (field: (typeof SUM_FIELDS)[number]): string =>
    parts.reduce((total, part) => total.plus(part[field]), Fraction.of(0)).toDecimal();
  const [orderCount, tradeCount] = [Number(sum("orderCount")), Number(sum("tradeCount"))];
  return { key, orderCount, tradeCount, orderVolume: sum("orderVolume"), tradeVolume: sum("tradeVolume") };
}

function partTable(grouping: Grouping, context: Context): TableView {
  const { row, texts, kind, shownParts, number } = context;
  const parts = row[grouping].toSorted((a, b) => amountOf(b, kind).compare(amountOf(a, kind)));
  const rest = parts.slice(shownParts);
  const shown =
    rest.length > 1 ? [...parts.slice(0, shownParts), totalOf(texts.others(number(rest.length)), rest)] : parts;
  return {
    title: texts.tables[grouping],
    columns: partColumns(grouping, context),
    rows: shown.map((part) => partCells(part, context)),
  };
}

function orderTable(context: Context): TableView {
  const { row, texts, shownParts } = context;
  const cells = (order: OrderPart): string[] => [...partCells(order, context), texts.place(order.file, order.line)];
  return {
    title: texts.tables.topOrders,
    columns: [...partColumns("topOrders", context), { heading: texts.firstEvent, free: "prose" }],
    rows: row.topOrders.slice(0, shownParts).map(cells),
  };
}

/** Only the options that change this row's ratios get a column. `undefined` if none does. */
function readingTable({ row: { readings }, texts, number }: Context): TableView | undefined {
  const outcome = ({ countRatio, volumeRatio, breach }: Reading): string[] => [
    number(countRatio ?? "-"),
    number(volumeRatio ?? "-"),
    texts.verdicts[`${breach}`],
  ];
  const options = decisiveOptions(readings, (reading) => outcome(reading).join());
  if (options.length === 0) return undefined;
  const lines = readings.map((reading) => [
    ...options.map((option) => String(reading.options[option])),
    ...outcome(reading),
  ]);
  return {
    title: texts.tables.readings,
    columns: [
      ...options.map((heading) => ({ heading })),
      { heading: texts.ratio.count, align: "right" },
      { heading: texts.ratio.volume, align: "right" },
      { heading: texts.verdict },
    ],
    rows: [...new Map(lines.map((line) => [line.join(), line])).values()],
  };
}

/** The options whose change alone, in some setting, changes the outcome. */
export function decisiveOptions<Setting extends { options: OtrOptions }>(
  settings: readonly Setting[],
  outcomeOf: (setting: Setting) => unknown,
): (keyof OtrOptions)[] {
  const names = Object.keys(settings[0]?.options ?? {}) as (keyof OtrOptions)[];
  const differOnlyIn = (name: keyof OtrOptions, a: Setting, b: Setting): boolean =>
    names.every((other) => other === name || a.options[other] === b.options[other]);
  return names.filter((name) =>
    settings.some((a) => settings.some((b) => differOnlyIn(name, a, b) && outcomeOf(a) !== outcomeOf(b))),
  );
}

/** The rows that are furthest past their limits: breaches first, and otherwise in the order given. */
export function worstRows(rows: readonly ExplainedRow[], count: number): ExplainedRow[] {
  const useOf = (row: ExplainedRow): number => {
    const kind = row.ratios[0]?.kind;
    return kind ? Number(row[`${kind}Ratio`]) / (row[`${kind}Limit`] || 1) : -1;
  };
  const kept = new Set(rows.toSorted((a, b) => useOf(b) - useOf(a)).slice(0, count));
  return rows.filter((row) => kept.has(row)).sort((a, b) => Number(b.breach === true) - Number(a.breach === true));
}
