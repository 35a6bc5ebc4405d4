import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { workspace } from "../../support/cli.js";
import { breachRow, row, saved } from "../../support/results.js";
import { cleanLog } from "./logs.js";

const HASH = "ab".repeat(32);
const input = (name, firstDay, lastDay, notUsed = {}) => {
  const records = Object.values(notUsed).reduce((sum, count) => sum + count, 100);
  return { name, records, used: 100, notUsed, firstDay, lastDay, sha256: HASH };
};
const MAY = saved([breachRow({ day: "2025-05-30" })], {
  events: 7777,
  skippedRows: 55,
  findings: { PRICE_OFF_TICK: 333 },
  notices: ['Ignored column: "from_may".'],
  inputs: [input("may.csv", "2025-05-30", "2025-05-30", { unreadable: 55 })],
});
const JUNE = saved([row({ member: "=SUM(A1)" })], {
  events: 100,
  notices: ["FIX requests with no report, validated but not counted: 9."],
  inputs: [input("june.log", "2025-06-02", "2025-06-02", { session: 12, repeat: 6, "unread_type:AB": 2 })],
});
const start = () => workspace({ "may.json": JSON.stringify(MAY), "june.json": JSON.stringify(JUNE) });
const textOf = (page) =>
  page
    .replace(/<style>.*<\/style>/s, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");

describe("what was read", () => {
  it("opens the table, and what may lower a ratio follows the verdict", () => {
    expect(start().run("report june.json").stdout.split("\n").slice(0, 9)).toEqual([
      "Read 120 records from 1 input: 100 used, 20 left out",
      expect.stringMatching(/^ {2}session messages.*: 12$/),
      expect.stringMatching(/^ {2}repeats.*: 6$/),
      expect.stringMatching(/not read \(AB\): 2$/),
      "100 events, 1 day (2025-06-02), 1 member, 1 instrument",
      "No breach, no fine, 0 reject findings, 0 warn findings",
      "A ratio may be too low, or a breach unseen:",
      expect.stringMatching(/! 2 order messages of a type that is not read/),
      expect.stringMatching(/! FIX requests with no report.*9/),
    ]);
  });

  it("opens the page too, which has a date, the version, hashes and room to sign", () => {
    const page = textOf(start().run("report june.json --format html").stdout);
    const inOrder = [
      `Made on \\d{4}-\\d\\d-\\d\\d with tickgate ${manifest.version}`,
      "Read 120 records",
      `june.log SHA-256: ${HASH} 2025-06-02 120 100 20`,
      "Breaches 0",
      "A ratio may be too low",
      "Sanction ladder",
      "Prepared by Name Date Signature",
    ];
    expect(page).toMatch(new RegExp(inOrder.join(".*")));
  });

  it("has the log's hash in a page, whether from score or from a result saved with --hash", () => {
    const { run } = workspace({ "log.csv": cleanLog() });
    const hash = createHash("sha256").update(cleanLog()).digest("hex");
    expect(run("score log.csv --format html").stdout).toContain(hash);
    run("score log.csv --hash --out r.json");
    expect(run("report r.json --format html").stdout).toContain(hash);
  });

  it("has no caveat for a clean result, and says when a result has no inputs", () => {
    const { stdout } = workspace({ "old.json": JSON.stringify(saved([row()])) }).run("report old.json");
    expect(stdout).toMatch(/^The result does not say which inputs were read/);
    expect(stdout).not.toContain("too low");
  });
});

describe("--month", () => {
  it.each(["table", "html"])("shows no figure of another month, as %s", (format) => {
    const { status, stdout, stderr } = start().run(`report may.json june.json --month 2025-06 --format ${format}`);
    expect([status, stdout]).toEqual([0, expect.stringContaining("100 events")]);
    expect(textOf(stdout + stderr)).not.toMatch(/2025-05|may\.csv|from_may|7 777|7 877|333|PRICE_OFF_TICK|55 unread/);
  });

  it("exits 1 for the month that has the breach", () => {
    const { status, stdout } = start().run("report may.json june.json --month 2025-05");
    expect([status, stdout]).toEqual([1, expect.stringContaining("1 breach, no fine, 333 reject findings")]);
  });

  it("leaves out what a result of several months does not keep by day, and says so", () => {
    const { run } = start();
    run("report may.json june.json --out both.json");
    const { stdout } = run("report both.json --month 2025-06");
    expect(stdout).toMatch(/^Read 120 records from 1 input.*No breach, no fine\n.*Events and findings are not shown/s);
    expect(stdout).not.toMatch(/7 877|333|may\.csv/);
  });
});

describe("--lang hu", () => {
  const ENGLISH =
    /\b(the|of|and|with|not|by|days?|breach(es)?|fines?|members?|ratios?|events?|warnings?|main|count|read)\b/i;

  it.each(["table", "html"])("leaves no English in the %s", (format) => {
    const { stdout } = start().run(`report may.json june.json --lang hu --format ${format}`);
    const text = `${textOf(stdout)} ${stdout.match(/(?<=aria-label=")[^"]*/g)}`.replace("tickgate report", "");
    expect(text).not.toMatch(ENGLISH);
    for (const term of ["imitsértés", "Kereskedő", "OTRdb", "20001,0000", "100,1%", "Válasz nélküli FIX-kérések"]) {
      expect(text).toContain(term);
    }
  });

  it("is also taken from the configuration", () => {
    const files = { "june.json": JSON.stringify(JUNE), "hu.json": '{ "language": "hu" }' };
    expect(workspace(files).run("report june.json --config hu.json").stdout).toContain("Nincs limitsértés");
  });
});

describe("--out", () => {
  it("writes a workbook whose figures are numbers and whose names are text", () => {
    const { run, path } = start();
    expect(run("report may.json june.json --out r.XLSX").status).toBe(1);
    const parts = unzipSync(readFileSync(path("r.XLSX")));
    const xml = (name) => strFromU8(parts[`xl/${name}.xml`]);
    expect(xml("workbook")).toMatch(/"Summary".*"Daily ratios".*"Sanctions".*"Monthly statements".*"Inputs"/s);
    expect(xml("worksheets/sheet2")).toMatch(/<v>20002<\/v>.*<v>-0\.5534<\/v>.*Page &amp;P of &amp;N/s);
    // Excel refuses a sheet whose parts repeat, or stand in another order than the standard's.
    const order = xml("worksheets/sheet2").match(/(?<=<)(sheetPr|sheetViews|cols|sheetData|pageSetup|headerFooter)\b/g);
    expect(order).toEqual(["sheetPr", "sheetViews", "cols", "sheetData", "pageSetup", "headerFooter"]);
    expect(xml("worksheets/sheet2")).not.toContain("<f>");
    for (const text of ["=SUM(A1)", HASH, "Read 275 records from 2 inputs", "Approved by"]) {
      expect(xml("sharedStrings")).toContain(text);
    }
  });

  it("writes a page for .HTM", () => {
    const { run, read } = start();
    run("report june.json --out r.HTM");
    expect(read("r.HTM")).toMatch(/^<!doctype html>/);
  });

  it.each([
    ["report june.json --out r.pdf", /r\.pdf: .*cannot be written as \.pdf.*write \.html and print/],
    ["report june.json --out r.DOCX", /cannot be written as \.docx/],
    ["report june.json --out r.xls", /may end in .*\.xlsx/],
    ["report june.json --out r.xlsx --format csv", /the format is csv/],
    ["score log.csv --findings f.xlsx", /f\.xlsx: .*may end in \.csv/],
    ["instrument OTP --out r.html", /cannot be written as \.html/],
  ])("refuses %s", (line, message) => {
    const { run, list } = start();
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(list()).toHaveLength(2);
  });

  it.each(["r.txt", "r.2025-06", "report"])("still writes the table to %s", (name) => {
    const { run, read } = start();
    run(`report june.json --out ${name}`);
    expect(read(name)).toContain("No breach");
  });
});
