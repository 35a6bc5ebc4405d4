import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { CLI, workspace } from "../../support/cli.js";
import { cleanLog, HEADER, OFF_TICK, UNREADABLE } from "./logs.js";

const LONG_LOG = HEADER + Array.from({ length: 5000 }, (_, at) => OFF_TICK.replace("M1", `M${at}`)).join("");

describe("an output file", () => {
  it("takes its format from its name, unless a flag says otherwise", () => {
    const { run, read } = workspace({ "a.csv": cleanLog() });
    expect(run("score a.csv --out r.html").stdout).toBe("");
    expect(read("r.html")).toMatch(/^<!doctype html>/);
    run("score a.csv --out r.html --format json");
    expect(JSON.parse(read("r.html")).events).toBe(4);
  });

  it("is not made or touched when a row is unreadable", () => {
    const { run, read, list } = workspace({ "a.csv": LONG_LOG + UNREADABLE, "r.json": "earlier" });
    const { status, stderr } = run("score a.csv --out r.json --findings f.csv");
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: a\.csv, line 5002, column price: .*cheap/);
    expect([list(), read("r.json")]).toEqual([["a.csv", "r.json"], "earlier"]);
  });

  it.each(["SIGINT", "SIGTERM"])("leaves nothing after %s", async (signal) => {
    const { cwd, list } = workspace();
    const child = spawn(process.execPath, [CLI, "score", "-", "--out", "r.json", "--findings", "f.csv"], { cwd });
    await vi.waitFor(() => expect(list()).toHaveLength(2), { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(list()).toEqual([]);
  });

  it("is not left cut short when the file system takes only a part", () => {
    const { shell, list } = workspace({ "a.csv": LONG_LOG });
    const { status, stderr } = shell("ulimit -f 16; tickgate score a.csv --out r.json");
    expect(status).toBe(2);
    expect(stderr).toContain("cannot write r.json: the file would be larger");
    expect(list()).toEqual(["a.csv"]);
  });

  it("keeps a link a link, and a private file private", () => {
    const { run, read, path } = workspace({ "a.csv": cleanLog(), "r.json": "" });
    chmodSync(path("r.json"), 0o600);
    symlinkSync("r.json", path("latest.json"));
    run("score a.csv --out latest.json");
    expect(JSON.parse(read("r.json")).events).toBe(4);
    expect(lstatSync(path("latest.json")).isSymbolicLink()).toBe(true);
    expect(statSync(path("r.json")).mode & 0o777).toBe(0o600);
  });

  it.each([
    ["a.csv --out ./a.csv", /also an input/],
    ["a.csv --findings a.csv", /also an input/],
    ["a.csv --config c.json --out c.json", /also an input/],
    ["- --out a.csv < a.csv", /also an input/],
    ["a.csv >> a.csv", /also an input/],
    ["a.csv --out x.csv --findings ./x.csv", /two outputs/],
    ["a.csv --out missing/r.json", /cannot write missing\/r\.json: its folder does not exist/],
    ["a.csv --out .", /it is a folder/],
  ])("is refused in: score %s", (line, message) => {
    const { shell, read, list } = workspace({ "a.csv": cleanLog(), "c.json": "{}" });
    expect(shell(`tickgate score ${line}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([list(), read("a.csv"), read("c.json")]).toEqual([["a.csv", "c.json"], cleanLog(), "{}"]);
  });
});

describe("devices and pipes", () => {
  it("appends through /dev/stdout", () => {
    const { shell, read } = workspace({ "a.csv": cleanLog(), log: "earlier\n" });
    shell("tickgate score a.csv --format csv --out /dev/stdout >> log");
    expect(read("log")).toMatch(/^earlier\nday,market/);
  });

  it("writes into a named pipe", () => {
    const { shell } = workspace({ "a.csv": cleanLog() });
    expect(shell("mkfifo p; cat p & tickgate score a.csv --format csv --out p; wait").stdout).toMatch(/^day,market/);
  });

  it
    .skipIf(!existsSync("/dev/full"))
    .each(["--findings f.csv > /dev/full", "--findings f.csv --out /dev/full", "--findings /dev/full --out r.json"])(
    "says that the disk is full, and keeps nothing, with %s",
    (flags) => {
      const { shell, list } = workspace({ "a.csv": cleanLog() });
      const { status, stderr } = shell(`tickgate score a.csv ${flags}`);
      expect(status).toBe(2);
      expect(stderr).toMatch(/^error: cannot write .*: the disk is full.*\n$/m);
      expect(list()).toEqual(["a.csv"]);
    },
  );

  it("ends quietly with its verdict, and whole findings, when the reader leaves", () => {
    const { shell, read } = workspace({ "a.csv": LONG_LOG });
    const { status, stderr } = shell("set -o pipefail; tickgate score a.csv --format json --findings f.csv | head -1");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^(notice: .*\n)*$/);
    expect(read("f.csv").match(/PRICE_OFF_TICK/g)).toHaveLength(5000);
  });

  it("does not look clean when the reader of the findings leaves before the verdict", () => {
    const { shell, list } = workspace({ "a.csv": LONG_LOG });
    const ended = shell("set -o pipefail; tickgate score a.csv --findings - --out r.json | head -1");
    expect(ended).toMatchObject({ status: 141, stderr: "" });
    expect(list()).toEqual(["a.csv"]);
  });
});
