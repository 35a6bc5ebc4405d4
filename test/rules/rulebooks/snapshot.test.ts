// The resolutions are not ours to ship, so most clones cannot compare the rule data with them. These fixtures were
// made from data that had passed that comparison. Change them by hand, and only with the source open.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseRulebook } from "../../../src/rules/config/index.js";
import { ACCOUNTABILITY_LEVELS } from "../../../src/rules/rulebooks/accountability.js";
import { CLOSED_WEEKDAYS } from "../../../src/rules/rulebooks/closed-days.js";
import { BUNDLED_RULEBOOKS } from "../../../src/rules/rulebooks/index.js";

const fixture = (name) => JSON.parse(readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8"));
const { rulebooks } = fixture("rulebooks.json");
const versionOf = ({ market, from }) => `${market} from ${from}`;

test("the snapshot has every bundled version", () => {
  expect(BUNDLED_RULEBOOKS.map(versionOf)).toEqual(rulebooks.map(versionOf));
});

test.each(rulebooks)("the rulebook of $market from $from is the verified one", (verified) => {
  expect(parseRulebook(BUNDLED_RULEBOOKS.find((book) => versionOf(book) === versionOf(verified)))).toEqual(verified);
});

test("the closed days and the accountability levels are the verified ones", () => {
  expect({ closedWeekdays: CLOSED_WEEKDAYS, levels: ACCOUNTABILITY_LEVELS }).toEqual(fixture("other-rule-data.json"));
});
