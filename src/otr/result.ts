import { CODES } from "../model/codes.js";
import { dayOf } from "../model/days.js";
import { quote } from "../model/errors.js";
import { type Notice, notice } from "../model/notice.js";
import {
  CANCELS_READ_AS_EXPIRY,
  DEBT_WITHOUT_NOMINAL,
  MEMBERS_DIFFER_IN_CASE,
  UNKNOWN_INSTRUMENTS,
  UNMATCHED_BUSTS,
} from "../model/notices/rules.js";
import { SCORE_FORMAT, type ScoreResult, type StreamedResult } from "../model/result.js";
import { MARKETS, type Market } from "../model/vocabulary.js";
import type { Catalog } from "../rules/catalog/types.js";
import { bustNotices } from "./busts.js";
import { compareText } from "./ratios.js";
import { RowSummary } from "./row-summary.js";
import { sanctionsFor } from "./sanctions.js";
import type { EvaluatedRow, Totals } from "./totals.js";

const LISTED_NAMES = 20;

function listed(names: Iterable<string>): string {
  const sorted = [...new Set(names)].sort(compareText);
  const more = sorted.length > LISTED_NAMES ? ` and ${sorted.length - LISTED_NAMES} more` : "";
  return sorted.slice(0, LISTED_NAMES).map(quote).join(", ") + more;
}

function lookAlikes(members: Set<string>): string[] {
  const spellings = new Map<string, number>();
  for (const member of members) spellings.set(member.toLowerCase(), (spellings.get(member.toLowerCase()) ?? 0) + 1);
  return [...members].filter((member) => spellings.get(member.toLowerCase()) !== 1);
}

function noticesOn(summary: RowSummary, catalog: Catalog): Notice[] {
  const { unknownInstruments: unknown, unvaluedInstruments: unvalued, expiredCancels, unmatchedBusts } = summary;
  const alike = lookAlikes(summary.members);
  return [
    ...bustNotices(summary.withBusts, catalog.otrOptions),
    unmatchedBusts > 0 && notice(UNMATCHED_BUSTS, { count: unmatchedBusts }),
    expiredCancels > 0 && notice(CANCELS_READ_AS_EXPIRY, { count: expiredCancels }),
    unknown.size > 0 && notice(UNKNOWN_INSTRUMENTS, { names: listed(unknown) }),
    unvalued.size > 0 && notice(DEBT_WITHOUT_NOMINAL, { names: listed(unvalued) }),
    alike.length > 0 && notice(MEMBERS_DIFFER_IN_CASE, { names: listed(alike) }),
    ...catalog.notices(summary.marketDays),
  ].filter((notice) => notice !== false);
}

function rulebooksOf({ rulebooks }: RowSummary): ScoreResult["rulebooks"] {
  return Array.from(rulebooks, ([version, sanctions]) => ({ ...version, sanctions: { ...sanctions } })).sort(
    (a, b) => MARKETS.indexOf(a.market) - MARKETS.indexOf(b.market) || compareText(a.from, b.from),
  );
}

function mapped<Item>(rows: readonly EvaluatedRow[], itemOf: (row: EvaluatedRow) => Item): Iterable<Item> {
  return {
    *[Symbol.iterator]() {
      for (const row of rows) yield itemOf(row);
    },
  };
}

/** `noticesFirst` gives the notices of the run itself, for the members that it has met. */
export function streamedResultFrom(
  { events, findings, rows }: Totals,
  catalog: Catalog,
  skippedRows: number,
  noticesFirst: (members: Set<string>) => Notice[],
): StreamedResult {
  const summary = new RowSummary(rows);
  const found = CODES.filter((code) => findings[code]);
  const ladderOf = (market: Market, day: string) => catalog.rulebook(market, dayOf(day)).sanctions;
  return {
    format: SCORE_FORMAT,
    events,
    skippedRows,
    notices: [...noticesFirst(summary.members), ...noticesOn(summary, catalog)],
    findings: Object.fromEntries(found.map((code) => [code, findings[code]])),
    otr: mapped(rows, ({ row }) => row),
    sanctions: sanctionsFor(summary.breaches, ladderOf, catalog),
    options: { ...catalog.otrOptions },
    rulebooks: rulebooksOf(summary),
    severities: Object.fromEntries(found.map((code) => [code, catalog.severities[code]])),
    otrBasis: mapped(rows, ({ basis }) => basis),
    ...(catalog.priorBreachDays && { priorBreachDays: catalog.priorBreachDays.map((entry) => ({ ...entry })) }),
  };
}

export function wholeResult(result: StreamedResult): ScoreResult {
  return { ...result, otr: [...result.otr], otrBasis: [...result.otrBasis] };
}
