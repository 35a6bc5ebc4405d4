import { describe, expect, test } from "vitest";
import { CODES } from "../../../src/model/codes.js";
import { createCheckedGate } from "../../support/checked-kernel.js";
import { createReferenceGate } from "../../support/engines.js";
import { inChunks, outcomeOf } from "../../support/outcomes.js";
import { seeded } from "../../support/random.js";
import { toCsv, WILD_CONFIG, wildEvents, wildOrder } from "../../support/wild-events.js";

const ROUNDS = Number(process.env.DIFFERENTIAL_ROUNDS ?? 24);
/** They reach a quote with an empty side, and a late change to an order that a restored monitor has ended. */
const RARE_SEEDS = [195, 601, 948];
const seeds = [...new Set([...Array(ROUNDS).keys(), ...RARE_SEEDS])];
const reached = new Set();

/** Each seed takes another mix of the options. */
function configFor(seed) {
  const otr = {
    executions: seed & 1 ? "orders" : "fills",
    modifyVolume: seed & 2 ? "replace" : "weighted",
    busts: seed % 3 ? "removed" : "kept",
  };
  return {
    ...WILD_CONFIG,
    otr,
    riskPrice: seed % 5 ? "reference" : "limit",
    lisMaxLimits: !(seed & 4),
    accounts: seed & 8 ? undefined : WILD_CONFIG.accounts,
  };
}

const CONTROLS = [
  { member: "M1", maxMessages: { count: 5, seconds: 3600 }, collarPercent: "1.5" },
  { member: "M2", maxExecutions: { count: 3, seconds: 86_400 } },
  { trader: "T1", collarPercent: "1" },
  { member: "M2", instruments: ["OTP", "MOL"] },
  { instrument: "OTP", maxOpenValueHuf: "10000000" },
];

const gatesFor = (config) => Promise.all([createCheckedGate(config), createReferenceGate(config)]);

function agree(fromKernel, fromReference, input) {
  expect(fromKernel, JSON.stringify(input)).toEqual(fromReference);
  for (const { code } of fromKernel.findings) reached.add(code);
}

describe("the kernel and the reference engine agree", () => {
  test.each(seeds)("on single orders, seed %i", async (seed) => {
    const [kernel, reference] = await gatesFor(configFor(seed));
    const random = seeded(seed);
    const options = { language: seed % 3 ? "en" : "hu" };
    for (let count = 0; count < 500; count++) {
      const order = wildOrder(random);
      agree(kernel.check(order, options), reference.check(order, options), order);
    }
  });

  test.each(seeds)("on a log, however it is written and cut, seed %i", async (seed) => {
    const [kernel, reference] = await gatesFor(configFor(seed));
    const events = wildEvents(seed, 700);
    const csv = toCsv(events, { lineEnd: ["\n", "\r\n", "\r"][seed % 3], quoteAll: seed % 5 === 0 });
    const expected = await outcomeOf(reference, csv);
    expect(expected.result.events).toBeGreaterThan(500);

    const random = seeded(seed);
    const chunks = inChunks(new TextEncoder().encode(csv), () => 1 + random.below(random.pick([3, 100, 50_000])));
    expect(await outcomeOf(kernel, csv)).toEqual(expected);
    expect(await outcomeOf(kernel, chunks)).toEqual(expected);
    // Events are counted from 1, where the table has a header, and line breaks in some cells.
    const lineAfter = (count) =>
      toCsv(events.slice(0, count))
        .trimEnd()
        .split(/\r\n?|\n/).length + 1;
    const eventOn = (line) => events.findIndex((_, index) => lineAfter(index) === Number(line)) + 1;
    const notices = expected.result.notices.map((text) => text.replace(/(?<=on line )\d+/, eventOn));
    expect(await kernel.score(events)).toEqual({ ...expected.result, notices });
  });

  test.each(seeds)("in a monitor, and on each other's saved state, seed %i", async (seed) => {
    const gates = await gatesFor(configFor(seed));
    let monitors = gates.map((gate) => gate.monitor());
    const onBoth = (call, input) => agree(call(monitors[0]), call(monitors[1]), input);
    for (const [index, event] of wildEvents(seed + 1000, 400).entries()) {
      if (event.event === "modify" || (event.event === "new" && event.side))
        onBoth((monitor) => monitor.check(event), event);
      onBoth((monitor) => monitor.apply(event), event);
      if (index % 50 !== 49) continue;
      for (const monitor of monitors)
        monitor.setRiskLimit({ member: "M2", instrument: "OTP", buy: String(index * 1e6) });
      const [first, second] = monitors.map((monitor) => [
        monitor.risk("M1", "OTP"),
        monitor.otr("M1", "OTP"),
        monitor.save(),
      ]);
      expect(first).toEqual(second);
      if (index % 100 === 99)
        monitors = gates.map((gate) => gate.monitor({ state: JSON.parse(JSON.stringify(first[2])) }));
    }
    expect(monitors[0].result()).toEqual(monitors[1].result());
  });

  test.each(seeds)("under controls, with orders submitted and prices moving, seed %i", async (seed) => {
    const gates = await gatesFor({ ...configFor(seed), controls: CONTROLS });
    const events = wildEvents(seed + 2000, 400);
    expect(await outcomeOf(gates[0], toCsv(events))).toEqual(await outcomeOf(gates[1], toCsv(events)));
    const random = seeded(seed);
    let monitors = gates.map((gate) => gate.monitor({ now: () => 0 }));
    const onBoth = (call, input) => agree(call(monitors[0]), call(monitors[1]), input);
    for (const [index, event] of events.entries()) {
      const isSent =
        event.orderId && (["modify", "cancel"].includes(event.event) || (event.event === "new" && event.side));
      if (isSent && random.below(3) > 0) onBoth((monitor) => monitor.submit(event), event);
      if (random.below(3) > 0) onBoth((monitor) => monitor.apply(event), event);
      if (index % 50 !== 49) continue;
      const lastPrice = String(26_000 + random.below(2000));
      for (const gate of gates) gate.setPrices([{ instrument: "OTP", lastPrice }]);
      const [first, second] = monitors.map((monitor) => [monitor.resume({ member: "M2" }), monitor.save()]);
      expect(first).toEqual(second);
      monitors = gates.map((gate) => gate.monitor({ state: JSON.parse(JSON.stringify(first[1])), now: () => 0 }));
      expect({ ...monitors[0].save(), trades: [] }).toEqual({ ...first[1], trades: [] });
    }
    const own = { member: "M9", instrument: "OTP", capacity: "proprietary", price: "27000", qty: "1" };
    for (const side of ["buy", "sell"])
      onBoth((monitor) => monitor.submit({ ...own, side, orderId: side }, { override: true }), side);
  });

  test("and between them these cases reach every code that an order can get", () => {
    expect(CODES.filter((code) => !reached.has(code))).toEqual(["ACCOUNTABILITY_LEVEL_EXCEEDED"]);
  });
});

test("the engines agree at every boundary of every liquidity band", async () => {
  const instruments = [1, 2, 3, 4, 5, 6].map((band) => ({
    symbol: `B${band}`,
    market: "main",
    group: "BEQP",
    currency: "HUF",
    liquidityBand: band,
  }));
  const [kernel, reference] = await gatesFor({ instruments });
  const edges = [1n, 2n, 5n].flatMap((digit) => [7n, 8n, 9n, 10n, 11n, 12n].map((power) => digit * 10n ** power));
  const steps = [
    0n,
    1n,
    ...[4n, 5n, 6n, 7n, 8n, 9n, 10n].flatMap((power) => [1n, 2n, 5n].map((digit) => digit * 10n ** power)),
  ];
  for (const { symbol } of instruments) {
    for (const units of edges.flatMap((edge) =>
      steps.flatMap((step) => (step < edge ? [edge - step, edge + step] : [])),
    )) {
      const price = String(units)
        .padStart(9, "0")
        .replace(/\d{8}$/, ".$&");
      const order = { instrument: symbol, side: "buy", price, qty: "1" };
      agree(kernel.check(order), reference.check(order), order);
    }
  }
});
