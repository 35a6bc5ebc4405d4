import { expect, test } from "vitest";
import { venueClassOf } from "../../src/rules/venues.js";

test.each([
  ["exchange", ["XBUD", "XTND", "XBND", "BETA", "xbud", "BÉTa"]],
  ["other", ["XETR", "xetr", "XWBO", "XOFF", "21XX"]],
  // 1XX2 is the end of one code and the start of the next.
  ["unknown", ["BUD", "XETRA", "BÉT", "QQQQ", "1XX2"]],
])("%s venues", (expected, venues) => {
  expect(venues.map(venueClassOf)).toEqual(venues.map(() => expected));
});
