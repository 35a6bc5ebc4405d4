import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, rmSync, watch } from "node:fs";
import { historyFolder, scoreFiles } from "tickgate";
import { mergeResults, readHistory } from "tickgate/reports";
import { expect, test } from "vitest";
import { CLI, workspace } from "../../support/cli.js";
import { otpLog, sumsOf } from "../../support/history.js";
import { seeded } from "../../support/random.js";

/** Each day enters `orders` that stay open, and cancels those of the day before. */
function dayLog(day, orders, qty = 1) {
  const ids = Array.from({ length: orders }, (_, id) => id);
  const at = `06-0${day}T10:00:00`;
  return otpLog(
    ...ids.flatMap((id) => [
      `${at} new ${day}-${id} ${qty} gtc`,
      ...(day > 2 ? [`${at} cancel ${day - 1}-${id}`] : []),
    ]),
  );
}

const storedSums = async (path) => mergeResults(await readHistory(historyFolder(path))).otr.map(sumsOf);
const treeOf = (path) => readdirSync(path, { recursive: true }).sort();
const start = (cwd, line) => spawn(process.execPath, [CLI, ...line.split(" ")], { cwd, stdio: "ignore" });

test("the nightly job counts breach days over the year, and report covers every stored day", () => {
  const config = {
    overrides: [{ market: "main", otrCount: { minimum: 1, max: 1, marketMakerMax: 1 } }],
    priorBreachDays: [{ market: "main", member: "M1", year: 2025, days: 2 }],
  };
  const { run, read } = workspace({ "2.csv": dayLog(2, 3), "c.json": JSON.stringify(config) });
  expect(run("score 2.csv --history h --config c.json")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("day 3: recorded"),
  });
  const piped = run("score - --history h --config c.json --engine reference", dayLog(3, 3, 5));
  expect(piped.stdout).toContain("day 4: sanctionable");

  const report = run("report --history h --format json");
  const { otr, sanctions, inputs } = JSON.parse(report.stdout);
  expect(report.status).toBe(1);
  expect(otr.map(sumsOf)).toEqual(["3 / 0 / 3 / 0", "6 / 0 / 18 / 0"]);
  expect(sanctions.map(({ breachDay }) => breachDay)).toEqual([3, 4]);
  const hashes = [read("2.csv"), dayLog(3, 3, 5)].map((log) => createHash("sha256").update(log).digest("hex"));
  expect(inputs).toMatchObject([
    { name: "2.csv", sha256: hashes[0] },
    { name: "-", sha256: hashes[1] },
  ]);
  expect(run("report --history h --month 2025-06").stdout).toContain("day 4: sanctionable");
});

test.each([
  ["report", "give saved results, or --history"],
  ["report --history nowhere", "nowhere: there is no history here"],
  ["explain 2.csv --history nowhere", "nowhere: there is no history here"],
  ["score 2.csv --history 2.csv", "a history is a folder"],
  ["score bad.csv --history h", "bad.csv, line 3"],
])("%s fails, and makes no history", (line, message) => {
  const { run, list } = workspace({
    "2.csv": dayLog(2, 1),
    "bad.csv": `${dayLog(2, 1)}2025-06-02T11:00:00,M1,OTP,what,,,,,\n`,
  });
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(list()).toEqual(["2.csv", "bad.csv"]);
});

test("a history inside the folder of logs is not read as a log", () => {
  const { run } = workspace({ "2.csv": dayLog(2, 1) });
  for (const _ of [1, 2]) expect(run("score . --history h").status).toBe(0);
});

test("a run that is killed at any moment leaves the history as it was before, or as it is after", async () => {
  const logs = {
    "2.csv": dayLog(2, 300),
    "3.csv": dayLog(3, 300),
    "3b.csv": dayLog(3, 300, 2),
    "4.csv": dayLog(4, 300),
  };
  const { cwd, path } = workspace(logs);
  const score = (history, ...files) => scoreFiles(files.map(path), { history: path(history) });
  await score("before", "2.csv", "3.csv");
  const before = ["300 / 0 / 300 / 0", "600 / 0 / 600 / 0"];
  const after = ["300 / 0 / 300 / 0", "600 / 0 / 900 / 0", "600 / 0 / 900 / 0"];

  /** Gives how long the run went on after its first change to the folder. Until then a kill can do no harm. */
  async function killAfter(delay) {
    rmSync(path("h"), { recursive: true, force: true });
    cpSync(path("before"), path("h"), { recursive: true });
    const watcher = watch(path("h"));
    const child = start(cwd, "score 3b.csv 4.csv --history h");
    const ended = once(child, "exit");
    await Promise.race([once(watcher, "change"), ended]);
    watcher.close();
    const began = performance.now();
    const timer = setTimeout(() => child.kill("SIGKILL"), delay);
    await ended;
    clearTimeout(timer);
    return performance.now() - began;
  }

  const span = await killAfter(60_000);
  expect(await storedSums(path("h"))).toEqual(after);
  const random = seeded(14);
  let interrupted = 0;
  for (let round = 0; round < 20; round++) {
    await killAfter(round === 0 ? 0 : random.below(span));
    const sums = await storedSums(path("h"));
    expect([before, after]).toContainEqual(sums);
    if (sums.length === before.length) interrupted++;
    await score("h", "3b.csv", "4.csv");
    expect(await storedSums(path("h"))).toEqual(after);
    expect(treeOf(path("h")).filter((name) => name.startsWith("."))).toEqual([]);
  }
  expect(interrupted).toBeGreaterThan(0);
}, 180_000);

test("a run that cannot write its files leaves the history as it was", () => {
  const { run, shell, path } = workspace({ "2.csv": dayLog(2, 1), "3.csv": dayLog(3, 300) });
  run("score 2.csv --history h");
  const contents = () =>
    treeOf(path("h")).map((name) => (name.endsWith(".json") ? readFileSync(path(`h/${name}`), "utf8") : name));
  const before = contents();
  // A limit on the size of files fails a write half-way, as a full disk does.
  const { status, stderr } = shell("trap '' XFSZ; ulimit -f 8; tickgate score 3.csv --history h");
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("h: cannot write the history") });
  expect(contents()).toEqual(before);
});

test("of runs that start together, each stores its day or fails with nothing stored", async () => {
  const days = [2, 3, 4, 5];
  const { cwd, path } = workspace(Object.fromEntries(days.map((day) => [`${day}.csv`, dayLog(day, 300)])));
  const codes = await Promise.all(
    days.map(async (day) => (await once(start(cwd, `score ${day}.csv --history h`), "exit"))[0]),
  );
  expect(codes).toContain(0);
  expect(codes.filter((code) => code !== 0 && code !== 2)).toEqual([]);
  const stored = (await readHistory(historyFolder(path("h")))).map(({ name }) => Number(name.at(-1)));
  expect(stored).toEqual(days.filter((_, at) => codes[at] === 0));
}, 60_000);
