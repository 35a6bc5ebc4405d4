import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MIFID_FIELDS } from "../../src/entries/regulatory.js";
import { columnName } from "../../src/model/order.js";
import { ACCOUNTS } from "../../src/regulatory/accounts.js";
import { SHORT_CODES, TRADERS } from "../../src/regulatory/audit-trail/long-codes.js";
import { TRAIL_FIELDS } from "../../src/regulatory/audit-trail/parties.js";
import { TRADES } from "../../src/regulatory/mifid/trade-columns.js";
import { POSITIONS } from "../../src/regulatory/positions/columns.js";
import { ACCOUNTABILITY_LEVELS } from "../../src/rules/rulebooks/accountability.js";
import { examplePath, workspace } from "../support/cli.js";
import { fileOf, SHARE } from "./records.js";

const EXAMPLES = Object.fromEntries(
  readdirSync(examplePath("regulatory")).map((name) => [name, readFileSync(examplePath(`regulatory/${name}`))]),
);
const BUILD = "mifid build trades.csv --firm EXMPHUHB";

describe("mifid", () => {
  test.each(["", " --no-header", " --csv-dialect standard"])("what build%s writes passes check", (flags) => {
    const { run } = workspace(EXAMPLES);
    const built = run(BUILD + flags);
    expect(built.status).toBe(0);
    expect(built.stderr).toContain('EXMPDEFFXXX has to report "T4" instead');
    expect(run("mifid check -", built.stdout)).toMatchObject({
      status: 0,
      stdout: "5 records checked: 0 faults, 0 warnings.\n",
    });
  });

  test("build leaves a faulty trade out, says why and exits 1", () => {
    const { run } = workspace({ "trades.csv": EXAMPLES["trades.csv"].toString().replace("8850", "dear") });
    expect(run(BUILD)).toMatchObject({ status: 1, stderr: expect.stringContaining("line 2, field 22 (price)") });
    const result = JSON.parse(run(`${BUILD} --format json`).stdout);
    expect(result).toMatchObject({
      records: 6,
      written: 4,
      referrals: [{ line: 5 }],
    });
    expect(result.faults.filter(({ severity }) => severity === "reject")).toMatchObject([{ line: 2, field: 22 }]);
    expect(result.report.map(({ guideCase }) => guideCase)).toEqual(["b", "c", "otc", "a"]);
  });

  test("check gives the same faults in each format", () => {
    const { run } = workspace(EXAMPLES);
    const expected = ["2,22", "2,39", "3,38", "5,12", "5,20"];
    const [table, json, csv] = ["table", "json", "csv"].map((format) =>
      run(`mifid check report.csv --format ${format}`),
    );
    expect([table.status, json.status, csv.status]).toEqual([1, 1, 1]);
    expect(Array.from(table.stdout.matchAll(/csv:(\d) +(\d+)/g), ([, line, field]) => `${line},${field}`)).toEqual(
      expected,
    );
    expect(JSON.parse(json.stdout).faults.map(({ line, field }) => `${line},${field}`)).toEqual(expected);
    expect(csv.stdout.match(/(?<=^report.csv,)\d,\d+/gm)).toEqual(expected);
  });

  test("warnings alone exit 0, and --sent brings in earlier references", () => {
    const { run } = workspace({ "a.csv": fileOf(SHARE), "b.csv": fileOf({ ...SHARE, 3: "15:14:13+01" }) });
    expect(run("mifid check b.csv")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning") });
    expect(run("mifid check b.csv --sent a.csv")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("earlier file"),
    });
  });

  test("a user's text cannot drive the terminal", () => {
    const { run } = workspace({ "a.csv": fileOf({ ...SHARE, 4: "\x1b[2J" }) });
    expect(run("mifid check a.csv").stdout).toContain("\\u001b[2J");
  });
});

test.each([
  "mifid check absent.csv",
  "mifid build accounts.csv",
  "mifid build trades.csv --firm X",
  "accounts check trades.csv",
  "audit-trail",
  "positions check positions.csv --date soon",
])("%s exits 2 and writes nothing", (command) => {
  const { run, list } = workspace(EXAMPLES);
  expect(run(`${command} --out out.json`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/error: /),
  });
  expect(list()).toEqual(Object.keys(EXAMPLES).sort());
});

test("accounts check", () => {
  const { run } = workspace(EXAMPLES);
  expect(run("accounts check accounts.csv").status).toBe(0);
  const faulty = run("accounts check -", `${EXAMPLES["accounts.csv"]}H300,NC,,0,,0,1\n`);
  expect(faulty).toMatchObject({ status: 1, stdout: expect.stringMatching(/input:7 +6 dea/) });
});

test.each([
  ["A100", []],
  ["A999", ["ACCOUNT_UNKNOWN"]],
  ["H100", ["ACCOUNT_MISMATCH"]],
])("with the accounts loaded, an agent's derivative order on %s gets %j", (account, codes) => {
  const instruments = [{ symbol: "BUX2512", market: "derivatives", group: "index_futures", currency: "HUF" }];
  const { run } = workspace({ ...EXAMPLES, "config.json": JSON.stringify({ instruments }) });
  const order = { instrument: "BUX2512", side: "buy", price: "90000", qty: "1", capacity: "agent", account };
  const { stdout } = run("check - --format json --config config.json --accounts accounts.csv", JSON.stringify(order));
  expect(stdout.match(/ACCOUNT_\w+/g) ?? []).toEqual(codes);
  expect(JSON.parse(stdout).verdict === "reject").toBe(codes.length > 0);
});

test("audit-trail", () => {
  const { status, stdout, stderr } = workspace(EXAMPLES).run(
    "audit-trail orders.csv --short-codes short-codes.csv --traders traders.csv --accounts accounts.csv --format csv",
  );
  expect(status).toBe(1);
  expect(stdout).toContain("7,6,,none,H200,4711,algorithm,H200,4711,algorithm,H200\n");
  expect(stderr).toContain("Short code 1003 has no long code");
});

test("positions check exits 1 only above a level", () => {
  const { run } = workspace(EXAMPLES);
  const { status, stdout } = run("positions check positions.csv --format json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).faults.map(({ value }) => value)).toEqual(["5400", "-701"]);
  expect(run("positions check -", "contract,expiry,position\nEuro wheat,next,5300\n").status).toBe(0);
});

const columnsOf = (...specs) => specs.flatMap(({ columns }) => Object.keys(columns).map(columnName));

test.each([
  ["mifid check", ["January 2018", ...MIFID_FIELDS.map((field, at) => ` ${at + 1} ${columnName(field)}`)]],
  ["mifid build", ["January 2018", ...columnsOf(TRADES)]],
  ["accounts check", columnsOf(ACCOUNTS)],
  ["audit-trail", [...TRAIL_FIELDS.map(columnName), ...columnsOf(SHORT_CODES, TRADERS)]],
  ["positions check", [...columnsOf(POSITIONS), ...ACCOUNTABILITY_LEVELS.map(({ contract }) => contract)]],
])("the help of %s lists all that is read", (command, words) => {
  const { stdout } = workspace().run(`${command} --help`);
  expect(words.filter((word) => !stdout.includes(word))).toEqual([]);
});
