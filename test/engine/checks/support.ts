import { beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";

const onMain = (symbol, group, fields = {}) => ({ symbol, market: "main", group, ...fields });
const derivative = (symbol, group, fields = {}) => ({
  symbol,
  market: "derivatives",
  group,
  contractSize: "10",
  ...fields,
});

/** One instrument for each kind of rule that no bundled one has. The rates make 1 EUR 400 HUF and 1 USD 320 HUF. */
export const CONFIG = {
  instruments: [
    onMain("BOND", "BGXD", { nominal: "10000" }),
    onMain("BOND_USD", "BBXF", { nominal: "1000", currency: "USD" }),
    onMain("BOND_CHF", "BBXF", { nominal: "1000", currency: "CHF" }),
    onMain("BARE_BOND", "BBXD"),
    onMain("CLOSED_FUND", "BFCD"),
    onMain("OPEN_FUND", "BFOD"),
    onMain("CERT", "BCEI"),
    onMain("TURBO", "BCET"),
    onMain("AUCTIONED", "BQTF", { liquidityBand: 1, dynamicPercent: "10", staticPercent: "10" }),
    onMain("BARE_SHARE", "BEQP"),
    { symbol: "XB", market: "xbond", group: "BCXF", nominal: "10000" },
    derivative("FUTURE", "index_futures"),
    derivative("FX_FUTURE", "currency_futures"),
    derivative("GRAIN", "grain_futures"),
    derivative("OPTION", "single_stock_options"),
    derivative("FX_OPTION", "currency_options"),
    derivative("GRAIN_OPTION", "grain_options"),
    derivative("DECLARED", "index_futures", {
      tick: "0.5",
      dynamicPercent: "5",
      orderTypes: ["limit"],
      validities: ["day", "gtc"],
      maxQty: "500",
    }),
    derivative("BARE_FUTURE", "index_futures", { contractSize: undefined }),
  ],
  rates: { "2025-05-30": { HUF: "400", USD: "1.25" } },
};

/** A Monday in continuous trading, on which every rulebook is in force. */
export const ORDER = { instrument: "OTP", side: "buy", price: "27000", qty: "100", time: "2025-06-02T10:00:00" };

/** What nearly every order here gets, and what has tests of its own. */
const BACKGROUND = ["REFERENCE_PRICE_MISSING", "AUDIT_FIELDS_MISSING", "RULEBOOK_STALE"];

export const codesOf = ({ findings }, ignored = BACKGROUND) =>
  findings
    .map(({ code }) => code)
    .filter((code) => !ignored.includes(code))
    .sort();

/** Runs `define` once for each engine. Its argument gives that engine's gate. */
export function onBothEngines(title, config, define) {
  describe.each(ENGINES)(`${title} on $engine`, ({ createGate }) => {
    let gate = null;
    beforeAll(async () => {
      gate = await createGate({ ...CONFIG, ...config });
    });
    define(() => gate);
  });
}

/** Each row is what differs from `base`, then every code expected. No message may have a gap in either language. */
export function edges(title, { base = {}, config = {}, ignored = BACKGROUND }, rows) {
  onBothEngines(title, config, (gate) => {
    test.each(rows.map(([changes, ...codes]) => [changes, codes]))("%o gets %j", (changes, codes) => {
      for (const language of ["en", "hu"]) {
        const result = gate().check({ ...ORDER, ...base, ...changes }, { language });
        expect(codesOf(result, ignored)).toEqual(codes.toSorted());
        for (const { message, rule } of result.findings) {
          expect(message).not.toMatch(/undefined|[{}]|[ (]\?|: \.$/);
          expect(rule).toMatch(/\d\/.*20\d\d/);
        }
      }
    });
  });
}
