// The sentences that sum a result up, for every format.
import manifest from "../../package.json" with { type: "json" };
import type { Severity } from "../model/codes.js";
import { isoDate } from "../model/days.js";
import type { NoticeText } from "../model/notice.js";
import type { OtrRow } from "../model/result.js";
import { budapestTime } from "../model/time.js";
import { leftOutOf } from "./inputs.js";
import type { Overview } from "./overview.js";

/** A year of results can repeat one notice for every day. */
const CAVEATS_OF_A_KIND = 3;

/** When the report was made, and by which release. */
export function madeText({ date, texts }: Overview): string {
  return texts.made(date ?? isoDate(budapestTime(Math.floor(Date.now() / 1000)).day), manifest.version);
}

/** What the result covers. */
export function scopeText({ totals, hasTotals, rows, days, texts }: Overview): string {
  const distinct = (field: "member" | "instrument"): number => new Set(rows.map((row) => row[field])).size;
  const span = texts.span(days[0] ?? "", days.at(-1) ?? "");
  const parts = [
    hasTotals && texts.verdict.events(totals.events),
    days.length > 0 && texts.verdict.scope(days.length, span, distinct("member"), distinct("instrument")),
  ];
  return parts.filter(Boolean).join(", ");
}

/** A row whose two ratios both breach is one breach. */
export function breachCount({ rows }: Overview): number {
  return rows.filter(({ breach }) => breach).length;
}

export function findingCount({ findings }: Overview, severity: Severity): number {
  return findings.reduce((sum, total) => sum + (total.severity === severity ? total.events : 0), 0);
}

export function verdictText(overview: Overview): string {
  const { verdict } = overview.texts;
  const parts = [
    verdict.breaches(breachCount(overview)),
    verdict.fines(overview.fineHuf),
    overview.hasTotals && verdict.findings(findingCount(overview, "reject"), findingCount(overview, "warn")),
  ];
  return parts.filter(Boolean).join(", ");
}

/** Why a ratio may be too low, or a breach unseen. */
export function caveats(overview: Overview): string[] {
  const { totals, hasTotals, rows, read, texts } = overview;
  const unjudged = rows.filter(({ breach }) => breach === null).length;
  const unread = leftOutOf(read.inputs, texts)
    .filter(({ key }) => key.startsWith("unread_type"))
    .reduce((sum, { records }) => sum + records, 0);
  const unknownOrders = totals.findings.UNKNOWN_ORDER ?? 0;
  const notByDay = [
    totals.skippedRows > 0 && texts.caveats.skipped(totals.skippedRows),
    unread > 0 && texts.caveats.unreadTypes(unread),
    unknownOrders > 0 && texts.caveats.unknownOrders(unknownOrders),
    ...noticeCaveats(overview),
  ].filter((caveat) => caveat !== false);
  return [
    ...(unjudged > 0 ? [texts.caveats.unjudged(unjudged)] : []),
    ...notByDay,
    ...(notByDay.length > 0 && !hasTotals ? [texts.caveats.mayBeOtherMonths] : []),
  ];
}

function noticeCaveats({ notices, texts }: Overview): string[] {
  const byKind = new Map<NoticeText, string[]>();
  for (const { kind, text } of notices) {
    if (!kind?.caveat) continue;
    const same = byKind.get(kind) ?? [];
    same.push(text);
    byKind.set(kind, same);
  }
  return [...byKind.values()].flatMap((all) => {
    const more = all.length - CAVEATS_OF_A_KIND;
    return more > 1 ? [...all.slice(0, CAVEATS_OF_A_KIND), texts.caveats.moreLikeIt(more)] : all;
  });
}

/** The sanction of the day on which a row breaches, or nothing. */
export function sanctionText(row: OtrRow, { sanctionOf, texts }: Overview): string {
  const sanction = sanctionOf(row);
  return sanction ? texts.sanctions.of(sanction) : "";
}

export function yearCountText({ result, monthly, texts }: Overview): string {
  return texts.sanctions.countedIn[monthly ? "results" : "earlierSanctions" in result ? "history" : "logs"];
}

/** How the open points of the resolutions were read. */
export function readingTexts({ result, texts }: Overview): string[] {
  return Object.entries(result.options).map(([name, value]: [string, keyof typeof texts.readings]) =>
    texts.reading(name, value, texts.readings[value]),
  );
}
