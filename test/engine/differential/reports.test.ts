import { describe, expect, test } from "vitest";
import { FIELDS } from "../../../src/model/order.js";
import { REPORT_FIELDS } from "../../../src/model/report-fields.js";
import { createCheckedGate } from "../../support/checked-kernel.js";
import { createReferenceGate } from "../../support/engines.js";
import { outcomeOf } from "../../support/outcomes.js";
import { seeded } from "../../support/random.js";
import { WILD_CONFIG, wildEvents } from "../../support/wild-events.js";
import { WILD_REPORT_VALUES, wildReportRows, withWildReports } from "../../support/wild-reports.js";

const ROUNDS = Number(process.env.DIFFERENTIAL_ROUNDS ?? 24);
const seeds = Array.from({ length: ROUNDS }, (_, seed) => seed);

function gatesFor(seed) {
  const otr = { executions: seed & 1 ? "orders" : "fills", busts: seed & 2 ? "removed" : "kept" };
  return Promise.all([createCheckedGate, createReferenceGate].map((create) => create({ ...WILD_CONFIG, otr })));
}

describe("on execution reports, the kernel and the reference engine agree", () => {
  test.each(seeds)("in tables that may overlap, seed %i", async (seed) => {
    const [kernel, reference] = await gatesFor(seed);
    const random = seeded(seed);
    const [header, ...rows] = wildReportRows(seed, 500);
    const pieces = [
      rows,
      ...Array.from({ length: seed % 3 }, () => rows.slice(random.below(400)).filter(() => random.chance(0.9))),
    ];
    pieces[0] = rows.slice(0, seed % 3 ? 350 : undefined);
    const files = pieces.map((piece, at) => ({ name: `${at}.csv`, source: [header, ...piece].join("\n") }));
    const timeZone = seed % 5 === 0 ? "America/New_York" : undefined;
    if (timeZone) for (const file of files) file.source = file.source.replaceAll("Z,", ",");
    const options = { values: WILD_REPORT_VALUES, skipBadRows: true, timeZone };
    const expected = await outcomeOf(reference, files, options);
    expect(expected.result.events).toBeGreaterThan(30);
    expect(await outcomeOf(kernel, files, options)).toEqual(expected);
  });

  test.each(seeds)("as objects and as columns, seed %i", async (seed) => {
    const [kernel, reference] = await gatesFor(seed);
    const events = withWildReports(wildEvents(seed, 300), seed);
    const expected = await outcomeOf(reference, events, { name: "columns" });
    expect(await outcomeOf(kernel, events, { name: "columns" })).toEqual(expected);
    const columns = Object.fromEntries(
      [...FIELDS, ...REPORT_FIELDS].map((field) => [field, events.map((event) => event[field])]),
    );
    expect(await kernel.scoreColumns(columns)).toEqual(await reference.scoreColumns(columns));
    expect((await kernel.scoreColumns(columns)).result).toEqual(expected.result);
  });

  test.each(seeds)("in a monitor, and on each other's saved state, seed %i", async (seed) => {
    const gates = await gatesFor(seed);
    let monitors = gates.map((gate) => gate.monitor());
    for (const [index, event] of withWildReports(wildEvents(seed, 300), seed).entries()) {
      expect(monitors[0].apply(event), JSON.stringify(event)).toEqual(monitors[1].apply(event));
      if (index % 50 !== 49) continue;
      const state = monitors[0].save();
      expect(state).toEqual(monitors[1].save());
      if (index % 100 === 99)
        monitors = gates.map((gate) => gate.monitor({ state: JSON.parse(JSON.stringify(state)) }));
    }
    expect(monitors[0].result()).toEqual(monitors[1].result());
  });
});
