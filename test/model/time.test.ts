import fc from "fast-check";
import { expect, test } from "vitest";
import { budapestTime, isoTime, parseTime } from "../../src/model/time.js";

test.each([
  ["2025-06-02T10:00", "2025-06-02T10:00:00+02:00"],
  ["2025-06-02 10:00:59.999999", "2025-06-02T10:00:59+02:00"],
  ["2025-06-01T22:00:00Z", "2025-06-02T00:00:00+02:00"],
  ["2025-01-15T03:30:00-0500", "2025-01-15T09:30:00+01:00"],
  ["2025-03-30T00:59:59Z", "2025-03-30T01:59:59+01:00"],
  ["2025-03-30T01:00:00Z", "2025-03-30T03:00:00+02:00"],
  ["2025-10-26T00:59:59Z", "2025-10-26T02:59:59+02:00"],
  ["2025-10-26T02:00:00Z", "2025-10-26T03:00:00+01:00"],
])("%s is %s", (text, expected) => {
  expect(isoTime(parseTime(text))).toBe(expected);
});

test.each([
  "2025-06-02",
  "2025-02-30T10:00",
  "2025-06-02T24:00",
  "2025-06-02T10:60",
  "1995-12-31T10:00",
  "soon",
  new Date(Number.NaN),
])("%s is no time", (value) => {
  expect(parseTime(value)).toBeUndefined();
});

test("the daylight-saving rule agrees with the time-zone database", () => {
  const format = new Intl.DateTimeFormat("sv-SE", {
    timeZone: "Europe/Budapest",
    dateStyle: "short",
    timeStyle: "medium",
  });
  const aroundChanges = fc.record({
    year: fc.integer({ min: 1996, max: 2099 }),
    month: fc.constantFrom(2, 9),
    day: fc.integer({ min: 23, max: 32 }),
    second: fc.constantFrom(3599, 3600),
  });
  const property = fc.property(aroundChanges, ({ year, month, day, second }) => {
    const instant = Date.UTC(year, month, day, 0, 0, second);
    expect(isoTime(budapestTime(instant / 1000)).slice(0, 19)).toBe(format.format(instant).replace(" ", "T"));
  });
  fc.assert(property, { seed: 1996, numRuns: 2000 });
});
