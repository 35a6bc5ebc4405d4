import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFINITIONS } from "../../src/findings/definitions.js";
import { CODES } from "../../src/model/codes.js";
import { parseConfig } from "../../src/rules/config/index.js";
import { PARAMETERS } from "../../src/rules/config/parameters.js";
import { BUNDLED_RULEBOOKS } from "../../src/rules/rulebooks/index.js";
import { configJsonSchema } from "../rules/json-schema.js";
import { resolution } from "../rules/rulebooks/sources.js";
import { hasShared } from "../support/shared.js";

const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");
const [MAIN, DERIVATIVES] = BUNDLED_RULEBOOKS;

/** The "When" column is written on the page itself. The others come from the code's definition. */
function codeRow(code) {
  const { severity, source, details } = DEFINITIONS[code];
  const book = /^ACCOUNT/.test(code) ? DERIVATIVES : MAIN;
  const when = page("findings").match(new RegExp(`^\\| \`${code}\` \\| \\w+ \\| (.*?) \\|`, "m"))?.[1] ?? "TODO";
  const always = details.map((detail) => `\`${detail}\``).join(", ");
  return `| \`${code}\` | ${severity} | ${when} | ${always} | ${source.citation ?? book.sections[source.topic ?? source]} |`;
}

test("the table of codes is up to date (renew it with vitest -u, then fill in each TODO)", async () => {
  const heading = ["| Code | Severity | When | Always has | Section |", "|---|---|---|---|---|"];
  const table = [...heading, ...CODES.map(codeRow)].join("\n");
  await expect(page("findings").replace(/^\| Code \|.*(\n\|.*)*/m, () => table)).toMatchFileSnapshot(
    "../../docs/findings.md",
  );
  expect(table).not.toContain("TODO");
});

test("every key of the configuration is documented", () => {
  const keys = [...Object.keys(configJsonSchema().properties), ...Object.keys(PARAMETERS)];
  expect(keys.filter((key) => !page("configuration").includes(`\`${key}\``))).toEqual([]);
});

test.each(["configuration", "assumptions"])("the examples in %s.md are valid", (name) => {
  const examples = [...page(name).matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json));
  expect(examples.map(parseConfig).length).toBeGreaterThan(0);
});

test("every value that a rulebook marks as assumed is on the page of assumptions", () => {
  const layers = BUNDLED_RULEBOOKS.flatMap(({ defaults, groups, instruments }) => [
    defaults,
    ...groups,
    ...instruments,
  ]);
  const keys = new Set(layers.flatMap(({ assumed = [] }) => assumed));
  expect([...keys].filter((key) => !page("assumptions").includes(`\`${key}\``))).toEqual([]);
});

test.skipIf(!hasShared).each([
  ["main", "550/2013", /^#+ (\d+)\. /gm, "## **Derivative Market**"],
  ["xtend", "15/Xtend/2024", /^(\d+)\. /gm, "Client ID"],
  ["xbond", "12/Xbond/2023", /^(\d+)\. /gm, "Client ID"],
  ["beta", "4/BÉTa/2025", /^(\d+)\. (?!napi)/gm, "Client ID"],
])("no numbered section of %s is missing from resolutions.md", (market, number, heading, end) => {
  const [sections] = resolution(market).split(end);
  const printed = [...sections.matchAll(heading)].map(([, section]) => section);
  const table = page("resolutions")
    .split(/^## /m)
    .find((part) => part.startsWith(number));
  expect([...new Set([...table.matchAll(/^\| §(\d+)/gm)].map(([, section]) => section))]).toEqual(printed);
});
