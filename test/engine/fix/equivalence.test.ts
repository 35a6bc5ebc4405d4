import { describe, expect, test } from "vitest";
import { createCheckedGate } from "../../support/checked-kernel.js";
import { createReferenceGate, ENGINES } from "../../support/engines.js";
import { DELIMITERS, fixLog } from "../../support/fix.js";
import { asEvents, asFixBodies, lifeCycles } from "../../support/life-cycles.js";
import { nearlyPlainFixBodies } from "../../support/nearly-plain-fix.js";
import { inChunks, outcomeOf } from "../../support/outcomes.js";
import { seeded } from "../../support/random.js";
import { toCsv, WILD_CONFIG } from "../../support/wild-events.js";
import { wildFixLog } from "../../support/wild-fix.js";

const STYLES = [
  { name: "T7, both directions", t7: true, requests: true, venueIds: true },
  { name: "T7, drop copy", t7: true, requests: false, venueIds: true },
  { name: "plain 4.2, both directions", t7: false, requests: true, venueIds: true },
  { name: "plain 4.2, ClOrdID chains alone", t7: false, requests: true, venueIds: false },
  { name: "plain 4.2, reports with no OrderID", t7: false, requests: false, venueIds: false },
];

describe.each(ENGINES)("life cycles score the same as CSV and as FIX on $engine", ({ createGate }) => {
  test.each(STYLES)("$name", async (style) => {
    for (const [seed, otr] of [{}, { executions: "orders", modifyVolume: "replace" }].entries()) {
      const gate = await createGate({ otr });
      const steps = lifeCycles(seed, 600, !style.t7);
      const { notices: _, inputs: __, ...fromCsv } = await gate.score(toCsv(asEvents(steps)));
      const fromFix = await gate.score(
        fixLog(asFixBodies(steps, style), { version: style.t7 ? "FIX.4.4" : "FIX.4.2" }),
      );
      expect(fromCsv.findings.PRICE_OFF_TICK).toBeGreaterThan(0);
      expect(fromFix).toMatchObject(fromCsv);
    }
  });
});

const OPTIONS = [{}, { busts: "removed" }, { modifyVolume: "replace" }];
const SEEDS = Array.from({ length: Number(process.env.DIFFERENTIAL_ROUNDS ?? 16) }, (_, seed) => seed);

test.each(SEEDS)("the engines agree on unruly messages, however they are framed and cut, seed %i", async (seed) => {
  const config = { ...WILD_CONFIG, otr: { executions: seed & 1 ? "orders" : "fills", ...OPTIONS[seed % 3] } };
  const [kernel, reference] = await Promise.all([createCheckedGate(config), createReferenceGate(config)]);
  const log = wildFixLog(seed, 600, DELIMITERS[seed % 11], ["\n", "\r\n", "", "\nIN 58=FIXED 8=x "][seed % 4]);
  const values = seed % 7 === 6 ? { instrument: { GOV: null }, venue: { BU: null }, trader: { T3: null } } : undefined;
  const options = { skipBadRows: true, member: seed % 5 === 0 ? "M1" : undefined, values };
  const expected = await outcomeOf(reference, log, options);
  expect(expected.result.events).toBeGreaterThan(100);
  const random = seeded(seed);
  expect(
    await outcomeOf(
      kernel,
      inChunks(new TextEncoder().encode(log), () => 1 + random.below(9000)),
      options,
    ),
  ).toEqual(expected);
});

test.each(SEEDS)("the engines agree on reports that are plain, or nearly so, seed %i", async (seed) => {
  const config = { ...WILD_CONFIG, otr: { executions: seed & 4 ? "orders" : "fills", ...OPTIONS[seed % 3] } };
  const [kernel, reference] = await Promise.all([createCheckedGate(config), createReferenceGate(config)]);
  const log = fixLog(nearlyPlainFixBodies(seed, 900));
  const options = { skipBadRows: true, member: seed % 5 === 0 ? "M1" : undefined };
  const expected = await outcomeOf(reference, log, options);
  expect(expected.result.events).toBeGreaterThan(400);
  expect(await outcomeOf(kernel, log, options)).toEqual(expected);
});
