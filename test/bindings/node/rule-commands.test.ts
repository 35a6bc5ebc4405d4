import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";

const CLI = fileURLToPath(new URL("../../../dist/cli.cjs", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "tickgate-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (line, input = "") =>
  spawnSync(process.execPath, [CLI, ...line.split(" ")], { input, cwd: folder, encoding: "utf8" });
const lineOf = (fields) =>
  `${JSON.stringify({ instrument: "OTP", side: "buy", price: "27060", qty: "10", ...fields })}\n`;
const answersIn = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("tickgate check", () => {
  const OTP = "check --instrument OTP --side buy --qty 10";

  test.each([
    ["--price 27060", 0, "accept"],
    ["--price 27060 --last-price 20000", 0, "warn"],
    ["--price 27063", 1, "reject"],
    ["--price 27063 --engine reference", 1, "reject"],
    ["--price 27060 --book-or-cancel --tif ioc", 1, "reject"],
  ])("%s exits with %i", (flags, status, verdict) => {
    const result = run(`${OTP} ${flags} --format json`);
    expect([result.status, JSON.parse(result.stdout).verdict]).toEqual([status, verdict]);
  });

  test("the table shows the code, the rule and the way out", () => {
    expect(run(`${OTP} --price 27063 --lang hu`).stdout).toMatch(
      /^reject\n.*PRICE_OFF_TICK.*§2.*\n.*27\s060 és 27\s070/,
    );
  });

  test.each([
    [`${OTP} --price abc`, /price/],
    ["check", /Give either/],
    [`${OTP} -`, /Give either/],
    ["check missing.jsonl --format csv", /missing.jsonl: no such file/],
  ])("%s is bad usage", (line, message) => {
    expect(run(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("a malformed line fails alone, and the run ends with 2", () => {
    const faulty = ["{oops\n", lineOf({ side: "up" }), "[]\n", `"${"x".repeat(2_000_000)}"\n`];
    const input = ["\ufeff", lineOf({}).replace("\n", "\r\n"), "\n", ...faulty, lineOf({ price: "27063" }).trim()].join(
      "",
    );
    const { status, stdout, stderr } = run("check - --format json", input);
    const answers = answersIn(stdout).map(({ verdict, error }) => (error ? "error" : verdict));
    expect([status, answers]).toEqual([2, ["accept", "error", "error", "error", "error", "reject"]]);
    expect(stderr).toMatch(/line 3: .*JSON.*\n.*line 4: side.*\n.*line 5: .*\n.*line 6: .*limit/);
  });

  test("a 64-bit short code keeps its digits as a JSON number", () => {
    const input = ["18446744073709551615", "18446744073709551616"].map((id) =>
      lineOf({ capacity: "agent", clientId: 0 }).replace(":0}", `:${id}}`),
    );
    const { status, stdout } = run("check - --format json", input.join(""));
    expect([status, answersIn(stdout).map(({ verdict }) => verdict)]).toEqual([1, ["accept", "reject"]]);
  });

  test("each line is answered before the next is sent", async () => {
    const child = spawn(process.execPath, [CLI, "check", "-", "--format", "json"]);
    for (const [price, verdict] of [
      ["27060", "accept"],
      ["27063", "reject"],
    ]) {
      child.stdin.write(lineOf({ price }));
      const [answer] = await once(child.stdout, "data");
      expect(JSON.parse(answer).verdict).toBe(verdict);
    }
    child.stdin.end();
    expect(await once(child, "exit")).toEqual([1, null]);
  });

  test("CSV has a row for each finding", () => {
    const { stdout } = run("check - --format csv", lineOf({ price: "27063" }));
    expect(stdout).toMatch(/^line,verdict,code,severity,field,message,rule\n1,reject,PRICE_OFF_TICK,reject,price,/);
  });
});

describe("tickgate instrument", () => {
  test("shows each rule with its source", () => {
    const { status, stdout } = run("instrument mtel");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^MTELEKOM, also MTEL/);
    expect(stdout).toMatch(/LIS minimum +50000000 HUF +550\/2013 \(356\/2024\) §4\.3/);
    expect(stdout).toMatch(/ISIN +HU0000073507 +assumed/);
  });

  test("gives JSON, searches and suggests", () => {
    expect(JSON.parse(run("instrument SAP --format json").stdout)).toMatchObject({ market: "beta", liquidityBand: 6 });
    expect(run("instrument deutsche --search --format csv").stdout.match(/,beta,/g)).toHaveLength(3);
    expect(run("instrument RICHTRE")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean RICHTER?"),
    });
  });
});

describe("tickgate rulebook", () => {
  test("an exported rulebook is edited, compared and loaded", () => {
    expect(run("rulebook export main xtend --out next.json").status).toBe(0);
    expect(run("rulebook diff main next.json").stdout).toBe("No difference.\n");
    const config = JSON.parse(readFileSync(join(folder, "next.json"), "utf8"));
    config.rulebooks[0].from = "2026-04-06";
    config.rulebooks[0].instruments.find(({ symbol }) => symbol === "OTP").liquidityBand = 6;
    writeFileSync(join(folder, "next.json"), JSON.stringify(config));

    const changes = "~ from: 2024-12-23 -> 2026-04-06\n~ instruments[OTP].liquidityBand: 5 -> 6\n";
    expect(run("rulebook diff main next.json").stdout).toBe(changes);
    expect(run("rulebook diff main@2026-04-02 main --config next.json").stdout).toBe(changes);
    expect(JSON.parse(run("rulebook list --config next.json --format json").stdout)).toHaveLength(6);
    const input = ["2026-04-02", "2026-04-07"]
      .map((date) => lineOf({ price: "27065", time: `${date}T10:00` }))
      .join("");
    expect(
      answersIn(run("check - --config next.json --format json", input).stdout).map(({ verdict }) => verdict),
    ).toEqual(["reject", "accept"]);
  });

  test("a faulty file is named with its faults", () => {
    writeFileSync(join(folder, "bad.json"), '{ "format": "tickgate.rulebook/1", "market": "moon" }');
    expect(run("rulebook diff main bad.json")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/bad.json:\n {2}market: expected/),
    });
  });
});
