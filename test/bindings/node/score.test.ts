import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it, vi } from "vitest";
import { startProgress } from "../../../bindings/node/cli/scoring/progress.js";
import { exampleLog } from "../../../scripts/generate/example-events.js";
import { examplePath, workspace } from "../../support/cli.js";
import { row } from "../../support/results.js";
import { cleanLog, HEADER, OFF_TICK, UNREADABLE } from "./logs.js";

describe("the example", () => {
  const events = readFileSync(examplePath("events.csv"), "utf8");
  const example = () => workspace({ "events.csv": events, "config.json": readFileSync(examplePath("config.json")) });

  it("is what its generator writes", () => {
    expect(events === exampleLog(), "run scripts/generate/example-events.ts again").toBe(true);
  });

  it("shows breaches and fines, then the highest use, then findings with an example", () => {
    const { status, stdout } = example().run("score events.csv --config config.json");
    expect(status).toBe(1);
    expect(stdout).toMatch(/5 breaches, fines of 100 000 HUF.*Breaches.*Sanctions.*Highest use.*Findings by code/s);
    // One entry, 610 amendments and a cancel, with no trade: 1222 / 1 − 1.
    expect(stdout).toMatch(/2025-06-04 +xbond +BRAVO +DEMO2029 +count +1221\.0000 +1000 +122\.1% +day 4: fine/);
    expect(stdout).toMatch(/PRICE_OFF_TICK +reject +2\n +events\.csv, line \d+: .*27 ?063/);
  });

  it("gives the same result and findings on each engine and thread count", () => {
    const { run, read } = example();
    const outputs = ["--engine reference", "--threads 1", "--threads 2"].map((flags) => [
      run(`score events.csv --config config.json --format json --findings f.csv ${flags}`).stdout,
      read("f.csv"),
    ]);
    expect(JSON.parse(outputs[0][0]).sanctions).toHaveLength(5);
    expect(outputs.slice(1)).toEqual([outputs[0], outputs[0]]);
  });
});

describe("score", () => {
  it("reads times in --time-zone, and a log as --input-format says", () => {
    const log = "time,member,instrument,event,order_id,side,price,qty\n2025-06-02 23:30:00,M1,OTP,new,A,buy,27060,1\n";
    const { run } = workspace({ "late.csv": log });
    const dayOf = (flags: string) => JSON.parse(run(`score late.csv --format json ${flags}`).stdout).otr[0].day;
    expect([dayOf("--input-format csv"), dayOf("--time-zone UTC")]).toEqual(["2025-06-02", "2025-06-03"]);
    expect(run("score late.csv --input-format jsonl").status).toBe(2);
  });

  it("scores standard input, and exits 0 on a clean log", () => {
    const { status, stdout, stderr } = workspace().run("score - --format json", cleanLog());
    expect(status).toBe(0);
    const { otr, notices } = JSON.parse(stdout);
    expect(otr).toEqual([row()]);
    expect(stderr).toBe(notices.map((notice) => `notice: ${notice}\n`).join(""));
  });

  it("writes each reject and warn finding, and exits 1", () => {
    const { run, read } = workspace({ "a.csv": cleanLog() + OFF_TICK });
    expect(run("score a.csv --findings f.csv").status).toBe(1);
    expect(Papa.parse(read("f.csv").trimEnd()).data).toEqual([
      ["file", "line", "order_id", "code", "severity", "message"],
      ["a.csv", "6", "2", "PRICE_OFF_TICK", "reject", expect.stringMatching(/27 ?060/)],
    ]);
  });

  it("exits by the configured severity", () => {
    const { run } = workspace({ "a.csv": cleanLog(), "c.json": '{"severity": {"AUDIT_FIELDS_MISSING": "reject"}}' });
    expect(run("score a.csv --config c.json").status).toBe(1);
  });

  it("takes the member from a flag", () => {
    const log = cleanLog().replace(",member", "").replaceAll(",M1", "");
    const { run } = workspace({ "a.csv": log });
    expect(run("score a.csv")).toMatchObject({ status: 2, stderr: expect.stringContaining("--member") });
    expect(JSON.parse(run("score a.csv --member M1 --format json").stdout).otr).toEqual([row()]);
  });

  it("lists every skipped row", () => {
    const { run } = workspace({ "a.csv": cleanLog() + UNREADABLE.repeat(300) });
    const { status, stdout, stderr } = run("score a.csv --skip-bad-rows");
    expect(status).toBe(0);
    expect(stdout).toContain("300 unreadable rows skipped");
    expect(stderr.match(/a\.csv, line \d+, column price: .*cheap/gm)).toHaveLength(300);
  });

  it("refuses a log that is given twice", () => {
    const { run } = workspace({ "a.csv": cleanLog() });
    expect(run("score a.csv ./a.csv")).toMatchObject({ status: 2, stderr: expect.stringContaining("twice") });
  });

  it("keeps the table short for thousands of rows, unless asked for all", () => {
    const orders = Array.from({ length: 3000 }, (_, at) => OFF_TICK.replace("M1", `M${at}`));
    const { run } = workspace({ "a.csv": HEADER + orders.join("") });
    expect(run("score a.csv").stdout.split("\n").length).toBeLessThan(40);
    expect(run("score a.csv --all").stdout).toContain("M2999");
  });

  it("lets no control character reach the terminal", () => {
    const { stdout } = workspace().run("score -", cleanLog("2025-06-02", "M\u001b[2J"));
    expect(stdout).toContain("M\\u001b[2J");
    expect(stdout).not.toContain("\u001b");
  });

  it.each(["", "score", "scroe a.csv", "score a.csv --format xml", "score a.csv --threads 0", "score missing.csv"])(
    "exits 2 with no stack trace on %j",
    (line) => {
      const { status, stdout, stderr } = workspace({ "a.csv": cleanLog() }).shell(`tickgate ${line}`);
      expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
      expect(stderr).toMatch(/^(error|Usage): /);
      expect(stderr).not.toMatch(/^\s+at /m);
    },
  );
});

it("draws a progress bar on a terminal only, and leaves no trace of it", () => {
  vi.stubEnv("TERM", "xterm");
  const file = workspace({ "a.csv": "x".repeat(2_000_000) }).path("a.csv");
  const write = vi.fn();
  expect(startProgress([file], { isTTY: false, write })).toBeUndefined();
  const progress = startProgress([file], { isTTY: true, write });
  progress.show(500_000);
  progress.clear();
  expect(write.mock.calls).toEqual([["\r\u001b[K[######------------------] 25%  0.5 of 2.0 MB"], ["\r\u001b[K"]]);
});
