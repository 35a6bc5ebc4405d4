import { expect, test } from "vitest";
import { editableNumber, readNumber, showNumber } from "../../../bindings/browser/ui/numbers.js";

test.each([
  ["27060", "27060", "27060"],
  [" 98.5 ", "98.5", "98.5"],
  ["98,5", "98.5", "98.5"],
  ["27 060", "27060", "27060"],
  ["1\u00a0234\u00a0567,5", "1234567.5", "1234567.5"],
  ["1,234.5", "1234.5", "1234.5"],
  ["1.234,5", "1234.5", "1234.5"],
  ["1,000,000", "1000000", "1000000"],
  ["0,125", "0.125", "0.125"],
  ["1234,567", "1234.567", "1234.567"],
  [",5", "0.5", "0.5"],
  ["12.", "12", "12"],
  ["-5", "-5", "-5"],
  ["92233720368.54775807", "92233720368.54775807", "92233720368.54775807"],
  ["27,060", "ambiguous", "27.060"],
  ["27.060", "27.060", "ambiguous"],
  ["27 06", "notNumber", "notNumber"],
  ["1,23,456", "notNumber", "notNumber"],
  ["1.2.3", "notNumber", "notNumber"],
  ["1e3", "notNumber", "notNumber"],
  [",", "notNumber", "notNumber"],
  ["", "notNumber", "notNumber"],
])("%j is %s in English and %s in Hungarian", (typed, english, hungarian) => {
  const read = (language) => Object.values(readNumber(typed, language))[0];
  expect([read("en"), read("hu")]).toEqual([english, hungarian]);
});

test("numbers are shown with every digit", () => {
  expect(showNumber("9223372036854775807.00001", "en")).toBe(
    "9 223 372 036 854 775 807.00001".replaceAll(" ", "\u00a0"),
  );
  expect(showNumber("-123456.5", "hu")).toBe("-123\u00a0456,5");
  expect(editableNumber("1234.5", "hu")).toBe("1234,5");
});
