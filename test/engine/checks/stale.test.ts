import { expect, test, vi } from "vitest";
import { CONFIG, edges, ORDER, onBothEngines } from "./support.js";

const ignored = ["REFERENCE_PRICE_MISSING", "AUDIT_FIELDS_MISSING"];
const on = (day, instrument = "OTP") => ({ time: `${day}T10:00:00`, instrument });
const band = (symbol, from) => ({ symbol, from, liquidityBand: 5 });
const withEntries = (...entries) => ({ instruments: [...CONFIG.instruments, ...entries] });

// The main market's bands are of 2024-12-23, and BÉTa's of 2025-04-01.
edges("the bundled bands", { ignored }, [
  [on("2025-04-30")],
  [on("2025-05-05"), "RULEBOOK_STALE"],
  [on("2025-05-01"), "RULEBOOK_STALE", "MARKET_CLOSED"],
  [on("2026-04-30", "SAP")],
  [on("2026-12-18", "SAP"), "RULEBOOK_STALE"],
  [{ ...on("2026-12-18", "BOND"), price: "100" }],
  [on("2026-12-18", "FUTURE")],
  [{ time: undefined }, "SCHEDULE_NOT_CHECKED"],
]);

const LOADED = withEntries(
  band("OTP", "2026-04-01"),
  band("MOL", "2026-03-31"),
  band("RICHTER"),
  { symbol: "MTELEKOM", from: "2026-09-14", dynamicPercent: "5" },
  { symbol: "ANY", tick: "10" },
);

edges("a loaded band", { ignored, config: LOADED }, [
  [on("2026-03-31"), "RULEBOOK_STALE"],
  [on("2026-04-01")],
  [on("2026-12-18")],
  [on("2027-04-30")],
  [on("2027-05-03"), "RULEBOOK_STALE"],
  [on("2026-04-30", "MOL")],
  [on("2026-05-04", "MOL"), "RULEBOOK_STALE"],
  [on("2026-12-18", "RICHTER"), "RULEBOOK_STALE"],
  [on("2026-12-18", "MTELEKOM"), "RULEBOOK_STALE"],
  [on("2026-12-18", "ANY")],
]);

edges("the calendar", { ignored, config: { calendar: { closed: ["2029-03-15"] } } }, [
  [on("2027-12-30", "FUTURE")],
  [on("2028-01-03", "FUTURE"), "RULEBOOK_STALE"],
  [on("2029-01-03", "FUTURE")],
  [on("2022-01-03", "FUTURE"), "RULEBOOK_NOT_IN_FORCE"],
]);

onBothEngines("the age of the rules", LOADED, (gate) => {
  const order = (instrument, cells) => ({ ...ORDER, ...on("2026-12-18", instrument), ...cells });
  const findingOf = ({ findings }, wanted) => findings.find(({ code }) => code === wanted);

  test("is told as information, with the band's date", () => {
    const result = gate().check(order("RICHTER"));
    expect(result.verdict).toBe("accept");
    expect(findingOf(result, "RULEBOOK_STALE")).toMatchObject({
      severity: "info",
      message: expect.stringContaining("2024-12-23"),
    });
  });

  test("a tick finding says that a stale band may have changed", () => {
    const messageOf = (...args) => findingOf(gate().check(order(...args)), "PRICE_OFF_TICK").message;
    expect(messageOf("RICHTER", { price: "27001" })).toMatch(/nearest valid prices .* band .*may have changed/);
    expect(messageOf("OTP", { price: "27001" })).not.toMatch(/band/);
    expect(messageOf("RICHTER", { type: "negotiated", price: "27000.00001" })).not.toMatch(/band/);
  });

  test("a monitor and a log say so too, and the log's notice goes with the last stale band", async () => {
    const event = (instrument) => order(instrument, { event: "new", member: "M1" });
    expect(findingOf(gate().monitor().check(event("RICHTER")), "RULEBOOK_STALE")).toBeDefined();
    const [mixed, current] = [await gate().score([event("RICHTER"), event("OTP")]), await gate().score([event("OTP")])];
    expect([mixed.findings.RULEBOOK_STALE, current.findings.RULEBOOK_STALE]).toEqual([1, undefined]);
    expect([mixed, current].map(({ notices }) => /revised each April/.test(notices.join()))).toEqual([true, false]);
  });

  test("an instrument's description has it, as of today unless a day is given", () => {
    const expected = { date: "2026-12-18", ageDays: 725, staleCalendar: false };
    const { age } = gate().describeInstrument("OTP", { time: "2026-12-18" });
    expect(age).toEqual({ ...expected, stale: false, staleBand: false, bandDate: "2026-04-01" });
    vi.setSystemTime("2026-12-18T12:00:00Z");
    const today = gate().describeInstrument("RICHTER").age;
    vi.useRealTimers();
    expect(today).toEqual({ ...expected, stale: true, staleBand: true, bandDate: "2024-12-23" });
  });

  test("the gate counts the stale bands of each market", () => {
    const beta = (time) =>
      gate()
        .rulesAge({ time })
        .markets.find(({ market }) => market === "beta");
    expect(beta("2026-04-30")).toMatchObject({ from: "2025-04-01", ageDays: 394, bands: 51, staleBands: 0 });
    expect(beta("2026-05-01").staleBands).toBe(51);
    expect(["2025-04-30", "2025-05-01"].map((time) => gate().rulesAge({ time }).stale)).toEqual([false, true]);
  });
});
