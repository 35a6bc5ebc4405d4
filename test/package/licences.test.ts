import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test.each([
  ["as-bignum", "LICENSE"],
  ["assemblyscript", "NOTICE"],
  ["hono", "LICENSE"],
  ["decimal.js", "LICENCE.md"],
])("the third-party notices hold %s's %s", (name, file) => {
  const notices = read("dist/THIRD-PARTY-LICENCES.txt");
  expect(notices).toContain(`${name} ${JSON.parse(read(`node_modules/${name}/package.json`)).version} (`);
  expect(notices).toContain(read(`node_modules/${name}/${file}`));
});
