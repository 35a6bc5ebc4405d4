import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { hasShared, sharedPath } from "../support/shared.js";

const bytesOf = (path) => readFileSync(sharedPath(`data/${path}`));
const jsonOf = (path) => JSON.parse(bytesOf(path).toString());
const lifeCycle = (name) => readFileSync(new URL(`../fixtures/lifecycle/${name}`, import.meta.url), "utf8");

describe.each(ENGINES)("known answers on $engine", ({ createGate }) => {
  test.skipIf(!hasShared)("a real day of order flow", async () => {
    const gate = await createGate(jsonOf("lobster/config.json"));
    const { events, findings, otr } = await gate.score(bytesOf("lobster/amzn-events.csv"));
    expect(events).toBe(57_511);
    expect(findings.PRICE_OFF_TICK).toBe(21_781);
    expect(otr).toMatchObject([
      {
        orderCount: 46_104,
        orderVolume: "4338244",
        tradeCount: 11_419,
        tradeVolume: "810755",
        countRatio: "3.0371",
        volumeRatio: "4.3443",
      },
    ]);
  });

  // The answers come from a separate scorer on exact fractions.
  test.each([
    ["expected-otr.json", {}],
    ["expected-otr-orders-replace.json", { executions: "orders", modifyVolume: "replace" }],
  ])("every event, type and reason: %s", async (expected, otr) => {
    const gate = await createGate({ ...JSON.parse(lifeCycle("config.json")), otr });
    expect((await gate.score(lifeCycle("events.csv"))).otr).toEqual(JSON.parse(lifeCycle(expected)));
  });
});
