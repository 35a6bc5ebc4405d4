import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../../bindings/node/cli/examples.js";
import { workspace } from "../../support/cli.js";
import { cleanLog } from "./logs.js";

function tree(files) {
  const space = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(space.path(name)), { recursive: true });
    writeFileSync(space.path(name), content);
  }
  return space;
}

const daysOf = ({ stdout }) => JSON.parse(stdout).otr.map(({ day }) => day.slice(8));

const LOGS = {
  "logs/02.csv": cleanLog("2025-06-02"),
  "logs/03.csv.gz": gzipSync(cleanLog("2025-06-03")),
  "logs/late/04": cleanLog("2025-06-04"),
};

test("a folder stands for the logs in it and below it", () => {
  const litter = ["logs/.DS_Store", "logs/Thumbs.db", "logs/~$02.xlsx", "logs/notes.pdf", "logs/out.csv"];
  const { run, read } = tree({
    ...LOGS,
    ...Object.fromEntries(litter.map((name) => [name, "?"])),
    "logs/c.json": "{}",
  });
  const { status, stderr } = run("score logs --config logs/c.json --out logs/out.csv --format json");
  expect(status).toBe(0);
  expect(daysOf({ stdout: read("logs/out.csv") })).toEqual(["02", "03", "04"]);
  expect(stderr).toContain("Left out, since they are not logs: logs/notes.pdf.");
});

test.each([
  ["logs/*.csv", ["02"]],
  ["logs/0?.csv*", ["02", "03"]],
  ["logs/0[3-4]*", ["03"]],
  ["logs/{02.csv,late/04}", ["02", "04"]],
  ["**/04", ["04"]],
  ["logs/l*", ["04"]],
  ["logs/../logs/*.gz", ["03"]],
])("the pattern %s", (pattern, days) => {
  expect(daysOf(tree(LOGS).run(`score ${pattern} --format json`))).toEqual(days);
});

test("a name that exists is no pattern, and neither is a folder above one", () => {
  const { run, path } = tree({ "a[1].csv": cleanLog(), "a1.csv": "?", "old[1](x86)/b.csv": cleanLog("2025-06-03") });
  expect(daysOf(run(`score a[1].csv ${path("old[1](x86)")}/*.csv --format json`))).toEqual(["02", "03"]);
});

test.each([
  ["score logs/*.fix", "logs/*.fix: no such file, and no file matches it as a pattern"],
  ["score empty", "empty: the folder holds no log"],
  ["report logs", "logs: the folder holds no saved result"],
])("%s finds nothing, and fails", (line, message) => {
  const { status, stderr } = tree({ ...LOGS, "empty/.keep": "" }).run(line);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test("report takes a folder of results", () => {
  const { run } = tree({ ...LOGS, "results/notes.txt": "?" });
  run("score logs/02.csv --out results/02.json");
  run("score logs/late --out results/04.json");
  expect(daysOf(run("report results --format json"))).toEqual(["02", "04"]);
});

test("every command's help has examples, and they use only its flags", () => {
  const { run } = workspace();
  function visit(name) {
    const help = run(`${name} --help`.trim()).stdout;
    const listed = help.split("\nCommands:\n")[1]?.split("\n\n")[0] ?? "";
    const commands = [...listed.matchAll(/^ {2}(?!help)([a-z-]+)/gm)].map(([, word]) => `${name} ${word}`.trim());
    if (commands.length > 0) return commands.flatMap(visit);
    const [usage, examples] = help.split("\nExamples:\n");
    expect(examples, name).toContain(`  tickgate ${name}`);
    for (const flag of examples.match(/--[a-z-]+/g) ?? []) expect(usage, name).toContain(flag);
    return [name];
  }
  expect(visit("").sort()).toEqual(Object.keys(EXAMPLES).sort());
}, 60_000);
