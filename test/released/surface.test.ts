import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { exportsOf, findingBitsOf, flagsOf, routesOf } from "./surface.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const RELEASED = readFileSync(`${ROOT}test/fixtures/released/surface.txt`, "utf8").split("\n");

test.each([
  ["exports and the members of their types", /^(entry|export|member) /, exportsOf],
  ["commands and flags", /^(command|flag) /, flagsOf],
  ["routes and their parameters", /^route /, routesOf],
  ["findings, with their bits", /^finding /, findingBitsOf],
])("the released %s are all still there", async (_, kind, list) => {
  const released = RELEASED.filter((line) => kind.test(line));
  const current = new Set(await list(ROOT));
  expect(released.length).toBeGreaterThan(20);
  expect(released.filter((line) => !current.has(line))).toEqual([]);
});
