import { describe, expect, it } from "vitest";
import { isFlagged, MergeError, mergeResults, monthlyView } from "../../src/entries/reports.js";
import { breachRow, resultOf, row, saved } from "../support/results.js";

const named = (a, b) => [
  { name: "a.json", result: a },
  { name: "b.json", result: b },
];
const daily = (...days) => saved(days.map((day) => breachRow({ day })));

describe("repeats", () => {
  it.each([[[row()]], [[]]])("counts a copy of a result once in every total", (rows) => {
    const result = saved(rows, { skippedRows: 1, notices: ["a notice"] });
    expect(mergeResults([result, structuredClone(result)])).toEqual(mergeResults([result]));
  });

  it("counts a day once beside the merged result that holds it, in either order", () => {
    const month = mergeResults([daily("2025-06-02"), daily("2025-06-03")]);
    expect(month.events).toBe(8);
    expect(mergeResults([daily("2025-06-03"), month])).toEqual(month);
    expect(mergeResults([month, daily("2025-06-03")])).toEqual(month);
  });

  it("says when an overlap is left in the totals", () => {
    const merged = mergeResults(named(daily("2025-06-02", "2025-06-03"), daily("2025-06-03", "2025-06-04")));
    expect(merged.sanctions.map(({ breachDay }) => breachDay)).toEqual([1, 2, 3]);
    expect(merged.notices).toEqual([expect.stringMatching(/b\.json repeats 1 of its rows from a\.json/)]);
  });
});

describe("conflicts", () => {
  const merging = (b, options) => () => mergeResults(named(saved([row()]), b), options);

  it("refuses differing rows, naming both files and the cure", () => {
    const merge = merging(saved([row({ orderCount: 5 })]));
    expect(merge).toThrow(MergeError);
    expect(merge).toThrow(/a\.json and b\.json .*2025-06-02, member "M1", instrument "OTP".*4 against 5.*--add/);
  });

  it.each([false, true])("refuses different options (add: %s)", (add) => {
    const other = saved([row({ day: "2025-06-03" })], { options: { executions: "orders", modifyVolume: "weighted" } });
    expect(merging(other, { add })).toThrow(/a\.json and b\.json .*executions fills against orders/);
  });

  it("refuses to add rows that were judged by different limits", () => {
    const other = saved([row({ marketMaker: true, countLimit: 100_000 })]);
    expect(merging(other, { add: true })).toThrow(/a\.json and b\.json .*marketMaker false against true/);
  });

  it("refuses two ladders for one rulebook", () => {
    const other = structuredClone(resultOf([row({ day: "2025-06-03" })]));
    other.rulebooks[0].sanctions.graceDays = 5;
    expect(merging(other)).toThrow(/a\.json and b\.json .*graceDays 3 against 5/);
  });
});

describe("adding", () => {
  it("adds equal rows of two gateways, and finds the breach that neither had", () => {
    const half = { orderCount: 10_001, orderVolume: "10001", countRatio: "10000.0000", volumeRatio: "9.0010" };
    const gateway = () => saved([breachRow({ ...half, breach: false })]);
    const merged = mergeResults(named(gateway(), gateway()), { add: true });
    expect(merged.otr).toEqual([breachRow()]);
    expect(merged).toMatchObject({ events: 8, findings: { AUDIT_FIELDS_MISSING: 4 }, sanctions: [{ breachDay: 1 }] });
  });

  it("clears a breach that another gateway's trades make good", () => {
    const merged = mergeResults([saved([breachRow({ market: "main", instrument: "OTP" })]), saved([row()])], {
      add: true,
    });
    expect(merged.otr).toMatchObject([{ orderCount: 20_006, countRatio: "10002.0000", breach: false }]);
    expect(merged.sanctions).toEqual([]);
  });

  it("still counts the very same result once", () => {
    const result = saved([row()]);
    expect(mergeResults([result, result], { add: true }).otr).toEqual([row()]);
  });

  it("takes a declared instrument's minimums from the configuration, and never guesses them", () => {
    const bond = () => saved([row({ market: "xbond", instrument: "B29", countLimit: 1000, volumeLimit: 200_000 })]);
    const config = { instruments: [{ symbol: "B29", market: "xbond", group: "BCXF", currency: "HUF" }] };
    expect(() => mergeResults([bond(), bond()], { add: true })).toThrow(/minimums are not known/);
    // 8 / (2 + 1) − 1 and 920 / (60 + 10 000) − 1
    expect(mergeResults([bond(), bond()], { add: true, config }).otr).toMatchObject([
      { countRatio: "1.6667", volumeRatio: "-0.9085" },
    ]);
  });

  it("leaves an unknown instrument unjudged", () => {
    const unjudged = { market: null, countRatio: null, volumeRatio: null, countLimit: null, volumeLimit: null };
    const part = () => saved([row({ ...unjudged, breach: null })]);
    expect(mergeResults([part(), part()], { add: true }).otr).toMatchObject([{ orderCount: 8, breach: null }]);
  });
});

describe("saved results", () => {
  it("fills in a result that has only the required fields, and drops unknown ones", () => {
    const merged = resultOf([row({ comment: "x" })]);
    expect(merged.otr).toEqual([row()]);
    expect(merged).toMatchObject({
      options: { executions: "fills", modifyVolume: "weighted" },
      otrBasis: [{ countMinimum: 1, volumeMinimum: 1000 }],
      rulebooks: [{ market: "main", from: "2024-12-23" }],
      severities: { AUDIT_FIELDS_MISSING: "info" },
    });
    expect(mergeResults([merged])).toEqual(merged);
  });

  it("keeps the strictest severity that a code had", () => {
    const run = (day, severity) =>
      saved([row({ day })], { findings: { OVERFILL: 1 }, severities: { OVERFILL: severity } });
    expect(isFlagged(mergeResults([run("2025-06-02", "warn")]))).toBe(false);
    expect(isFlagged(mergeResults([run("2025-06-02", "warn"), run("2025-06-03", "reject")]))).toBe(true);
  });

  it.each([
    [null, /no format field/],
    [[row()], /no format field/],
    [saved([], { format: "tickgate.score/2" }), /newer than this release.*Upgrade/],
    [saved([], { format: "other" }), /its format is "other"/],
    [saved(undefined), /otr: missing/],
    [saved([row(), row({ orderCount: -1 })]), /otr\[1\]\.orderCount: expected a whole number from 0 up, found -1/],
    [saved([row({ orderVolume: 460 })]), /otr\[0\]\.orderVolume: expected a decimal in quotes/],
    [saved([row({ day: "2025-02-30" })]), /otr\[0\]\.day: expected a YYYY-MM-DD date/],
    [saved([breachRow({ market: null })]), /otr\[0\]: expected a row with a breach to have a market/],
    [saved([row()], { otrBasis: [] }), /otrBasis: expected 1 entries/],
    [saved([], { findings: { NOPE: 1 } }), /findings\.NOPE: expected a finding code/],
  ])("refuses bad result %#", (result, message) => {
    const merge = () => mergeResults([{ name: "bad.json", result }]);
    expect(merge).toThrow(/^bad\.json: /);
    expect(merge).toThrow(message);
  });

  it("refuses to merge nothing", () => {
    expect(() => mergeResults([])).toThrow(/at least one result/);
  });
});

it("gives each month the year's breach days, warnings left and fines", () => {
  const days = ["2025-05-29", "2025-05-30", "2025-06-02", "2025-06-03", "2025-06-04", "2026-01-05"];
  const quietJuly = breachRow({ day: "2025-07-01", breach: false });
  const view = monthlyView(resultOf([...days.map((day) => breachRow({ day })), quietJuly]));
  expect(view.map((m) => [m.month, m.activeDays, m.yearBreachDays, m.warningsLeft, m.fineHuf, m.yearFineHuf])).toEqual([
    ["2025-05", 2, 2, 1, 0, 0],
    ["2025-06", 3, 5, 0, 200_000, 200_000],
    ["2025-07", 1, 5, 0, 0, 200_000],
    ["2026-01", 1, 1, 2, 0, 0],
  ]);
});
