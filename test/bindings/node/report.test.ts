import { expect, it } from "vitest";
import { workspace } from "../../support/cli.js";
import { breachRow, row, saved } from "../../support/results.js";
import { cleanLog } from "./logs.js";

const file = (...rows) => JSON.stringify(saved(rows));
const FOUR_BREACHES = Object.fromEntries(
  ["2025-05-29", "2025-05-30", "2025-06-02", "2025-06-03"].map((day) => [`${day}.json`, file(breachRow({ day }))]),
);

it("merges saved days into what one run gives", () => {
  const { run } = workspace({ "a.csv": cleanLog("2025-06-02"), "b.csv": cleanLog("2025-06-03") });
  run("score a.csv --out a.json");
  run("score b.csv --out b.json");
  const merged = run("report b.json a.json --format json");
  expect(merged.status).toBe(0);
  expect(merged.stdout).toBe(run("score a.csv b.csv --format json").stdout);
});

it("gives each month's statement, and exits 1 on a breach", () => {
  const { status, stdout } = workspace(FOUR_BREACHES).shell("tickgate report *.json");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Month 2025-05\n.*\n.*\n +xtend +M1 +2 +100\.1% +2 +2 +1 +0 +0\n/);
  expect(stdout).toMatch(/Month 2025-06\n.*\n.*\n +xtend +M1 +2 +100\.1% +2 +4 +0 +100 000 +100 000\n/);
});

it("shows one month with the year's count up to its end", () => {
  const { shell } = workspace(FOUR_BREACHES);
  const may = shell("tickgate report *.json --month 2025-05").stdout;
  expect(may).toContain("2 breaches, no fine");
  expect(may).not.toContain("2025-06");
  expect(shell("tickgate report *.json --month 2025-06").stdout).toContain("day 4: fine 100 000 HUF");
});

it("adds two files only when told to, and never one file to itself", () => {
  const { run } = workspace({ "a.json": file(row()), "b.json": file(row()) });
  const orderCount = (line) => JSON.parse(run(`report ${line} --format json`).stdout).otr[0].orderCount;
  expect(["a.json b.json", "a.json b.json --add", "a.json ./a.json --add"].map(orderCount)).toEqual([4, 8, 4]);
});

it("reads standard input, with a byte order mark", () => {
  expect(workspace().run("report - --format csv", `\ufeff${file(row())}`).stdout).toContain("2025-06-02,main,M1,OTP");
});

it.each([
  ["a.json b.json", /a\.json and b\.json have differing rows/],
  ["a.json cut.json", /cut\.json, line 1, column \d+: not valid JSON/],
  ["a.json log.csv", /log\.csv: not a saved result/],
  ["a.json missing.json", /missing\.json: no such file/],
  ["a.json --month 2025-07 --format csv", /no day in "2025-07"\. Their months: 2025-06/],
  ["a.json --month 2025-06", /--month does not go with JSON/],
])("refuses report %s", (line, message) => {
  const files = { "a.json": file(row()), "b.json": file(row({ tradeCount: 2 })), "cut.json": file(row()).slice(0, 99) };
  const { run, list } = workspace({ ...files, "log.csv": cleanLog() });
  expect(run(`report ${line} --out r.json`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(list()).not.toContain("r.json");
});
