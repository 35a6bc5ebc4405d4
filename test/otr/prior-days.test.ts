import { describe, expect, test } from "vitest";
import { mergeResults, monthlyView } from "../../src/entries/reports.js";
import { ENGINES } from "../support/engines.js";

const instruments = [
  { symbol: "BOND", market: "xbond", group: "BCXF", currency: "HUF", nominal: "1" },
  { symbol: "BUX", market: "derivatives", group: "index_futures", contractSize: "10" },
];
const prior = (days, more) => ({ market: "xbond", member: "M1", year: 2025, days, ...more });
/** With no trade, this quantity is past every volume limit. */
const order = (day, instrument = "BOND", qty = "90000000000") => ({
  time: `${day}T10:00:00`,
  member: "M1",
  instrument,
  event: "new",
  qty,
});
const ladderOf = ({ sanctions }) => sanctions.map(({ breachDay, action }) => `${breachDay} ${action}`);

describe.each(ENGINES)("priorBreachDays on the $engine engine", ({ createGate }) => {
  const score = async (priorBreachDays, ...events) =>
    (await createGate({ instruments, priorBreachDays })).score(events);

  test.each([
    [[prior(0)], "1 warning"],
    [[prior(2)], "3 warning"],
    [[prior(3)], "4 fine"],
    [[prior(1), prior(2, { member: "m1" })], "4 fine"],
    [[prior(3, { year: 2024 }), prior(3, { member: "M2" }), prior(3, { market: "xtend" })], "1 warning"],
  ])("after %j the next breach is day %s", async (days, step) => {
    expect(ladderOf(await score(days, order("2025-06-02")))).toEqual([step]);
  });

  test("derivatives count as main, and a new year starts from nothing", async () => {
    const events = [order("2025-12-30", "BUX"), order("2026-01-05", "BUX")];
    expect(ladderOf(await score([prior(3, { market: "derivatives" })], ...events))).toEqual([
      "4 sanctionable",
      "1 recorded",
    ]);
  });

  test("they use up warnings in a month with no breach", async () => {
    const [month] = monthlyView(await score([prior(2)], order("2025-06-02", "BOND", "1")));
    expect(month).toMatchObject({ yearBreachDays: 2, warningsLeft: 1, yearFineHuf: 0 });
  });

  test("a merge counts them once: the configuration's, or else the latest result's", async () => {
    const results = [await score([prior(2)], order("2025-06-03")), await score([prior(9)], order("2025-06-02"))];
    expect(ladderOf(mergeResults(results))).toEqual(["3 warning", "4 fine"]);
    expect(ladderOf(mergeResults(results, { config: { priorBreachDays: [] } }))).toEqual(["1 warning", "2 warning"]);
  });
});
