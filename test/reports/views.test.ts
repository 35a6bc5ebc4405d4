import { describe, expect, it } from "vitest";
import { resultCsv, resultHtml, resultJson } from "../../src/entries/reports.js";
import { percent } from "../../src/reports/wording.js";
import { breachRow, manyRows, resultOf, row } from "../support/results.js";

const csvLines = (result, options) => [...resultCsv(result, options)].join("").trimEnd().split(/\r?\n/);

it.each([[[]], [[row(), breachRow()]]])("writes JSON that reads back", (rows) => {
  const result = resultOf(rows);
  expect(JSON.parse([...resultJson(result)].join(""))).toEqual(result);
});

it.each([
  [0, "0.0%"],
  [879_990_000, "88.0%"],
  [999_999_999, "99.9%"],
  [1_000_000_000, "100.0%"],
  [1_000_000_001, "100.1%"],
])("shows a use of %s billionths as %s", (use, text) => {
  expect(percent(use)).toBe(text);
});

describe("CSV", () => {
  it("has the fields of a row in snake case", () => {
    expect(csvLines(resultOf([row()]))).toEqual([
      "day,market,member,instrument,market_maker,order_count,trade_count,order_volume,trade_volume," +
        "count_ratio,volume_ratio,count_limit,volume_limit,breach",
      "2025-06-02,main,M1,OTP,false,4,1,460,30,1.0000,-0.5534,20000,100000,false",
    ]);
  });

  it("writes Hungarian numbers, and no formula", () => {
    expect(csvLines(resultOf([row({ member: "=A1" })]), { dialect: "hungarian" })[1]).toBe(
      "2025-06-02;main;'=A1;OTP;false;4;1;460;30;1,0000;-0,5534;20000;100000;false",
    );
  });

  it("charges a day's fine on one row, and counts the months before the one shown", () => {
    const days = ["2025-05-28", "2025-05-29", "2025-05-30", "2025-06-02"];
    const result = resultOf([...days.map((day) => breachRow({ day })), breachRow({ instrument: "VVT" }), row()]);
    const sanctions = csvLines(result, { month: "2025-06" }).map((line) => line.split(",").slice(-3).join());
    expect(sanctions).toEqual(["breach_day,action,fine_huf", "4,fine,100000", ",,", "4,fine,0"]);
  });
});

describe("the page", () => {
  const formulas = (page) => page.match(/\d+ \/ \(\d+ \+ \w+\) − 1 = [\d.]+ &#62; \d+/g) ?? [];

  it("shows a breach's formula and what drove it", () => {
    const shares = (count) => ({ count, volume: String(count) });
    const drivers = {
      entries: shares(5001),
      modifications: shares(10_002),
      cancels: shares(4999),
      triggers: shares(0),
    };
    const page = resultHtml(
      resultOf([breachRow()], { otrBasis: [{ countMinimum: 1, volumeMinimum: 1000, ...drivers }] }),
    );
    expect(formulas(page)).toEqual(["20002 / (0 + 1) − 1 = 20001.0000 &#62; 20000"]);
    expect(page).toMatch(/modifications<\/td><td[^>]*>10 002<\/td><td[^>]*>50\.0%/);
    expect(page).toContain("at 100.1% of the limit");
    expect(page).not.toContain("not recorded");
  });

  it("blames the ratio that breaches, also where rounding hides it", () => {
    const volume = { orderVolume: "100001000001", tradeVolume: "999000", volumeRatio: "100000.0000" };
    const page = resultHtml(resultOf([breachRow({ ...volume, orderCount: 20_001, countRatio: "20000.0000" })]));
    expect(formulas(page)).toEqual(["100001000001 / (999000 + 1000) − 1 = 100000.0000 &#62; 100000"]);
  });

  it("keeps users' text as text, and needs nothing from outside", () => {
    const text = `"'><img src=x>&\u202e`;
    const examples = [{ file: text, line: 2, orderId: text, code: "AUDIT_FIELDS_MISSING", message: text }];
    const result = resultOf([breachRow({ member: text, instrument: text })], { notices: [text] });
    const page = resultHtml(result, { monthly: true, examples });
    expect(page).toContain("&#34;&#39;&#62;&#60;img src=x&#62;&#38;\\u202e");
    expect(page).not.toMatch(/<img|<script|<link|url\(|https?:|\u202e/);
  });

  it.each([[[]], [[row({ market: null, countRatio: null, volumeRatio: null, breach: null })]]])(
    "has no holes when nothing is judged",
    (rows) => {
      expect(resultHtml(resultOf(rows), { monthly: true })).not.toMatch(/NaN|undefined|Infinity|null/);
    },
  );

  it("stays small at 30 000 rows, and still shows every breach", () => {
    const page = resultHtml(resultOf(manyRows()), { monthly: true });
    expect(formulas(page)).toHaveLength(Math.ceil(30_000 / 97));
    expect(page.length).toBeLessThan(400_000);
  });
});
