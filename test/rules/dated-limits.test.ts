import { describe, expect, test, vi } from "vitest";
import { parseConfig } from "../../src/rules/config/index.js";
import { ENGINES } from "../support/engines.js";
import { entry } from "../support/events.js";

const DAYS = ["2025-06-02", "2025-06-03", "2025-06-04", "2025-06-05"];
const MIDDLE = { from: DAYS[1], to: DAYS[2] };
const PAIR = { member: "M1", instrument: "OTP" };
const on = (day, cells) => entry({ time: `${day}T10:00:00`, orderId: day, ...cells });
const has = ({ findings }, wanted) => findings.some(({ code }) => code === wanted);

describe.each(ENGINES)("dated agreements and limits on $engine", ({ createGate }) => {
  /** The days on which a log's order gets the code. A monitor must say the same beforehand. */
  async function daysWith(code, config, cells) {
    const gate = await createGate(config);
    const events = DAYS.map((day) => on(day, cells));
    const found = [];
    await gate.score(events, { onFindings: (findings) => void found.push(...findings) });
    const days = found.filter((finding) => finding.code === code).map(({ orderId }) => orderId);
    const monitor = gate.monitor();
    const refused = events.filter((event) => [has(monitor.check(event), code), monitor.apply(event)][0]);
    expect(refused.map(({ orderId }) => orderId)).toEqual(days);
    return days;
  }

  test("a breach from before and after an agreement stays one", async () => {
    // 200 000 000 / 1000 − 1 is past the 100 000 of a share, and within a market maker's 1 000 000.
    const gate = await createGate({ marketMakers: [{ ...PAIR, ...MIDDLE }] });
    const { otr } = await gate.score(DAYS.map((day) => on(day, { qty: "200000000" })));
    expect(otr.map(({ marketMaker }) => marketMaker)).toEqual([false, true, true, false]);
    expect(otr.map(({ breach }) => breach)).toEqual([true, false, false, true]);
  });

  test.each([
    [[{ ...MIDDLE, maxQty: "99" }], [DAYS[1], DAYS[2]]],
    [[{ maxQty: "100" }, { member: "M1", from: DAYS[3], maxQty: "99" }], [DAYS[3]]],
    [
      [
        { to: DAYS[0], maxQty: "99" },
        { member: "M1", maxQty: "100" },
      ],
      [DAYS[0]],
    ],
  ])("a trader's limits %j", async (limits, days) => {
    const traderLimits = limits.map((limit) => ({ trader: "T1", ...limit }));
    expect(await daysWith("TRADER_LIMIT_EXCEEDED", { traderLimits }, { trader: "T1" })).toEqual(days);
  });

  test("a risk limit holds from its first day to its last", async () => {
    const riskLimits = [{ ...PAIR, ...MIDDLE, buy: "2699999" }];
    expect(await daysWith("RISK_LIMIT_EXCEEDED", { riskLimits })).toEqual([DAYS[1], DAYS[2]]);
  });

  test("and counts the orders that are open from before it", async () => {
    const riskLimits = [{ ...PAIR, from: DAYS[2], buy: "8100000" }];
    expect(await daysWith("RISK_LIMIT_EXCEEDED", { riskLimits }, { tif: "gtc" })).toEqual([DAYS[3]]);
  });

  test("an order with no time meets today's limits", async () => {
    const gate = await createGate({ traderLimits: [{ trader: "T1", ...MIDDLE, maxQty: "99" }] });
    const refused = DAYS.map((day) => {
      vi.setSystemTime(`${day}T12:00:00Z`);
      return has(
        gate.check({ ...PAIR, side: "buy", price: "27000", qty: "100", trader: "T1" }),
        "TRADER_LIMIT_EXCEEDED",
      );
    });
    vi.useRealTimers();
    expect(refused).toEqual([false, true, true, false]);
  });
});

test.each([
  ["marketMakers", PAIR],
  ["traderLimits", { trader: "T1", maxQty: "1" }],
  ["riskLimits", { ...PAIR, buy: "1" }],
])("%s that end before they start are refused", (key, fields) => {
  expect(() => parseConfig({ [key]: [{ ...fields, from: DAYS[1], to: DAYS[0] }] })).toThrow(`${key}[0].to`);
  expect(parseConfig({ [key]: [{ ...fields, from: DAYS[1], to: DAYS[1] }] })[key]).toHaveLength(1);
});
