import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examplePath, workspace } from "../support/cli.js";

const GUIDE = readFileSync(new URL("../../docs/guide.md", import.meta.url), "utf8");
const blocksOf = (language) =>
  [...GUIDE.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);

test("the guide shows the example's configuration", () => {
  expect(blocksOf("json")).toEqual([readFileSync(examplePath("nightly/config.json"), "utf8")]);
});

test("the guide's commands, run in order, print what it shows", () => {
  const { cwd, shell, read } = workspace();
  cpSync(examplePath("nightly"), cwd, { recursive: true, filter: (path) => !path.endsWith("history") });
  const steps = blocksOf("console").join("").split(/^\$ /m).slice(1);
  const statuses = steps.map((step) => {
    const [command, ...shown] = step.trimEnd().split("\n");
    const { status, stdout } = shell(command);
    for (const line of shown.filter((text) => text !== "…")) expect(stdout, command).toContain(line);
    return status;
  });
  expect(statuses).toEqual([0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0]);
  expect(read("breach.html")).toContain("The count ratio through the day");
  expect(read("june.html")).toContain("logs/2025-06-05.csv");
  expect(read("junius.html")).toContain('<html lang="hu">');
  expect(read("june.xlsx")).toMatch(/^PK/);
}, 120_000);
