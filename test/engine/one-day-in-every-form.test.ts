import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { seeded } from "../support/random.js";
import { sumsOf } from "../support/sums.js";
import { FORMS, tradingDay } from "../support/trading-day.js";

const ROUNDS = Number(process.env.DIFFERENTIAL_ROUNDS ?? 12);
const seeds = Array.from({ length: ROUNDS }, (_, seed) => seed);

/** Pieces that cover the records, each of which may start within the one before. */
function overlappingPieces(records, random) {
  const cuts = [0, ...Array.from({ length: 3 }, () => 1 + random.below(records.length - 1)), records.length];
  const ends = [...new Set(cuts)].sort((a, b) => a - b);
  const pieces = ends
    .slice(1)
    .map((end, at) => records.slice(Math.max(0, ends[at] - random.pick([0, 1, 9, 999])), end));
  return random.chance(0.3) ? [...pieces, random.pick(pieces)] : pieces;
}

function shuffled(items, random) {
  return items
    .map((item) => [random.below(1000), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

describe.each(ENGINES)("one trading day on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();

  describe.each(seeds)("seed %i", (seed) => {
    const random = seeded(seed);
    const { reports, sums } = tradingDay(seed, 120);
    const formOf = (name) => FORMS[name](reports, seed);

    async function expectTheDay(parts) {
      const files = parts.map(({ records, fileOf }, at) => {
        const text = fileOf(records);
        return { name: `file ${at}`, source: random.chance(0.2) ? gzipSync(text) : text, records: records.length };
      });
      const result = await gate.score(shuffled(files, random));
      expect(sumsOf(result)).toEqual(sums);
      expect(
        result.findings.UNKNOWN_ORDER ?? result.findings.DUPLICATE_ORDER_ID ?? result.findings.OVERFILL,
      ).toBeUndefined();
      expect(result.notices.filter((notice) => /no input opened|steps back|could be compared/.test(notice))).toEqual(
        [],
      );
      const accounted = result.inputs.map(({ name, used, notUsed }) => [
        name,
        Object.values(notUsed).reduce((a, b) => a + b, used),
      ]);
      expect(Object.fromEntries(accounted)).toEqual(
        Object.fromEntries(files.map(({ name, records }) => [name, records])),
      );
    }

    test.each(Object.keys(FORMS))("as %s", (name) => expectTheDay([formOf(name)]));

    test("as a FIX session with its drop copy", () => expectTheDay([formOf("a FIX session"), formOf("a drop copy")]));

    test.each(Object.keys(FORMS))("as overlapping pieces of %s", (name) => {
      const { records, fileOf } = formOf(name);
      return expectTheDay(overlappingPieces(records, random).map((piece) => ({ records: piece, fileOf })));
    });

    test.each(Object.keys(FORMS))("as %s that runs newest first, it is refused", async (name) => {
      const { records, fileOf } = formOf(name);
      await expect(gate.score(fileOf(records.toReversed()))).rejects.toThrow(/runs newest first/);
    });
  });
});
