import { afterEach, expect, test, vi } from "vitest";
import { PHASES } from "../../../src/model/vocabulary.js";
import { codesOf, edges, ORDER, onBothEngines } from "./support.js";

const CLOSED = "MARKET_CLOSED";
const PHASE = "PHASE_NOT_ALLOWED";
const at = (clock) => `2025-06-02T${clock}`;

// The last second before the start, the start, the last second that can be open, and the end.
const HOURS = [
  ...["OTP", "BOND", "AUCTIONED", "NAP", "SAP", "XB"].map((instrument) => [
    instrument,
    "08:14:59",
    "08:15:00",
    "17:19:59",
    "17:20:00",
  ]),
  ["CERT", "08:29:59", "08:30:00", "17:19:59", "17:20:00"],
  ["FUTURE", "08:29:59", "08:30:00", "17:06:59", "17:07:00"],
  ["FX_FUTURE", "09:01:59", "09:02:00", "17:06:59", "17:07:00"],
  ["GRAIN", "10:59:59", "11:00:00", "16:05:59", "16:06:00"],
  ["OPTION", "08:29:59", "08:30:00", "16:59:59", "17:00:00"],
  ["FX_OPTION", "09:01:59", "09:02:00", "16:59:59", "17:00:00"],
];

onBothEngines("trading hours", {}, (gate) => {
  const isClosed = (fields) => codesOf(gate().check({ ...ORDER, ...fields })).includes(CLOSED);

  test.each(HOURS)("%s", (instrument, ...clocks) => {
    expect(clocks.map((clock) => isClosed({ instrument, time: at(`${clock}.999`) }))).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  afterEach(() => vi.unstubAllEnvs());

  test.each(["UTC", "America/Los_Angeles", "Pacific/Kiritimati"])("daylight saving, on a host in %s", (zone) => {
    vi.stubEnv("TZ", zone);
    expect(new Date(0).getTimezoneOffset() === 0).toBe(zone === "UTC");
    // The opening at 08:15 on the Fridays before, and the Mondays after, the clocks change.
    for (const opening of ["2025-03-28T07:15Z", "2025-03-31T06:15Z", "2026-10-22T06:15Z", "2026-10-26T07:15Z"]) {
      const times = [new Date(Date.parse(opening) - 1), new Date(opening)];
      expect(times.map((time) => isClosed({ time }))).toEqual([true, false]);
      expect(times.map((time) => isClosed({ time: time.toISOString() }))).toEqual([true, false]);
    }
    expect(["08:14:59", "08:15:00"].map((clock) => isClosed({ time: at(clock) }))).toEqual([true, false]);
  });
});

edges("the calendar", { config: { calendar: { closed: ["2025-06-04"], open: ["2025-05-02", "2025-05-17"] } } }, [
  [{ time: "2025-06-06T10:00:00" }],
  [{ time: "2025-06-07T10:00:00" }, CLOSED],
  [{ time: "2025-06-08T10:00:00" }, CLOSED],
  [{ time: "2025-06-09T10:00:00" }, CLOSED],
  [{ time: "2025-06-09T23:00:00-11:00" }],
  [{ time: "2025-06-04T10:00:00" }, CLOSED],
  [{ time: "2025-05-02T10:00:00" }],
  [{ time: "2025-05-17T10:00:00" }],
  [{ time: "2030-01-01T10:00:00" }],
  [{ time: "2030-01-05T10:00:00" }, CLOSED],
  [{ time: at("07:00:00"), bookOrCancel: true }, CLOSED],
  [{ instrument: "FUTURE", time: at("09:01:30") }],
  [{ instrument: "GRAIN_OPTION" }, "RULE_UNKNOWN"],
  [{ instrument: "GRAIN_OPTION", time: "2025-06-07T12:00:00" }, CLOSED],
  [{ time: undefined }, "SCHEDULE_NOT_CHECKED"],
]);

edges("phases by the clock", {}, [
  [{ bookOrCancel: true, time: at("08:59:59") }, PHASE],
  [{ bookOrCancel: true, time: at("09:00:00") }],
  [{ bookOrCancel: true, time: at("16:59:59") }],
  [{ bookOrCancel: true, time: at("17:00:00") }, PHASE],
  [{ bookOrCancel: true, time: at("17:10:00") }, PHASE],
  [{ time: at("17:14:59") }],
  [{ time: at("17:15:00") }, PHASE],
  [{ time: at("17:15:00"), tif: "gtc" }],
  [{ instrument: "AUCTIONED", time: at("17:05:29") }],
  [{ instrument: "AUCTIONED", time: at("17:05:30") }, PHASE],
  [{ instrument: "CERT", time: at("17:00:29") }],
  [{ instrument: "CERT", time: at("17:00:30") }, PHASE],
]);

edges("a phase from the caller", { base: { time: "2025-06-07T03:00:00" } }, [
  ...PHASES.map((phase) => [{ phase }, ...({ ENDTR: [CLOSED], POSTR: [PHASE] }[phase] ?? [])]),
  ...PHASES.map((phase) => [{ phase, bookOrCancel: true }, ...({ ENDTR: [CLOSED], TRADE: [] }[phase] ?? [PHASE])]),
  [{ phase: "ENDTR", time: at("10:00:00") }, CLOSED],
  [{ phase: "TRADE", time: undefined }],
]);
