import { expect, test } from "vitest";
import { splitRow } from "../../src/io/table/cells.js";
import { markShownBy } from "../../src/io/table/numbers.js";
import { headRows } from "../../src/io/table/rows.js";
import { Sample } from "../../src/io/table/sample.js";
import { orderShownBy } from "../../src/io/table/times.js";
import { seeded } from "../support/random.js";
import { utf8, windows1250 } from "./support.js";

const KINDS = ["date", undefined, "decimal", "unnamed", "decimal", undefined];
const USUAL = ["2025-06-02 9:05", "Tőke", "100", "", "1.500", "x"];
const RARE = {
  date: ["13/06/2025", " 06/13/2025 9:05", "03/04/2025", "13-06-25", "\t31-1-2025", ""],
  decimal: ["1.5", "1,5", "1,500", "1.234.567", "1,234.5", "1.234,5", "27\u00a0060,5", " -0.5", "1.2.3", "0.500", "x"],
  unnamed: [" ", "note"],
  undefined: ['5" disk', "two\nlines", 'a"b', "1,5"],
};

/** Each row on its own, as the reader splits it. */
function rowByRow(head, headIsWhole, syntax) {
  const rows = Array.from(headRows(head, syntax), ({ bytes }) => splitRow(bytes, syntax));
  if (!headIsWhole && head.at(-1) !== 10) rows.pop();
  const whole = rows.filter(({ cells, fault }) => !fault && cells.length >= KINDS.length);
  const shown = (kind, by) =>
    new Set(whole.flatMap(({ cells }) => KINDS.flatMap((own, at) => (own === kind ? (by(cells[at], at) ?? []) : []))));
  const filled = shown("unnamed", (cell, at) => (cell === "" ? undefined : at));
  return { marks: shown("decimal", markShownBy), dateOrders: shown("date", orderShownBy), filled };
}

test("passing over dull rows misses nothing that a row shows", () => {
  for (let seed = 0; seed < 400; seed++) {
    const random = seeded(seed);
    const [delimiter, lineEnd] = [random.pick([",", ";", "\t", "|"]), random.pick(["\n", "\r\n", "\n", "\r"])];
    const [rows, quoting] = [random.chance(0.05) ? 2000 : 20, random.pick([0, 0, 0.1, 1])];
    const cell = (kind, at) => {
      const text = random.chance(0.6 / rows) ? random.pick(RARE[kind]) : USUAL[at];
      return random.chance(quoting) ? `"${text}"` : text;
    };
    const text = Array.from({ length: rows }, () => KINDS.map(cell).join(delimiter) + lineEnd).join("");
    const head = random.pick([utf8, windows1250])(text.slice(0, text.length - random.below(3) * 4));
    const headIsWhole = lineEnd === "\r" || random.chance(0.5);
    const syntax = { file: "f", delimiter: delimiter.charCodeAt(0), encoding: undefined, dataOffset: 0, dataLine: 1 };
    const { marks, dateOrders, filled } = new Sample({ name: "f", head, headIsWhole }, syntax, KINDS);
    expect({ marks, dateOrders, filled }, `seed ${seed}`).toEqual(rowByRow(head, headIsWhole, syntax));
  }
});
