import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { sumsOf } from "../../support/fix-messages.js";
import { hasShared, sharedPath } from "../../support/shared.js";

const logsOf = (names) =>
  names.split(" ").map((name) => ({
    name,
    source: readFileSync(new URL(`../../fixtures/fix/${name}`, import.meta.url)),
  }));

const ENTERED_AND_CANCELLED = { OTP: [2, 200, 0, 0] };

/** As order count, order volume, trade count and trade volume. */
const CASES = {
  "session.log dropcopy.log": { NUTEX: [2, 60_000_000, 0, 0] },
  "message-twice.log": { NUTEX: [2, 159_999_600, 1, 400] },
  "other-venue.log": { SAP: [2, 200, 0, 0] },
  "data-field.log": ENTERED_AND_CANCELLED,
  "mass-cancel-listed.log": { OTP: [2, 200, 0, 0], SAP: [1, 100, 1, 100] },
  "mass-cancel-none.log": { OTP: [1, 100, 1, 100] },
  "mass-cancel-refused.log": { OTP: [1, 100, 1, 100] },
  "quote-cancel-by-id.log": { OTP: [4, 40, 0, 0], MOL: [2, 20, 0, 0] },
  "ack-as-fill.log": { OTP: [1, 100, 0, 0] },
  "ioc-expired.log": { OTP: [2, 170, 1, 30] },
  "halt-cancels.log": { OTP: [3, 300, 0, 0] },
  "two-sessions.log": { OTP: [4, 400, 0, 0] },
  "expire-time.log": { OTP: [1, 100, 0, 0] },
  "list-order.log": { OTP: [1, 100, 0, 0] },
  "late-start.log.gz": ENTERED_AND_CANCELLED,
  "semicolon.log": ENTERED_AND_CANCELLED,
  "syslog.log": ENTERED_AND_CANCELLED,
  "mixed-delimiters.log": ENTERED_AND_CANCELLED,
  "line-break.log": ENTERED_AND_CANCELLED,
  "wrapped.log": ENTERED_AND_CANCELLED,
};

describe.each(ENGINES)("sample FIX logs on $engine", async ({ createGate }) => {
  const gate = await createGate();
  const score = (names) => gate.score(logsOf(names));

  test.each(Object.entries(CASES))("%s", async (names, sums) => {
    expect(sumsOf(await score(names))).toEqual(sums);
  });

  test("a drop copy makes no breach, and a trade that is logged twice hides none", async () => {
    const { otr, inputs } = await score("session.log dropcopy.log");
    expect(otr).toMatchObject([{ breach: false }]);
    expect(inputs).toMatchObject([
      { records: 2, used: 2, notUsed: {} },
      { records: 2, used: 0, notUsed: { repeat: 2 } },
    ]);
    expect((await score("message-twice.log")).otr).toMatchObject([{ breach: true }]);
  });

  test("a busted trade hides a breach only where busts are kept, and a notice says so", async () => {
    const kept = await score("bust.log");
    expect(kept.otr).toMatchObject([{ breach: false, tradeVolume: "5000" }]);
    expect(kept.notices.join()).toMatch(/bust.*NUTEX|NUTEX.*bust/);
    const removed = await (await createGate({ otr: { busts: "removed" } })).score(logsOf("bust.log"));
    expect(removed.otr).toMatchObject([{ breach: true, tradeCount: 0, tradeVolume: "0" }]);
  });

  test.each([
    ["two-sessions.log", []],
    ["expire-time.log", []],
    ["list-order.log", ["PRICE_OFF_TICK"]],
  ])("the rejects and warnings of %s", async (name, codes) => {
    const findings = [];
    await gate.score(logsOf(name), { onFindings: (batch) => void findings.push(...batch) });
    expect(findings.map(({ code }) => code)).toEqual(codes);
  });

  test.skipIf(!hasShared)("a real log that holds one session four times counts it once", async () => {
    const { otr } = await gate.score(readFileSync(sharedPath("data/fix/quickfix-logviewer_small.log")));
    // Each of its reports is dated on another day.
    const total = (key) => otr.reduce((sum, row) => sum + Number(row[key]), 0);
    expect(["orderCount", "orderVolume", "tradeCount", "tradeVolume"].map(total)).toEqual([3, 400, 2, 200]);
  });
});
