import type { OtrRow, ScoreResult } from "../../../src/model/index.js";
import { FULL_USE, highest } from "../../../src/otr/index.js";
import {
  breachCount,
  caveats,
  type FindingTotal,
  findingCount,
  leftOutText,
  overviewOf,
  type ShownNotice,
  sanctionText,
  type ViewOptions,
} from "../../../src/reports/index.js";

const SHOWN_BREACHES = 100;
const SHOWN_OTHERS = 10;

export interface RatioLine {
  row: OtrRow;
  kind: string;
  ratio: string;
  limit: number;
  breach: boolean;
  /** The use of the limit, to read and to draw. */
  percent: string;
  share: number;
  sanction: string;
}

/** What the view shows of a result of any size. */
export interface Summary {
  breaches: number;
  fineHuf: number;
  rejects: number;
  /** What was read, and the records left out by reason. */
  read: string[];
  leftOut: string[];
  caveats: string[];
  caveatsTitle: string;
  notices: ShownNotice[];
  judgedRatios: number;
  /** Breaches first, then the highest use of a limit. */
  ratios: RatioLine[];
  findings: FindingTotal[];
}

export function summarise(result: ScoreResult, view: ViewOptions): Summary {
  const overview = overviewOf(result, view);
  const { breaches, measures, fineHuf, findings, read, notices, texts } = overview;
  const shown = highest(measures, Math.min(breaches.length + SHOWN_OTHERS, SHOWN_BREACHES));
  return {
    breaches: breachCount(overview),
    fineHuf,
    rejects: findingCount(overview, "reject"),
    read: read.lines,
    leftOut: read.leftOut.map(leftOutText),
    caveats: caveats(overview),
    caveatsTitle: texts.caveats.title,
    notices,
    judgedRatios: measures.length,
    ratios: shown.map(({ row, kind, ratio, limit, breach, use }) => ({
      row,
      kind: texts.kinds[kind],
      ratio,
      limit,
      breach,
      percent: texts.percent(use),
      share: use / FULL_USE,
      sanction: breach ? sanctionText(row, overview) : "",
    })),
    findings,
  };
}
