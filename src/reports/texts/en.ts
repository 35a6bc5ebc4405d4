import type { Severity } from "../../model/codes.js";
import { NOT_USED_REASONS, type NotUsedReason } from "../../model/inputs.js";
import type { OtrOptions, Sanction, SanctionLadder } from "../../model/result.js";
import type { Market } from "../../model/vocabulary.js";
import type { RatioKind, Share } from "../../otr/usage.js";
import { counted, grouped, percent } from "../wording.js";

const forints = (amount: number): string => `${grouped(amount)} HUF`;

/** Every word of the table, the page and the workbook. Another language must have the same shape. */
export const en = {
  decimal: (plain: string): string => plain,
  percent,
  forints,
  market: (market: Market | null): string => market ?? "unknown",
  actions: {
    warning: "warning",
    fine: "fine",
    recorded: "recorded",
    sanctionable: "sanctionable",
  } satisfies Record<Sanction["action"], string>,
  kinds: { count: "count", volume: "volume" } satisfies Record<RatioKind, string>,
  severities: { reject: "reject", warn: "warn", info: "info" } satisfies Record<Severity, string>,
  drivers: {
    entries: "entries",
    modifications: "modifications",
    cancels: "cancels",
    triggers: "triggers",
    "not recorded": "not recorded",
  } satisfies Record<Share["driver"], string>,
  readings: {
    fills: "every partial execution counts as a trade",
    orders: "an executed order counts as one trade a day",
    weighted: "a modification adds its weight × the new open quantity",
    replace: "a modification adds the old and the new open quantity",
    kept: "a trade counts as first reported, also if it is busted or corrected",
    removed: "a bust or a correction on the same day changes the trade",
  } satisfies Record<NonNullable<OtrOptions[keyof OtrOptions]>, string>,
  reading: (name: string, value: string, meaning: string): string => `${name}: ${value} (${meaning})`,
  marketMakerMark: "MM",
  yes: "yes",
  no: "no",
  notJudged: "not judged",
  place: (file: string, line: number): string => `${file}, line ${line}`,
  span: (first: string, last: string): string => (first === last ? first : `${first} to ${last}`),
  more: (count: number): string => `${grouped(count)} more`,
  moreWithAll: (count: number): string => `… and ${grouped(count)} more; --all lists them.`,

  headings: {
    day: "Day",
    days: "Days",
    month: "Month",
    year: "Year",
    market: "Market",
    member: "Member",
    instrument: "Instrument",
    marketMaker: "Market maker",
    kind: "By",
    ratio: "Ratio",
    limit: "Limit",
    use: "Use",
    highestUse: "Highest use",
    higherUse: "Higher use",
    orderCount: "Order count",
    tradeCount: "Trade count",
    orderVolume: "Order volume",
    tradeVolume: "Trade volume",
    countRatio: "Count ratio",
    volumeRatio: "Volume ratio",
    countLimit: "Count limit",
    volumeLimit: "Volume limit",
    breach: "Breach",
    breachDay: "Breach day",
    breachDays: "Breach days",
    yearBreachDays: "Year's days",
    warningsLeft: "Warnings left",
    fines: "Fines (HUF)",
    yearFines: "Year's fines",
    latest: "Latest",
    ladder: "Ladder",
    sanction: "Sanction",
    formula: "Formula",
    driver: "Driver",
    drivenBy: "Driven by",
    weighted: "Weighted",
    share: "Share",
    code: "Code",
    severity: "Severity",
    events: "Events",
    example: "First example",
    resolution: "Resolution",
    inForceFrom: "In force from",
    countedAs: "Breach days count as",
    yearSanctions: "Sanctions in a year",
    input: "Input",
    records: "Records",
    used: "Used",
    leftOut: "Left out",
    reasons: "Reasons",
  },

  title: (monthly: boolean, month: string | undefined): string =>
    `Order-to-trade ${monthly ? "report" : "ratios"}${month ? ` for ${month}` : ""}`,
  made: (date: string, version: string): string => `Made on ${date} with tickgate ${version}`,
  disclaimer:
    "Worked out by tickgate from order logs. The Budapest Stock Exchange's own figures and its Hungarian text are the binding ones.",
  page: { before: "Page ", between: " of ", after: "" },
  signing: { title: "Signatures", roles: ["Prepared by", "Approved by"], blanks: ["Name", "Date", "Signature"] },

  read: {
    title: "What was read",
    inputs: "Inputs",
    totals: (inputs: number, records: number, used: number): string =>
      `Read ${counted(records, "record")} from ${counted(inputs, "input")}: ${grouped(used)} used, ${grouped(records - used)} left out`,
    reasons: NOT_USED_REASONS as Record<NotUsedReason, string>,
    unrecorded: "The result does not say which inputs were read.",
    otherMonths: (inputs: number): string =>
      `Not counted here: ${counted(inputs, "input")} with days of other months too.`,
    alsoOtherMonths: "has other months too",
    noHash: "not recorded",
    listedBelow: "The inputs are listed at the end.",
  },

  verdict: {
    title: "Result",
    events: (count: number): string => counted(count, "event"),
    scope: (days: number, span: string, members: number, instruments: number): string =>
      `${counted(days, "day")} (${span}), ${counted(members, "member")}, ${counted(instruments, "instrument")}`,
    breaches: (count: number): string => (count === 0 ? "No breach" : counted(count, "breach", "breaches")),
    fines: (amount: number): string => (amount === 0 ? "no fine" : `fines of ${forints(amount)}`),
    findings: (rejects: number, warns: number): string =>
      `${counted(rejects, "reject finding")}, ${counted(warns, "warn finding")}`,
    tiles: { breaches: "Breaches", fines: "Fines", rejects: "Reject findings", warns: "Warn findings" },
  },

  caveats: {
    title: "A ratio may be too low, or a breach unseen:",
    unjudged: (rows: number): string => `${counted(rows, "daily row")} could not be judged in full.`,
    skipped: (rows: number): string => `${counted(rows, "unreadable row")} skipped: the ratios leave them out.`,
    unreadTypes: (records: number): string =>
      `${counted(records, "order message")} of a type that is not read: the ratios leave them out.`,
    unknownOrders: (events: number): string =>
      `${counted(events, "event")} with no quantity and no open order counted with volume 0.`,
    mayBeOtherMonths: "Some of these may concern another month of the same result.",
    moreLikeIt: (count: number): string => `And ${grouped(count)} more like it, among the notices.`,
  },

  sanctions: {
    title: "Sanctions",
    ladderTitle: "Sanction ladder",
    none: "No member has a breach day.",
    noneInMonth: "No member has a breach day in this month.",
    legend:
      "Amber days got a warning or a record, and red ones a fine or a liability to sanctions. Dashed steps are still ahead.",
    of: ({ breachDay, action, fineHuf }: Sanction): string =>
      `day ${breachDay}: ${action === "fine" ? `fine ${forints(fineHuf)}` : action}`,
    ladder: ({ graceDays, graceAction, laterAction, fineHuf }: SanctionLadder): string => {
      const later = laterAction === "fine" ? `fine ${forints(fineHuf)} a day` : laterAction;
      return graceDays === 0 ? later : `days 1 to ${graceDays}: ${graceAction}; then ${later}`;
    },
    step: (breachDay: number): string => `day ${breachDay}`,
    stepAhead: (breachDay: number): string => `Breach day ${breachDay} has not come`,
    stepEarlier: (breachDay: number): string => `Breach day ${breachDay} came before the days shown`,
    countedIn: {
      logs: "Breach days are counted within these logs. A history, or tickgate report, counts them over the year.",
      results: "Breach days are counted over the merged results: give every day since 1 January.",
      history: "Breach days are counted over the year's days in the history.",
    },
  },

  breaches: {
    title: "Breaches",
    worstTitle: "Breaches, those furthest past their limits",
    furtherTitle: "Further breaches",
    none: "No judged ratio is above its limit.",
    legend: "Ratio = weighted orders / (trades + minimum) − 1. The bars show what the weighted orders were made of.",
    worst: (count: number): string => `The ${count} ratios furthest past their limits.`,
    others: "The others are listed below.",
    ratios: (count: number): string => counted(count, "ratio"),
    use: (kind: RatioKind, use: string, isMarketMaker: boolean): string =>
      `The ${kind} ratio is at ${use} of ${isMarketMaker ? "the market maker's limit" : "the limit"}.`,
    sanction: (market: string, sanction: string): string => `On ${market}, breach ${sanction}.`,
    minimum: "minimum",
  },

  use: {
    title: "Highest use of a limit",
    passingTitle: "Highest use of a limit, short of a breach",
    dailyTitle: "Use of each limit by day",
    dailyLegend:
      "Each day's highest use, over all members and instruments. Amber is past 80%, and red is a breach. Bars stop at 200%.",
    ratio: (kind: RatioKind): string => `The ${kind} ratio`,
    chart: (kind: RatioKind): string => `Highest use of the ${kind} limit on each day`,
    tooltip: (kind: RatioKind, ratio: string, use: string, limit: number): string =>
      `${kind} ratio ${ratio}, ${use} of ${limit}`,
  },

  heatMap: {
    title: "Members and instruments",
    label: "Highest use of a limit by member and instrument",
    legend: "The highest use of either limit on any day.",
    members: (shown: number, all: number): string =>
      `Shown: the ${shown} of ${grouped(all)} members with the highest use.`,
    instruments: (shown: number, all: number): string =>
      `Shown: the ${shown} of ${grouped(all)} instruments with the highest use.`,
    upTo: (share: number): string => `up to ${share}%`,
    breach: "breach",
  },

  findings: {
    title: "Findings by code",
    none: "No event has a finding.",
    notByMonth:
      "Events and findings are not shown: a result has days of other months too, and does not keep them by day. Score the month on its own to have them.",
  },

  statements: { title: "Monthly statements", month: (month: string): string => `Month ${month}` },

  rows: {
    title: "Daily ratios",
    shown: (shown: number, all: number): string =>
      `The ${shown} of ${grouped(all)} rows with the highest use. The CSV and xlsx formats have all.`,
  },

  basis: { title: "Rulebooks and options", notices: "Notices", summary: "Summary" },
};

export type ReportTexts = typeof en;
