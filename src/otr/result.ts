import { CODES } from "../model/codes.js";
import { type Day, dayOf, isoDate } from "../model/days.js";
import { quote } from "../model/errors.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { type Notice, notice } from "../model/notice.js";
import {
  CANCELS_READ_AS_EXPIRY,
  DEBT_WITHOUT_NOMINAL,
  MEMBERS_DIFFER_IN_CASE,
  UNKNOWN_INSTRUMENTS,
  UNMATCHED_BUSTS,
} from "../model/notices/rules.js";
import { type OtrRow, SCORE_FORMAT, type ScoreResult } from "../model/result.js";
import { MARKETS, type Market } from "../model/vocabulary.js";
import type { MarketDay } from "../rules/catalog/notices.js";
import type { Catalog } from "../rules/catalog/types.js";
import { bustNotices } from "./busts.js";
import { compareRows, compareText, type OtrBounds } from "./ratios.js";
import { sanctionsFor } from "./sanctions.js";
import type { EvaluatedRow, Totals } from "./totals.js";

const LISTED_NAMES = 20;

export interface RowFrame {
  labels: Pick<OtrRow, "day" | "market" | "member" | "instrument" | "marketMaker">;
  bounds: OtrBounds;
  /** What one piece adds to a volume. */
  pieceVolume: string;
}

/** All of a row that is looked up and not worked out. */
export function frameOf(
  catalog: Catalog,
  day: Day,
  member: string,
  instrument: string,
  rules: InstrumentRules | undefined,
): RowFrame {
  const marketMaker = rules !== undefined && catalog.isMarketMaker(member, instrument, day);
  const max = marketMaker ? "marketMakerMax" : "max";
  const pieceVolume = rules?.otr.volumeUnit === "nominal" ? rules.nominal : "1";
  return {
    labels: { day: isoDate(day), market: rules?.market ?? null, member, instrument, marketMaker },
    bounds: {
      countMinimum: rules?.otr.count.minimum ?? null,
      volumeMinimum: rules && pieceVolume !== null ? rules.otr.volume.minimum : null,
      countLimit: rules?.otr.count[max] ?? null,
      volumeLimit: rules?.otr.volume[max] ?? null,
    },
    pieceVolume: pieceVolume ?? "1",
  };
}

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

/** `rows` are sorted by day. */
function noticesOn(rows: EvaluatedRow[], catalog: Catalog): Notice[] {
  const [unknown, unvalued, members] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const marketDays: MarketDay[] = [];
  const latestDays = { current: new Map<Market, string>(), stale: new Map<Market, string>() };
  let [expiredCancels, unmatchedBusts] = [0, 0];
  for (const evaluated of rows) {
    const { day, market, member, instrument } = evaluated.row;
    if (!evaluated.rules) unknown.add(instrument);
    else if (evaluated.basis.volumeMinimum === null) unvalued.add(instrument);
    members.add(member);
    expiredCancels += evaluated.expiredCancels;
    unmatchedBusts += evaluated.unmatchedBusts;
    const isStale = evaluated.rules?.staleBand ?? false;
    const latest = isStale ? latestDays.stale : latestDays.current;
    if (!market || latest.get(market) === day) continue;
    latest.set(market, day);
    marketDays.push([market, dayOf(day) as Day, isStale]);
  }
  const alike = lookAlikes(members);
  return [
    ...bustNotices(rows, catalog.otrOptions),
    unmatchedBusts > 0 && notice(UNMATCHED_BUSTS, { count: unmatchedBusts }),
    expiredCancels > 0 && notice(CANCELS_READ_AS_EXPIRY, { count: expiredCancels }),
    unknown.size > 0 && notice(UNKNOWN_INSTRUMENTS, { names: listed(unknown) }),
    unvalued.size > 0 && notice(DEBT_WITHOUT_NOMINAL, { names: listed(unvalued) }),
    alike.length > 0 && notice(MEMBERS_DIFFER_IN_CASE, { names: listed(alike) }),
    ...catalog.notices(marketDays),
  ].filter((notice) => notice !== false);
}

function rulebooksOf(rows: EvaluatedRow[]): ScoreResult["rulebooks"] {
  const used = new Map<InstrumentRules["rulebook"], InstrumentRules["sanctions"]>();
  for (const { rules } of rows) if (rules) used.set(rules.rulebook, rules.sanctions);
  return Array.from(used, ([version, sanctions]) => ({ ...version, sanctions: { ...sanctions } })).sort(
    (a, b) => MARKETS.indexOf(a.market) - MARKETS.indexOf(b.market) || compareText(a.from, b.from),
  );
}

export function resultFrom(totals: Totals, catalog: Catalog, skippedRows = 0, notices: Notice[] = []): ScoreResult {
  const rows = totals.rows.sort((a, b) => compareRows(a.row, b.row));
  const otr = rows.map(({ row }) => row);
  const found = CODES.filter((code) => totals.findings[code]);
  const ladderOf = (market: Market, day: string) => catalog.rulebook(market, dayOf(day)).sanctions;
  return {
    format: SCORE_FORMAT,
    events: totals.events,
    skippedRows,
    notices: [...notices, ...noticesOn(rows, catalog)],
    findings: Object.fromEntries(found.map((code) => [code, totals.findings[code]])),
    otr,
    sanctions: sanctionsFor(otr, ladderOf, catalog),
    options: { ...catalog.otrOptions },
    rulebooks: rulebooksOf(rows),
    severities: Object.fromEntries(found.map((code) => [code, catalog.severities[code]])),
    otrBasis: rows.map(({ basis }) => basis),
    ...(catalog.priorBreachDays && { priorBreachDays: catalog.priorBreachDays.map((entry) => ({ ...entry })) }),
  };
}
