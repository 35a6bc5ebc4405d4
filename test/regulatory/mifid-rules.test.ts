import { describe, expect, test } from "vitest";
import { checkMifidRecord, checkMifidReport, MIFID_FIELDS } from "../../src/entries/regulatory.js";
import {
  AII_FUTURE,
  AII_OPTION,
  BOND,
  cellsOf,
  FUTURE,
  faultsOf,
  fileOf,
  OFF_MARKET,
  OPTION,
  SHARE,
} from "./records.js";

const BASES = { SHARE, BOND, OPTION, FUTURE, AII_OPTION, AII_FUTURE, OFF_MARKET };

/** Each case is a base record, changes to it, and the fields at fault. */
function cases(title, rows) {
  describe(title, () => {
    test.each(rows)("%s with %j: %j", async (base, changes, expected) => {
      expect(await faultsOf({ ...BASES[base], ...changes })).toBe(expected);
    });
  });
}

cases(
  "sound records",
  Object.keys(BASES).map((base) => [base, {}, ""]),
);

cases(
  "required fields",
  [1, 2, 3, 4, 5, 6, 13, 16, 22, 23, 24, 25, 26, 27, 28, 30, 31, 33, 34, 35, 36, 37, 38, 39].map((field) => [
    "SHARE",
    { [field]: "" },
    `${field}`,
  ]),
);

const NUMBERS = [
  ["1", "1,5", "0,00001", "1234567890123,12345", "1".repeat(19)],
  ["1.5", "1,000001", "1 000", "-1", "1,", ",5", "1e3", "12345678901234,12345", "1".repeat(20)],
];
const BAD_DATES = ["2007-02-29", "2007.04.17", "20070417", "2007-4-17", "17/04/2007"];

describe.each([
  ["SHARE", 1, ["DEUTDEFF500", "RBKOXKPRXXX"], ["OTPVHUHB", "OTPVHUHBXX", "OTPVQQHBXXX", "otpvhuhbxxx", "1TPVHUHBXXX"]],
  ["SHARE", 2, [], BAD_DATES],
  [
    "OFF_MARKET",
    3,
    ["00:00:00+02", "23:59:59+02"],
    ["15:14:13", "15:14:13+02:00", "15:14:13Z", "24:00:00+02", "15:60:00+02"],
  ],
  ["SHARE", 4, ["S"], ["b", "V", "BUY"]],
  ["OFF_MARKET", 5, ["P"], ["M", "a"]],
  ["SHARE", 6, ["US0378331005", "AU0000XVGZA3"], ["HU0000068953", "HU000006895", "hu0000068952", "OTP"]],
  ["AII_OPTION", 7, ["XBUD"], ["XEU", "xeur", "EUREX"]],
  ["AII_OPTION", 8, ["A", "ABCDEFGHIJ12"], ["ABCDEFGHIJ123", "EUR/HUF"]],
  ["AII_OPTION", 9, [], ["W", "S"]],
  ["AII_OPTION", 10, [], ["X"]],
  ["AII_OPTION", 11, [], BAD_DATES],
  ["AII_OPTION", 12, ["3000,0"], NUMBERS[1]],
  ["SHARE", 13, ["L"], ["X", "i"]],
  ["OPTION", 14, ["HU0000068952"], ["HU0000061727", "OTP"]],
  ["OPTION", 15, [], ["L", "A"]],
  ["SHARE", 16, ["ESVUFR", "EXXXXX", "CIOGEU", "X"], ["A", "ESVUF", "ZSVUFR", "EZVUFR", "esvufr", "ESVUF1"]],
  ["OPTION", 16, ["F", "G", "I", "J", "X", "OCASPS"], []],
  ["BOND", 16, ["DBFTFR"], []],
  ["BOND", 17, [], BAD_DATES],
  ["OPTION", 18, ["W", "S", "X"], ["C", "o"]],
  ["OPTION", 19, ["P"], ["F", "PUT"]],
  ["OPTION", 20, ["3000"], NUMBERS[1]],
  ["OPTION", 21, NUMBERS[0], [...NUMBERS[1], "0,00000"]],
  ["SHARE", 22, ...NUMBERS],
  ["SHARE", 23, ["EUR", "SKK", "LTL"], ["HUG", "huf", "Ft", "XXX"]],
  ["SHARE", 24, NUMBERS[0], [...NUMBERS[1], "0"]],
  ["SHARE", 25, ["1"], ["U", "2"]],
  ["SHARE", 28, ["a", "R".repeat(40)], ["R".repeat(41), "R-1", "R 1", "Ő1"]],
  ["SHARE", 29, [], ["X", "c", "1"]],
  ["SHARE", 30, ["Ő".repeat(40), "XBUD"], ["C".repeat(41), "A\tB"]],
  ["SHARE", 31, [], BAD_DATES],
  ["SHARE", 32, ["USD"], ["US", "%", "ABC"]],
  ["SHARE", 33, ["I"], ["O"]],
  ["SHARE", 34, [], ["I"]],
  ["SHARE", 35, [], ["M"]],
  ["SHARE", 37, ["I"], ["O"]],
  ["SHARE", 38, [], BAD_DATES],
  ["SHARE", 39, ["999999999999"], ["22434679", "0000022434679", "00002243467A"]],
  ["OPTION", 40, ["é".repeat(160)], ["x".repeat(161)]],
])("the form of %s field %i", (base, field, good, bad) => {
  test.each([...good.map((value) => [value, ""]), ...bad.map((value) => [value, `${field}`])])(
    "%j: %j",
    async (value, expected) => expect(await faultsOf({ ...BASES[base], [field]: value })).toBe(expected),
  );
});

const WINTER = { 2: "2007-01-16", 31: "2007-01-19", 38: "2007-01-17" };

cases("the time's offset", [
  ["SHARE", { 3: "15:14:13+01" }, "3?"],
  ["SHARE", { 3: "15:14:13+00" }, "3"],
  ["SHARE", { 3: "15:14:13-02" }, "3"],
  ["SHARE", { 3: "15:14:13+03" }, "3"],
  ["SHARE", { ...WINTER, 3: "15:14:13+01" }, ""],
  ["SHARE", { ...WINTER, 3: "15:14:13+02" }, "3"],
  ["OFF_MARKET", { 2: "2006-10-29", 38: "2006-10-30", 3: "02:30:00+02" }, ""],
  ["OFF_MARKET", { 2: "2006-10-29", 38: "2006-10-30", 3: "02:30:00+01" }, ""],
  ["OFF_MARKET", { 2: "2006-10-29", 38: "2006-10-30", 3: "03:00:00+02" }, "3"],
]);

cases("identifiers against their type fields", [
  ["SHARE", { 33: "B" }, "26"],
  ["OFF_MARKET", { 33: "M" }, "26"],
  ["OFF_MARKET", { 26: "XOFF", 33: "M" }, "26"],
  ["OFF_MARKET", { 26: "P".repeat(40), 33: "I" }, ""],
  ["OFF_MARKET", { 26: "P".repeat(41), 33: "I" }, "26"],
  ["OFF_MARKET", { 27: "DEUTDEFFXXX", 34: "B" }, ""],
  ["OFF_MARKET", { 34: "B" }, "27"],
  ["OFF_MARKET", { 34: "M" }, "27"],
  ["OFF_MARKET", { 27: "XETR" }, "27"],
  ["OFF_MARKET", { 27: "OTC" }, "27?"],
  ["OFF_MARKET", { 34: "X" }, "34"],
  ["OPTION", { 27: "XOFF", 34: "X", 39: "" }, ""],
  ["OPTION", { 27: "XEUR", 34: "X", 39: "" }, "27"],
  ["SHARE", { 30: "DEUTDEFFXXX", 35: "B" }, ""],
  ["SHARE", { 35: "B" }, "30"],
  ["SHARE", { 36: "XBUD", 37: "M" }, ""],
  ["SHARE", { 36: "XBUD" }, "36"],
  ["SHARE", { 37: "M" }, "36"],
]);

cases("capacity and client", [
  ["SHARE", { 5: "P", 30: "OTPVHUHBXXX", 35: "B" }, ""],
  ["SHARE", { 5: "P" }, "30?"],
  ["SHARE", { 30: "OTPVHUHBXXX", 35: "B" }, "30?"],
]);

cases("ISIN, AII and local code", [
  ["SHARE", { 6: "L".repeat(40), 13: "L" }, ""],
  ["SHARE", { 6: "L".repeat(41), 13: "L" }, "6"],
  ["SHARE", { 6: "", 13: "L" }, "6"],
  ["SHARE", { 7: "XEUR" }, "7?"],
  ["AII_OPTION", { 6: "HU0000068952" }, "6"],
  ...[7, 8, 9, 10, 11, 12].map((field) => ["AII_OPTION", { [field]: "" }, `${field}`]),
  ["AII_OPTION", { 10: "F" }, "10"],
  ["AII_FUTURE", { 10: "C" }, "10"],
  ["AII_FUTURE", { 12: "3000" }, "12"],
  ["AII_FUTURE", { 12: "0,00000" }, ""],
  ["AII_OPTION", { 18: "F" }, "18"],
  ["AII_OPTION", { 19: "P" }, "19"],
  ["AII_OPTION", { 17: "2007-06-16" }, "17"],
  ["AII_OPTION", { 20: "4000" }, "20"],
  ["AII_OPTION", { 14: "", 15: "", 17: "", 18: "", 19: "", 20: "", 21: "" }, "14? 17? 18? 19? 20? 21?"],
]);

cases("derivative fields", [
  ...[15, 17, 18, 19, 20, 21].map((field) => ["OPTION", { [field]: "" }, `${field}`]),
  ["OPTION", { 14: "" }, "14 15"],
  ["OPTION", { 14: "", 15: "", 16: "I" }, ""],
  ["OPTION", { 20: "", 40: "A strike that resets each month" }, "20?"],
  ["FUTURE", { 19: "C" }, "19"],
  ["FUTURE", { 20: "3000" }, "20"],
  ["FUTURE", { 16: "FFSCSX" }, ""],
  ["FUTURE", { 16: "OCASPS" }, "18"],
  ["OPTION", { 16: "OPASPS" }, "19"],
  ["OPTION", { 16: "E" }, "16"],
  ["OPTION", { 16: "E", 18: "W", 19: "P", 25: "I" }, ""],
  ["OPTION", { 17: "2007-04-17" }, ""],
  ["OPTION", { 17: "2007-04-16" }, "17"],
  ["AII_OPTION", { 11: "2007-04-16", 17: "2007-04-16" }, "11 17"],
  ["SHARE", { 19: "C", 20: "3000" }, "19 20"],
  ["SHARE", { 14: "HU0000061726", 15: "I", 17: "2008-01-01" }, "14? 17?"],
  ["SHARE", { 21: "1,00000" }, ""],
  ["BOND", { 17: "" }, "17?"],
]);

cases("percent prices and nominal quantities", [
  ["SHARE", { 23: "%" }, "23"],
  ["SHARE", { 25: "B" }, "25"],
  ["SHARE", { 25: "D" }, "25"],
  ["SHARE", { 22: "0,00000" }, "22?"],
  ["SHARE", { 16: "X", 23: "%", 25: "B" }, "23? 25?"],
  ["BOND", { 25: "I" }, "25"],
  ["BOND", { 25: "D" }, "25"],
  ["BOND", { 23: "HUF" }, "23?"],
  ["BOND", { 23: "HUF", 25: "I" }, "23? 25?"],
  ["OPTION", { 23: "%" }, "23"],
  ["OPTION", { 25: "I" }, "25"],
  ["FUTURE", { 16: "F", 23: "%" }, "23?"],
]);

cases("settlement", [
  ["SHARE", { 31: "2007-04-17" }, ""],
  ["SHARE", { 31: "2007-04-16" }, "31"],
  ["FUTURE", { 31: "" }, "31?"],
  ["SHARE", { 32: "HUF" }, "32"],
  ["SHARE", { 23: "EUR", 32: "HUF" }, ""],
  ["BOND", { 32: "HUF" }, ""],
]);

cases("the trade number", [
  ["SHARE", { 26: "XETR", 27: "XETR" }, "39"],
  ["SHARE", { 26: "XETR", 27: "XETR", 39: "" }, ""],
  ["OFF_MARKET", { 39: "000022434679" }, "39"],
  ["SHARE", { 26: "BETA", 27: "BETA" }, ""],
  ["SHARE", { 26: "BETA", 27: "BETA", 39: "" }, "39?"],
]);

describe("reporting by the next working day", () => {
  const reported = (tradeDate, offset, reportDate) => ({
    ...SHARE,
    2: tradeDate,
    3: `12:00:00${offset}`,
    31: tradeDate,
    38: reportDate,
  });

  test.each([
    ["a Tuesday", "2007-04-17", "+02", "2007-04-18", "2007-04-19"],
    ["a Friday", "2007-04-20", "+02", "2007-04-23", "2007-04-24"],
    ["Easter Monday", "2008-03-21", "+01", "2008-03-25", "2008-03-26"],
    ["Good Friday while it was a working day", "2016-03-24", "+01", "2016-03-25", "2016-03-29"],
    ["Good Friday as a holiday", "2017-04-13", "+02", "2017-04-18", "2017-04-19"],
    ["Whit Monday", "2011-06-10", "+02", "2011-06-14", "2011-06-15"],
    ["20 August", "2014-08-19", "+02", "2014-08-21", "2014-08-22"],
  ])("over %s", async (_, tradeDate, offset, lastDay, lateDay) => {
    expect(await faultsOf(reported(tradeDate, offset, tradeDate))).toBe("");
    expect(await faultsOf(reported(tradeDate, offset, lastDay))).toBe("");
    expect(await faultsOf(reported(tradeDate, offset, lateDay))).toBe("38");
  });

  test("over a rest day in the calendar", async () => {
    const config = { calendar: { closed: ["2014-05-02"] } };
    expect(await faultsOf(reported("2014-04-30", "+02", "2014-05-05"), { config })).toBe("");
    expect(await faultsOf(reported("2014-04-30", "+02", "2014-05-06"), { config })).toBe("38");
  });

  test("only warns where a rest day that the calendar lacks would explain it", async () => {
    // 15 March 2012 was a Thursday.
    const record = reported("2012-03-14", "+01", "2012-03-19");
    expect(await faultsOf(record)).toBe("38?");
    expect(await faultsOf({ ...record, 38: "2012-03-20" })).toBe("38");
    expect(await faultsOf(record, { config: { calendar: { closed: ["2012-03-16"] } } })).toBe("");
  });

  test("refuses a report from before the trade, and can be told to allow a late one", async () => {
    expect(await faultsOf({ ...SHARE, 38: "2007-04-16" }, { allowLate: true })).toBe("38");
    expect(await faultsOf({ ...SHARE, 38: "2007-04-19" }, { allowLate: true })).toBe("38?");
  });
});

cases("the strike grid", [
  ["OPTION", { 20: "3500" }, "20?"],
  ["OPTION", { 20: "3000,00001" }, "20?"],
  ["AII_OPTION", { 12: "2999", 20: "2999" }, "12? 20?"],
  ["OPTION", { 20: "3500", 26: "XEUR", 27: "XEUR", 39: "" }, ""],
  ["OPTION", { 18: "W", 20: "3500" }, ""],
]);

test.each([
  ["6000", "9000", ""],
  ["5999", "9000", "20?"],
  ["6000", "3000", ""],
  ["6001", "3000", "20?"],
])("with the underlying at %s, a strike of %s: %j", async (lastPrice, strike, expected) => {
  const config = { prices: [{ instrument: "OTP", lastPrice }] };
  expect(await faultsOf({ ...OPTION, 20: strike }, { config })).toBe(expected);
});

test("a bad record gets every fault with its line, number and name, and the others are still checked", async () => {
  const file = fileOf(SHARE, { ...SHARE, 4: "X", 6: "HU0000068953", 28: "R2" }, { ...OFF_MARKET, 28: "R3", 32: "HUF" });
  const { faults, ...counts } = await checkMifidReport(file, "report.csv");
  expect(counts).toEqual({ records: 3, rejects: 3, warnings: 0 });
  expect(faults).toMatchObject([
    { file: "report.csv", line: 2, field: 4, name: "side", value: "X" },
    { line: 2, field: 6, name: "instrument", message: expect.stringContaining("check digit") },
    { line: 3, field: 32, name: "settlement_currency", code: "FIELD_NOT_ALLOWED" },
  ]);
});

test("the guide's example values, all in one record, are not refused", async () => {
  const examples = { 3: "15:14:13+01", 7: "XEUR", 9: "O", 10: "C", 11: "2007-04-17", 12: "3000,00000", 14: SHARE[6] };
  const more = { 16: "E", 17: "2007-04-17", 18: "W", 19: "P", 25: "1", 29: "C", 32: "USD" };
  expect(await faultsOf({ ...OPTION, ...examples, ...more })).toBe("3? 7? 9? 10? 11? 12? 28?");
});

test("one record can be checked as an object", () => {
  const record = Object.fromEntries(cellsOf(SHARE).map((cell, at) => [MIFID_FIELDS[at], cell || undefined]));
  expect(checkMifidRecord(record)).toEqual([]);
  expect(checkMifidRecord({ ...record, price: "1.5" })).toMatchObject([{ field: 22, name: "price" }]);
});

const on = (date, time = "15:14:13+01") => ({ 2: date, 3: time, 31: date, 38: date });

cases("trades that cannot have been", [
  ["SHARE", on("2018-01-02"), ""],
  ["SHARE", on("2018-01-03"), "2?"],
  ["SHARE", on("2999-01-03"), "2"],
  ["SHARE", on("2015-01-09"), ""],
  ["SHARE", on("2015-01-10"), "2?"],
  ["SHARE", on("2015-12-25"), "2?"],
  ["OFF_MARKET", on("2015-12-25", "03:00:00+01"), ""],
  ["SHARE", { 3: "06:59:59+02" }, "3?"],
  ["SHARE", { 3: "07:00:00+02" }, ""],
  ["SHARE", { 3: "18:59:59+02" }, ""],
  ["SHARE", { 3: "19:00:00+02" }, "3?"],
  ["SHARE", { 26: "XWBO" }, "26?"],
  ["AII_OPTION", { 7: "XEUR" }, "7?"],
  ["AII_OPTION", { 7: "XOFF" }, "7"],
  ["SHARE", { 39: "000000000000" }, "39"],
  ["SHARE", { 39: "000000000001" }, ""],
  ["SHARE", { 6: "HU0000061726" }, ""],
  ["BOND", { 6: "HU0000061726" }, "16?"],
]);

cases("open-ended derivatives, and options on no share", [
  ["OPTION", { 17: "", 18: "W", 25: "I" }, "17?"],
  ["OPTION", { 17: "", 18: "X" }, "17?"],
  ["OPTION", { 17: "", 18: "S" }, "17"],
  ["OPTION", { 20: "310", 16: "I" }, "20?"],
  ["OPTION", { 20: "310", 16: "OCASPS" }, "20?"],
  ["OPTION", { 20: "310", 16: "OCACPS" }, ""],
  ["OPTION", { 20: "310", 16: "G" }, ""],
  ["AII_OPTION", { 8: "EURHUF", 12: "310", 20: "310" }, ""],
]);
