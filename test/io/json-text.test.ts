import fc from "fast-check";
import { expect, it } from "vitest";
import { parseJsonText } from "../../src/io/json-text.js";

it("reads what JSON.parse reads", () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 5 }), (value) => {
    const text = JSON.stringify(value, null, 1);
    expect(parseJsonText(text, "a.json")).toEqual(JSON.parse(text));
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

it.each([
  ["403.60", 403.6],
  ["1e3", 1000],
  ["0.0", 0],
  ["9007199254740993", "9007199254740993"],
  ["92233720368.54775807", "92233720368.54775807"],
  ["1e400", "1e400"],
  ["1e-400", "1e-400"],
])("never rounds %s", (text, value) => {
  expect(parseJsonText(text, "a.json")).toBe(value);
});

it("takes __proto__ as a key like any other", () => {
  expect(Object.keys(parseJsonText('{"__proto__": {"a": 1}}', "a.json"))).toEqual(["__proto__"]);
});

it.each([
  ['{\n  "a": 1,\n}', /line 3, column 1: .*expected a key in double quotes, found "}"/],
  ['{\r\n"a": 1\r\n"b": 2}', /line 3, column 1: .*expected "," or "}"/],
  ['{"a": 1, "a": 2}', /line 1, column 10: .*"a" is given twice/],
  ['["C:\\logs"]', /column 2: .*backslash/],
  ['["open', /column 2: .*not closed/],
  ["[01]", /column 2: .*expected a value/],
  ["[1,", /column 4: .*found the end of the file/],
  ["{} {}", /column 4: .*expected the end of the file/],
  ["[".repeat(100), /nested more than 64 deep/],
])("places the fault in %j", (text, message) => {
  expect(() => parseJsonText(text, "a.json")).toThrow(message);
});
