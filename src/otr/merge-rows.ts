import { quote } from "../model/errors.js";
import { Fraction } from "../model/fraction.js";
import { DRIVERS, type OtrBasis, type OtrRow } from "../model/result.js";
import { firstDifference, MergeError } from "./merge-error.js";
import { compareRows, evaluateRow } from "./ratios.js";

export interface SourcedRow {
  file: string;
  row: OtrRow;
  basis: OtrBasis;
}

/** The rows of several results, one for each day, member and instrument. */
export class RowMerger {
  private readonly rows = new Map<string, SourcedRow>();

  constructor(private readonly adding: boolean) {}

  /** Gives the file that already had this very row, if it is a repeat and so is not counted. */
  take(next: SourcedRow): string | undefined {
    const key = JSON.stringify([next.row.day, next.row.member, next.row.instrument]);
    const earlier = this.rows.get(key);
    if (!earlier || this.adding) {
      this.rows.set(key, earlier ? addRows(earlier, next) : next);
      return undefined;
    }
    const difference = firstDifference(earlier.row, next.row);
    if (difference) {
      const hint = "If they hold different parts of the day's flow, merge with --add; else leave one out.";
      throw new MergeError([earlier.file, next.file], `have differing rows for ${name(next)} (${difference}). ${hint}`);
    }
    return earlier.file;
  }

  sorted(): SourcedRow[] {
    return [...this.rows.values()].sort((a, b) => compareRows(a.row, b.row));
  }
}

function name({ row }: SourcedRow): string {
  return `${row.day}, member ${quote(row.member)}, instrument ${quote(row.instrument)}`;
}

function addRows(a: SourcedRow, b: SourcedRow): SourcedRow {
  refuseUnlikeRows(a, b);
  const sums = {
    orderCount: a.row.orderCount + b.row.orderCount,
    tradeCount: a.row.tradeCount + b.row.tradeCount,
    orderVolume: sum(a.row.orderVolume, b.row.orderVolume),
    tradeVolume: sum(a.row.tradeVolume, b.row.tradeVolume),
  };
  const basis = { ...a.basis };
  for (const driver of DRIVERS) {
    const [first, second] = [a.basis[driver], b.basis[driver]];
    basis[driver] = { count: first.count + second.count, volume: sum(first.volume, second.volume) };
  }
  if (b.basis.busted) {
    const { count = 0, volume = "0" } = a.basis.busted ?? {};
    basis.busted = { count: count + b.basis.busted.count, volume: sum(volume, b.basis.busted.volume) };
  }
  return { file: a.file, row: { ...a.row, ...sums, ...evaluateRow(sums, { ...a.row, ...basis }) }, basis };
}

function refuseUnlikeRows(a: SourcedRow, b: SourcedRow): void {
  const refuse = (problem: string): never => {
    throw new MergeError([a.file, b.file], `have rows for ${name(a)} that cannot be added: ${problem}`);
  };
  if ([a, b].some(lacksMinimum)) {
    refuse("the instrument's minimums are not known. Give the configuration that declares it.");
  }
  const difference =
    firstDifference(a.row, b.row, ["market", "marketMaker", "countLimit", "volumeLimit"]) ??
    firstDifference(a.basis, b.basis, ["countMinimum", "volumeMinimum"]);
  if (difference) refuse(`they were judged by different rules (${difference}). Score both with one configuration.`);
}

function lacksMinimum({ row, basis }: SourcedRow): boolean {
  return (
    (row.countRatio !== null && basis.countMinimum === null) ||
    (row.volumeRatio !== null && basis.volumeMinimum === null)
  );
}

function sum(a: string, b: string): string {
  return Fraction.of(a).plus(b).toDecimal();
}
