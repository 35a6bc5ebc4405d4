import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { mergeResults } from "../../src/entries/reports.js";
import { examplePath } from "../support/cli.js";
import { ENGINES } from "../support/engines.js";

const config = JSON.parse(readFileSync(examplePath("config.json"), "utf8"));
const [header, ...lines] = readFileSync(examplePath("events.csv"), "utf8").trimEnd().split("\n");
const logOf = (rows) => `${[header, ...rows].join("\n")}\n`;
const sumsOf = ({ notices, inputs, ...result }) => result;

describe.each(ENGINES)("a log scored in parts on $engine", ({ createGate }) => {
  it.each([
    ["day", ([time]) => time.slice(0, 10), false],
    ["member", ([, member]) => member, false],
    ["gateway", ([, , , , orderId]) => orderId % 3, true],
  ])("merges to the whole when split by %s", async (_, partOf, add) => {
    const gate = await createGate(config);
    const parts = [];
    for (const part of new Set(lines.map((line) => partOf(line.split(","))))) {
      const result = await gate.score(logOf(lines.filter((line) => partOf(line.split(",")) === part)));
      parts.unshift(JSON.parse(JSON.stringify(result)));
    }
    const whole = sumsOf(await gate.score(logOf(lines)));
    expect(sumsOf(mergeResults(parts, { add }))).toEqual(whole);

    const inSteps = mergeResults([mergeResults(parts.slice(0, 2), { add }), ...parts.slice(2)], { add });
    expect(sumsOf(inSteps)).toEqual(whole);
  });
});
