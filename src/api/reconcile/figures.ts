import type { StatementRow } from "../../io/statement.js";
import { decimalPlaces } from "../../model/decimal-text.js";
import type { Reading } from "../../model/explanation.js";
import { Fraction } from "../../model/fraction.js";
import type { Figure } from "../../model/reconciliation.js";
import type { OtrBasis } from "../../model/result.js";
import { exactRatio } from "../../otr/ratios.js";

/** A spreadsheet's binary numbers hold no more for a ratio in the hundred thousands. */
const MOST_DECIMALS = 8;
/** In fewer rows than this, whole numbers may be chance, and are not taken for rounding. */
const FEW_ROWS = 5;
const DECIMALS_OF_FEW_ROWS = 2;

/** Whether the logs give the figure that the statement has. */
export type FigureTest = (figure: Figure, stated: string, reading: Reading, basis: OtrBasis) => boolean;

/** A spreadsheet drops trailing zeros, so a column's precision is that of its longest cell. */
function decimalsOf(statement: readonly StatementRow[], figure: Figure): number {
  const cells = statement.flatMap(({ figures }) => figures[figure] ?? []);
  const least = cells.length < FEW_ROWS ? DECIMALS_OF_FEW_ROWS : 0;
  return Math.min(
    cells.reduce((most, cell) => Math.max(most, decimalPlaces(cell)), least),
    MOST_DECIMALS,
  );
}

/** Sums must be equal. A ratio may be rounded or cut to the statement's decimals. */
export function figureTest(statement: readonly StatementRow[]): FigureTest {
  const decimals = {
    countRatio: decimalsOf(statement, "countRatio"),
    volumeRatio: decimalsOf(statement, "volumeRatio"),
  };
  return (figure, stated, reading, basis) => {
    if (figure !== "countRatio" && figure !== "volumeRatio") return Fraction.of(stated).compare(reading[figure]) === 0;
    const [orders, trades, minimum] =
      figure === "countRatio"
        ? [reading.orderCount, reading.tradeCount, basis.countMinimum]
        : [reading.orderVolume, reading.tradeVolume, basis.volumeMinimum];
    if (minimum === null) return false;
    const exact = exactRatio(orders, Fraction.of(trades).plus(minimum));
    const written = Fraction.of(Fraction.of(stated).toFixed(decimals[figure]));
    const roundings = ["halfAway", exact.compare(0) < 0 ? "ceil" : "floor"] as const;
    return roundings.some((rounding) => written.compare(exact.toFixed(decimals[figure], rounding)) === 0);
  };
}

/** With no order and no trade, the sums are 0 and the ratios are −1, which a statement may show as 0. */
export function isIdle({ figures }: StatementRow): boolean {
  const isAny = (value: string, ...numbers: number[]): boolean =>
    numbers.some((number) => Fraction.of(value).compare(number) === 0);
  return Object.entries(figures).every(([figure, value]) => isAny(value, 0, figure.endsWith("Ratio") ? -1 : 0));
}
