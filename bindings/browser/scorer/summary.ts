import type { LogFinding, OtrRow, Sanction, ScoreResult } from "../../../src/model/index.js";
import { FULL_USE, highest, type RatioKind } from "../../../src/otr/index.js";
import { type FindingTotal, findingCount, overviewOf, percent } from "../../../src/reports/index.js";

const SHOWN_BREACHES = 100;
const SHOWN_OTHERS = 10;

export interface RatioLine {
  row: OtrRow;
  kind: RatioKind;
  ratio: string;
  limit: number;
  breach: boolean;
  /** The use of the limit, to read and to draw. */
  percent: string;
  share: number;
  sanction: Sanction | undefined;
}

/** What the view shows of a result of any size. */
export interface Summary {
  breaches: number;
  fineHuf: number;
  rejects: number;
  unjudgedRows: number;
  judgedRatios: number;
  /** Breaches first, then the highest use of a limit. */
  ratios: RatioLine[];
  findings: FindingTotal[];
}

export function summarise(result: ScoreResult, examples: LogFinding[]): Summary {
  const overview = overviewOf(result, { examples });
  const { breaches, measures, fineHuf, findings, rows, sanctionOf } = overview;
  const shown = highest(measures, Math.min(breaches.length + SHOWN_OTHERS, SHOWN_BREACHES));
  return {
    breaches: breaches.length,
    fineHuf,
    rejects: findingCount(overview, "reject"),
    unjudgedRows: rows.filter(({ breach }) => breach === null).length,
    judgedRatios: measures.length,
    ratios: shown.map(({ row, kind, ratio, limit, breach, use }) => ({
      row,
      kind,
      ratio,
      limit,
      breach,
      percent: percent(use),
      share: use / FULL_USE,
      sanction: breach ? sanctionOf(row) : undefined,
    })),
    findings,
  };
}
