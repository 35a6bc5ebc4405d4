import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { buildMifidReport, checkMifidReport, createMifidWriter, MIFID_FIELDS } from "../../src/entries/regulatory.js";
import { AII_OPTION, brief, cellsOf, SHARE } from "./records.js";

const FIRM = "OTPVHUHBXXX";
const TRADE = {
  reference: "R045620070417",
  time: "2007-04-17 15:14:13",
  side: "buy",
  capacity: "agent",
  instrument: "HU0000068952",
  instrument_type: "E",
  price: "22500",
  currency: "HUF",
  qty: "1500",
  venue: "XBUD",
  trade_number: "22434679",
  client: "T05669123",
  settlement_date: "2007-04-20",
  report_date: "2007-04-18",
};
const OWN = { capacity: "proprietary", client: "" };
const ABROAD = { executing_firm: "UBSWCHZH80A", executor_under_mifid: "no" };
const OTC = { venue: "OTC", trade_number: "" };

function build(changes, options = {}) {
  const trades = [changes].flat().map((change) => ({ ...TRADE, ...change }));
  const columns = [...new Set(trades.flatMap(Object.keys))];
  return buildMifidReport(Papa.unparse(trades, { columns }), "trades.csv", { firm: FIRM, ...options });
}

const cells = ({ record }) => MIFID_FIELDS.map((field) => record[field]);

test.each([
  ["a", {}, {}],
  ["b", OWN, { 5: "P", 30: FIRM, 35: "B" }],
  ["b", { ...OWN, capacity: "market_maker", exchange_member: "yes" }, { 5: "P", 30: FIRM, 35: "B" }],
  ["c", ABROAD, { 26: "UBSWCHZH80A", 33: "B" }],
  [
    "c",
    { exchange_member: "no", counterparty: "UBSWCHZH", executor_under_mifid: "no" },
    { 26: "UBSWCHZHXXX", 33: "B" },
  ],
  ["d", { ...OWN, ...ABROAD }, { 5: "P", 26: "UBSWCHZH80A", 30: FIRM, 33: "B", 35: "B" }],
  ["otc", OTC, { 26: "T05669123", 27: "XOFF", 33: "I", 34: "O", 39: "" }],
  [
    "otc",
    { ...OWN, ...OTC, counterparty: "DEUTDEFFXXX" },
    { 5: "P", 26: "DEUTDEFFXXX", 27: "XOFF", 30: "DEUTDEFFXXX", 33: "B", 34: "O", 35: "B", 39: "" },
  ],
  ["otc", { venue: "DEUTDEFF" }, { 26: "DEUTDEFFXXX", 27: "DEUTDEFFXXX", 33: "B", 34: "B", 39: "" }],
])("case %s from %j", async (guideCase, changes, fields) => {
  const { report, faults } = await build(changes);
  expect(faults).toEqual([]);
  expect(report.map(cells)).toEqual([cellsOf({ ...SHARE, ...fields })]);
  expect(report[0]).toMatchObject({ line: 2, guideCase });
});

test.each([
  ["c", {}],
  ["d", OWN],
])("in case %s, an executing firm under MiFID has to report instead", async (guideCase, changes) => {
  const result = await build({ ...changes, executing_firm: "DEUTDEFF", executor_under_mifid: "igen" });
  expect(result).toMatchObject({ written: 0, rejects: 0, report: [] });
  expect(result.referrals).toEqual([{ line: 2, guideCase, reference: TRADE.reference, reporter: "DEUTDEFFXXX" }]);
});

const CONFIG = {
  instruments: [
    { symbol: "2031/A", isin: "US0378331005", market: "main", group: "BGXD", currency: "HUF", nominal: "10000" },
    { symbol: "BUX0706", market: "derivatives", group: "index_futures", currency: "HUF", contractSize: "10" },
  ],
};
const LISTED = { instrument_type: "", currency: "" };
const BOND_FIELDS = { 16: "B", 17: "2031-10-22", 22: "99,12500", 23: "%", 25: "B" };
const BOND = { instrument_type: "kötvény", price: "99.1250", maturity: "2031-10-22" };

test.each([
  [{ side: "eladás" }, { 4: "S" }],
  [{ time: "2007-04-16T22:30:00.999Z" }, { 3: "00:30:00+02" }, "3?"],
  [{ time: "9:05", date: "2007. 04. 17." }, { 3: "09:05:00+02" }],
  [
    { time: "2006-10-29T00:30:00Z", report_date: "2006-10-30" },
    { 2: "2006-10-29", 3: "02:30:00+02", 38: "2006-10-30" },
    "2? 3?",
  ],
  [
    { time: "2006-10-29T01:30:00Z", report_date: "2006-10-30" },
    { 2: "2006-10-29", 3: "02:30:00+01", 38: "2006-10-30" },
    "2? 3?",
  ],
  [{ price: "0.123450000" }, { 22: "0,12345" }],
  [{ ...LISTED, instrument: "mtel", venue: "" }, { 6: "HU0000073507" }, "6?"],
  [{ settlement_currency: "huf" }, {}],
  [{ settlement_currency: "USD" }, { 32: "USD" }],
  [{ venue: "XETR" }, { 26: "XETR", 27: "XETR", 39: "" }],
  [{ client: "CUSTOMER001" }, { 30: "CUSTOMER001" }, "30?"],
  [{ client: "CUSTOMER001", client_code_type: "I" }, { 30: "CUSTOMER001" }],
  [
    { client: "DEUTDEFF500", client_code_type: "BIC" },
    { 30: "DEUTDEFF500", 35: "B" },
  ],
  [{ submitter: "XBUD" }, { 36: "XBUD", 37: "M" }],
  [{ submitter: "Agent 7" }, { 36: "Agent 7", 37: "I" }],
  [BOND, BOND_FIELDS],
  [
    { ...BOND, nominal: "100" },
    { ...BOND_FIELDS, 24: "150000,00000" },
  ],
  [
    { ...BOND, ...LISTED, instrument: "2031/A" },
    { ...BOND_FIELDS, 6: "US0378331005", 24: "15000000,00000" },
  ],
  [
    {
      instrument: "",
      product: "OTP",
      instrument_type: "OCASPS",
      underlying: "OTP",
      expiry: "2007-06-15",
      strike: "3000",
      multiplier: "100",
    },
    { ...AII_OPTION, 12: "3000,00000", 16: "OCASPS" },
    "14?",
  ],
  [
    { ...LISTED, instrument: "BUX0706", product: "BUX", expiry: "2007-06-15" },
    {
      6: "",
      7: "XBUD",
      8: "BUX",
      9: "F",
      10: "F",
      11: "2007-06-15",
      13: "A",
      16: "I",
      17: "2007-06-15",
      18: "F",
      21: "10,00000",
      25: "D",
    },
  ],
])("%j fills its fields", async (changes, fields, warnings = "") => {
  const { report, faults } = await build(changes, { config: CONFIG });
  expect(faults.map(brief).join(" ")).toBe(warnings);
  expect(report.map(cells)).toEqual([cellsOf({ ...SHARE, ...fields })]);
});

test.each([
  [{ time: "yesterday" }, "3"],
  [{ time: "15:14:13" }, "2"],
  [{ side: "hold", price: "abc", qty: "" }, "4 22 24"],
  [{ price: "1.123456" }, "22"],
  [{ qty: "-5" }, "24"],
  [{ instrument: "HU0000068953" }, "6"],
  [{ instrument_type: "" }, "16"],
  [{ client: "" }, "30"],
  [{ client: "1.23E+17" }, "30"],
  [{ trade_number: "" }, "39"],
  [{ trade_number: "1234567890123" }, "39"],
  [{ venue: "", trade_number: "" }, "27"],
  [{ ...OWN, ...OTC }, "26"],
  [{ exchange_member: "no" }, "26 26"],
  [{ executing_firm: "DEUTDEFF" }, "26"],
  [{ executing_firm: "nobody", executor_under_mifid: "yes" }, "26"],
  [{ ...ABROAD, exchange_member: "yes" }, "26"],
  [{ report_date: "2007-04-19" }, "38"],
  [{ client: "=1+1" }, "30"],
  [{ description: "a;@SUM(A1)" }, "40"],
])("%j gets no record, for field %s", async (changes, fields) => {
  const result = await build([
    changes,
    { ...Object.fromEntries(Object.keys(changes).map((key) => [key, TRADE[key]])) },
  ]);
  expect(result.faults.map(brief).join(" ")).toBe(fields);
  expect(result.report.map(({ line }) => line)).toEqual([3]);
  expect(result.referrals).toEqual([]);
});

test.each([
  [{ instrument: "Unlisted Ltd" }, "6?"],
  [{ capacity: "proprietary" }, "30?"],
  [{ counterparty: "DEUTDEFFXXX" }, "26?"],
])("%j is written with a warning", async (changes, fields) => {
  const { faults, written } = await build(changes);
  expect([faults.map(brief).join(" "), written]).toEqual([fields, 1]);
});

test("a reference is used once, until it is cancelled", async () => {
  const { report, faults } = await build([{}, {}, { cancel: "yes" }, {}]);
  expect(report.map(({ line, record }) => line + record.cancellation)).toEqual(["2", "4C", "5"]);
  expect(faults).toMatchObject([{ line: 3, code: "DUPLICATE_REFERENCE" }]);
});

describe("what a trade leaves open", () => {
  const OPEN = { settlement_date: "", report_date: "" };

  test.each([
    ["2014-10-03", "2014-10-08"],
    ["2014-10-06", "2014-10-08"],
    ["2017-06-02", "2017-06-07"],
  ])("a trade of %s settles on %s, and a notice says so once", async (day, settlementDate) => {
    const notices = [];
    const trades = ["A", "B"].map((reference) => ({ ...OPEN, reference, time: `${day} 12:00` }));
    const { report } = await build(trades, { onNotice: (notice) => notices.push(notice) });
    expect(report[1].record).toMatchObject({ settlementDate, reportDate: day });
    expect(notices).toEqual([expect.stringContaining("--report-date"), expect.stringContaining("--settlement-days")]);
  });

  test("options settle it", async () => {
    const { report } = await build(OPEN, { settlementDays: 0, reportDate: "2007-05-02", allowLate: true });
    expect(report[0].record).toMatchObject({ settlementDate: "2007-04-17", reportDate: "2007-05-02" });
  });

  test.each([{ firm: "OTP" }, { reportDate: "tomorrow" }, { settlementDays: -1 }])("%j is refused", async (options) => {
    await expect(build({}, options)).rejects.toMatchObject({ name: "OrderError", field: Object.keys(options)[0] });
  });
});

test("a Hungarian export is read, with the configuration's own words", async () => {
  const file =
    "Hivatkozási szám;Dátum;Idő;Irány;Kereskedési szerep;ISIN;CFI;Egységár;Pénznem;Tétel;Kötésszám;Ügyfél\n" +
    "R045620070417;2007. 04. 17.;15:14:13;VÉT;bizományosi;HU0000068952;E;22 500,00;HUF;1 500;22434679;T05669123\n";
  const config = { columns: { Tétel: "qty" }, values: { side: { VÉT: "buy" } } };
  const { report } = await buildMifidReport(file, "t.csv", { firm: "OTPVHUHB", reportDate: "2007-04-18", config });
  expect(report.map(cells)).toEqual([cellsOf(SHARE)]);
});

test("whatever is written passes the check unchanged, in both dialects, and holds no formula", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."aŐ1 ,;\"'=+-@"), maxLength: 6 });
  const variant = fc.constantFrom({}, OWN, ABROAD, OTC, BOND, { cancel: "C" }, { qty: "0" }, { venue: "XETR" });
  const trade = fc
    .tuple(
      fc.record({ reference: fc.stringMatching(/^[0A]{1,3}$/), client: text, description: text }),
      variant,
      variant,
    )
    .map((parts) => Object.assign({}, ...parts));
  let total = 0;
  const passes = fc.asyncProperty(fc.array(trade, { minLength: 1 }), fc.boolean(), async (trades, isHungarian) => {
    const { report } = await build(trades);
    const writer = createMifidWriter(isHungarian ? "hungarian" : "standard");
    const file = writer.header + report.map(({ record }) => writer.row(record)).join("");
    expect(await checkMifidReport(file, "report.csv")).toMatchObject({ records: report.length, rejects: 0 });
    const rows = Papa.parse(file, { delimiter: isHungarian ? ";" : ",", skipEmptyLines: true }).data.slice(1);
    expect(rows).toEqual(report.map(cells));
    expect(rows.flat().filter((cell) => /^(?:[=+@]|-(?![\d,]+$))/.test(cell))).toEqual([]);
    total += report.length;
  });
  await fc.assert(passes, { seed: 6, numRuns: 150 });
  expect(total).toBeGreaterThan(100);
});
