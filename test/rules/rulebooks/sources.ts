import { readFileSync } from "node:fs";
import { createTools } from "../../../src/api/tools/tools.js";
import { exactPriceMath } from "../../../src/model/price-math.js";
import { createCatalog } from "../../../src/rules/catalog/catalog.js";
import { foldName } from "../../../src/rules/catalog/names.js";
import { BUNDLED_RULEBOOKS } from "../../../src/rules/rulebooks/index.js";
import { sharedPath } from "../../support/shared.js";

const FILES = {
  main: "main-356-2024.en.txt",
  xtend: "xtend-15-2024.hu.txt",
  xbond: "xbond-12-2023.hu.txt",
  beta: "beta-4-2025.hu.txt",
};

export const resolution = (market) => readFileSync(sharedPath(`sources/${FILES[market]}`), "utf8");

/** The Hungarian texts were read from PDF with their accents damaged, so they are searched folded, on one line. */
export const flattened = (market) => foldName(resolution(market)).replace(/\s+/g, " ");

export function csvRows(name) {
  const lines = readFileSync(sharedPath(`data/${name}`), "utf8")
    .trim()
    .split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(","));
}

/** The text from the last `start` up to the `end` after it: the table of contents comes first. */
export function between(text, start, end) {
  const from = text.lastIndexOf(start);
  const to = text.indexOf(end, from + start.length);
  if (from < 0 || to < 0) throw new Error(`The source has no "${start}" before "${end}".`);
  return text.slice(from, to);
}

export const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
export const digits = (text) => text.replace(/\D/g, "");
export const decimal = (text) => String(Number(text.replace(",", ".")));

/** One instrument is declared in each group, under the name "in" and the group's code. */
const probes = BUNDLED_RULEBOOKS.flatMap(({ market, groups }) =>
  groups.map(({ group, currency = "EUR" }) => ({ symbol: `in ${group}`, market, group, currency })),
);

const tools = createTools(createCatalog({ instruments: probes }), exactPriceMath);

export const rulesOf = (name) => tools.describeInstrument(name);
export const rulesOfGroup = (group) => rulesOf(`in ${group}`);
export const bookOf = (market) => tools.exportRulebook(market);
export const bookTypes = (group) =>
  rulesOfGroup(group)
    .orderTypes.filter((type) => !/quote|negotiated|lis/.test(type))
    .sort();
export const otrCells = ({ otrCount, otrVolume }) => [...Object.values(otrCount), ...Object.values(otrVolume)];

/** Every time of day in a text, as `HH:MM`, once and in order. */
export function clockTimes(text) {
  const times = matches(text, /\b(\d{1,2})[.:](\d\d)\b/g).map(
    ([hours, minutes]) => `${hours.padStart(2, "0")}:${minutes}`,
  );
  return [...new Set(times)].sort();
}

/** The 114 cells, band by band, as a resolution prints them: three blocks of six rows. */
export function printedTicks(text, rowPattern) {
  const bands = [[], [], [], [], [], []];
  for (const [band, cells] of matches(text, rowPattern))
    bands[band - 1].push(...cells.trim().split(/\s+/).map(decimal));
  return bands;
}

export const bundledTicks = (market) => bookOf(market).liquidityBands.map(({ ticks }) => ticks.map(({ tick }) => tick));
