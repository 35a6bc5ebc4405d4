import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isNationalId } from "../../src/model/national-id.js";
import { hasShared, sharedPath } from "../support/shared.js";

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
  // Regulation (EU) 2017/590, Article 6(4) and (5).
  ["HU20000229A####B####", true],
  ["HU19000229ANNA#KISS#", false],
  ["HU19800101#####KISS#", false],
  ["HU19800101AN#NAKISS#", false],
  ["HU19800101ANNA#KISS", false],
  ["HU19800101ANNA#KISS##", false],
  ["US19801301ANNA#KISS#", false],
  ["US19801301PETERPELDA", false],
  // Annex II.
  ...["AT", "DE", "FR", "HU", "IE", "LU"].map((country) => [`${country}8123456789`, false]),
  ...["EE", "ES", "IS", "IT", "MT", "PL"].map((country) => [`${country}19800101ANNA#KISS#`, false]),
  ...["DK", "GR", "NO", "SK", "US"].map((country) => [`${country}19800101ANNA#KISS#`, true]),
  ["ITRSSMRA85T10A562S", true],
  ["PL44051401359", true],
  ["DK3112801234", true],
  ["DK3102801234", false],
  ["DK311280123", false],
  ["GR123456789", false],
  ["GR1234567890", true],
  ["GR12345678901", false],
  ["NO1234567890", false],
  ["NO12345678901", true],
  ["NO123456789012", false],
])("%j as a national id: %s", (text, valid) => {
  expect(isNationalId(text)).toBe(valid);
});

test.skipIf(!hasShared)("twelve CONCAT ids from ESMA's guidelines and their readers are well formed", () => {
  const ids = readFileSync(sharedPath("data/concat-ids.csv"), "utf8").match(/(?<=,)[A-Z]{2}\d{8}[^,]+/g);
  expect(ids.filter(isNationalId)).toHaveLength(12);
});
