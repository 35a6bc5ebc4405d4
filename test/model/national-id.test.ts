import { expect, test } from "vitest";
import { isNationalId } from "../../src/model/national-id.js";

test.each([
  ["HU19800101ANNA#KISS#", true],
  ["FI131052-308T", true],
  ["ZW1", true],
  [`AD${"1".repeat(33)}`, true],
  [`AD${"1".repeat(34)}`, false],
  ["HU", false],
  ["", false],
  ["XX19800101ANNA#KISS#", false],
  ["UK123456", false],
  ["hu19800101anna#kiss#", false],
  ["HU 19800101", false],
  ["HU19800101\n", false],
  ["19800101", false],
  ["AGGR", false],
  ["PNAL", false],
])("%j as a national id: %s", (text, valid) => {
  expect(isNationalId(text)).toBe(valid);
});
