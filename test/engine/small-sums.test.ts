import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";

// Rows are worked out in doubles where those are exact. These lie on both sides of that edge.

describe.each(ENGINES)("a row on $engine", ({ createGate }) => {
  async function rowOf(nominal, ...events) {
    const gate = await createGate({ instruments: [{ symbol: "B", market: "main", group: "BGXD", nominal }] });
    const common = { time: "2025-06-02T10:00:00", member: "M", instrument: "B", event: "new" };
    return (await gate.score(events.map((event) => ({ ...common, ...event })))).otr[0];
  }

  test.each([
    ["1", 2n ** 52n - 1n, String(2n ** 52n - 1n)],
    ["1", 2n ** 53n + 1n, String(2n ** 53n + 1n)],
    ["3", 2n ** 52n - 1n, String(3n * (2n ** 52n - 1n))],
    ["0.1", 3n, "0.3"],
  ])("with a nominal of %s, %s pieces have the volume %s", async (nominal, qty, volume) => {
    expect((await rowOf(nominal, { qty })).orderVolume).toBe(volume);
  });

  // The minimum is 10 000, so the ratio is volume / (traded + 10 000) − 1.
  test.each([
    [20_001n, 10_000n, "0.0001"],
    [19_999n, 10_000n, "-0.0001"],
    [29_999n, 20_000n, "0.0000"],
    [2n ** 37n, 0n, "13743894.3472"],
    [2n ** 37n + 1n, 0n, "13743894.3473"],
  ])("a volume of %s with %s traded has the ratio %s", async (qty, traded, ratio) => {
    const fills = traded > 0n ? [{ event: "fill", qty: traded }] : [];
    expect((await rowOf("1", { qty }, ...fills)).volumeRatio).toBe(ratio);
  });
});
