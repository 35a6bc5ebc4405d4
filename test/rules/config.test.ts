import { describe, expect, test } from "vitest";
import { ConfigError } from "../../src/model/errors.js";
import { createCatalog } from "../../src/rules/catalog/catalog.js";
import { parseConfig, parseConfigPart } from "../../src/rules/config/index.js";
import { BUNDLED_RULEBOOKS } from "../../src/rules/rulebooks/index.js";

function issuesOf(config) {
  try {
    parseConfig(config);
    return [];
  } catch (error) {
    expect(error).toBeInstanceOf(ConfigError);
    return error.issues;
  }
}

const pathsOf = (config) => issuesOf(config).map(({ path }) => path);
const onOtp = (fields) => ({ instruments: [{ symbol: "OTP", ...fields }] });
const xtend = () => JSON.parse(JSON.stringify(BUNDLED_RULEBOOKS.find(({ market }) => market === "xtend")));

test("every fault is reported at once, those of form and those of reference alike", () => {
  const config = {
    instruments: [
      { symbol: "A", market: "main", group: "ZZZZ", nominal: "-1", colour: 1, size: 2 },
      { symbol: "B" },
      5,
    ],
    prices: [{ instrument: "OTPP", lastPrice: "1,5" }],
    marketMakers: [{ member: "M1", instrument: "A" }, { instrument: "NOPE" }],
    rates: { yesterday: { HUF: 0 } },
    severty: {},
  };
  expect(pathsOf(config).sort()).toEqual([
    "instruments[0].colour",
    "instruments[0].group",
    "instruments[0].nominal",
    "instruments[0].size",
    "instruments[1].group",
    "instruments[1].market",
    "instruments[2]",
    "marketMakers[1].instrument",
    "marketMakers[1].member",
    "prices[0].instrument",
    "prices[0].lastPrice",
    "rates.yesterday",
    "rates.yesterday.HUF",
    "severty",
  ]);
  expect(() => parseConfig(config)).toThrow(/severty: unknown key; did you mean "severity"\?/);
  expect(() => parseConfig(config)).toThrow(/unknown instrument "OTPP"; did you mean "OTP"\?/);
});

test.each([
  [null, "(root)"],
  [[], "(root)"],
  [{ instruments: {} }, "instruments"],
  [{ rates: [] }, "rates"],
  [{ otr: [] }, "otr"],
  [{ otr: { executions: "trades" } }, "otr.executions"],
  [{ language: "de" }, "language"],
  [{ otrNearPercent: 80.5 }, "otrNearPercent"],
  [{ severity: { VALUE_ABOVE_MAX: "warn" } }, "severity.VALUE_ABOVE_MAX"],
  [{ severity: { NO_SUCH_CODE: "warn" } }, "severity.NO_SUCH_CODE"],
  [onOtp({ maxValueHuf: "99000000000" }), "instruments[0].maxValueHuf"],
  [onOtp({ liquidityBand: 0 }), "instruments[0].liquidityBand"],
  [onOtp({ liquidityBand: 7 }), "instruments[0].liquidityBand"],
  [onOtp({ liquidityBand: 5, tick: "1" }), "instruments[0].tick"],
  [onOtp({ from: "2025-02-29" }), "instruments[0].from"],
  [onOtp({ tick: "0" }), "instruments[0].tick"],
  [onOtp({ tick: "0.000000001" }), "instruments[0].tick"],
  [onOtp({ tick: 0.1 + 0.2 }), "instruments[0].tick"],
  [onOtp({ tick: "1e2" }), "instruments[0].tick"],
  [onOtp({ nominal: "92233720368.54775808" }), "instruments[0].nominal"],
  [onOtp({ maxQty: 2 ** 53 }), "instruments[0].maxQty"],
  [onOtp({ dynamicPercent: "100.01" }), "instruments[0].dynamicPercent"],
  [onOtp({ dynamicPercent: "2.125" }), "instruments[0].dynamicPercent"],
  [onOtp({ ticks: [{ from: "1", tick: "1" }] }), "instruments[0].ticks"],
  [
    onOtp({
      ticks: [
        { from: 0, tick: 1 },
        { from: 10, tick: 2 },
        { from: 9, tick: 3 },
      ],
    }),
    "instruments[0].ticks",
  ],
  [onOtp({ ticks: [{ from: 0, tick: "x" }] }), "instruments[0].ticks[0].tick"],
  [
    onOtp({
      schedule: [
        { from: "10:00", phases: ["TRADE"] },
        { from: "09:00", phases: ["ENDTR"] },
      ],
    }),
    "instruments[0].schedule",
  ],
  [onOtp({ model: "nonstop" }), "instruments[0].model"],
  [onOtp({ market: "xtend" }), "instruments[0].group"],
  [onOtp({ isin: "HU0000061727" }), "instruments[0].isin"],
  [onOtp({ isin: "HU0000153937" }), "instruments[0].isin"],
  [onOtp({ aliases: ["mtel"] }), "instruments[0].aliases"],
  [{ instruments: [{ symbol: "E", market: "main", group: "BBXF" }] }, "instruments[0].currency"],
  [
    { instruments: [{ symbol: "F", market: "xbond", group: "BCXF", liquidityBand: 1 }] },
    "instruments[0].liquidityBand",
  ],
  [{ instruments: [{ symbol: "G", market: "mian", group: "BEQP" }] }, "instruments[0].market"],
  [{ overrides: [{ market: "beta", group: "BEQP" }] }, "overrides[0].group"],
  [{ prices: [{ instrument: "OTP" }] }, "prices[0]"],
  [{ traderLimits: [{ trader: "T" }] }, "traderLimits[0]"],
  [{ traderLimits: [{ trader: "T", maxQty: "1.5" }] }, "traderLimits[0].maxQty"],
  [{ riskLimits: [{ member: "M", instrument: "OTP", buy: "-1" }] }, "riskLimits[0].buy"],
  [{ suspensions: [{ instrument: "OTP", from: "2025-06-03", to: "2025-06-02" }] }, "suspensions[0].to"],
  [{ calendar: { closed: ["2025-06-02"], open: ["2025-06-02"] } }, "calendar.open[0]"],
  [
    {
      accounts: [
        { account: 1, clientIndicator: "NC" },
        { account: "1", clientIndicator: "NP" },
      ],
    },
    "accounts[1].account",
  ],
  [{ columns: { Ár: "cost" } }, 'columns["Ár"]'],
  [{ values: { side: { V: "purchase" } } }, "values.side.V"],
  [{ values: { price: { none: "" } } }, "values.price"],
])("%j is refused at %s alone", (config, path) => {
  expect(pathsOf(config)).toEqual([path]);
});

test("keys that objects inherit are neither taken nor lost", () => {
  const config = JSON.parse('{ "__proto__": { "instruments": 5 }, "constructor": 1, "rates": { "__proto__": {} } }');
  expect(pathsOf(config).sort()).toEqual(["__proto__", "constructor", "rates"]);
  const catalog = createCatalog({ instruments: [{ symbol: "__proto__", market: "main", group: "BEQP" }] });
  expect([catalog.symbolOf("__proto__"), catalog.symbolOf("constructor")]).toEqual(["__proto__", undefined]);
});

test("a faulty configuration is left as it was given", () => {
  const config = { instruments: [{ symbol: "OTP", tick: "x" }, 5], rulebooks: [{}] };
  const before = structuredClone(config);
  expect(issuesOf(config)).not.toEqual([]);
  expect(config).toEqual(before);
});

test.each([
  ["0010.500", "10.5"],
  [".5", "0.5"],
  [" +7. ", "7"],
  [1.5e-7, "0.00000015"],
  [10n, "10"],
  ["92233720368.54775807", "92233720368.54775807"],
])("the decimal %s becomes %s", (nominal, canonical) => {
  expect(parseConfig(onOtp({ nominal })).instruments[0].nominal).toBe(canonical);
});

test("a parsed configuration parses to itself", () => {
  const parsed = parseConfig({
    rulebooks: [xtend()],
    rates: { "2025-05-30": { huf: 403.6 } },
    accounts: [{ account: 7, clientIndicator: "NC", clientId: "", marketMaking: "1" }],
    values: { book_or_cancel: { I: true } },
  });
  expect(parsed.rates).toEqual({ "2025-05-30": { HUF: "403.6" } });
  expect(parseConfig(parsed)).toEqual(parsed);
});

test("a part may name an instrument that it does not declare", () => {
  const part = { marketMakers: [{ member: "M1", instrument: "LATER" }] };
  expect(parseConfigPart(part)).toEqual(part);
  expect(() => parseConfigPart({ marketMakers: 1 })).toThrow(ConfigError);
});

describe("rulebooks", () => {
  test("each bundled one is valid, and canonical", () => {
    expect(parseConfig({ rulebooks: BUNDLED_RULEBOOKS }).rulebooks).toEqual(BUNDLED_RULEBOOKS);
  });

  test("an edited one has its references checked", () => {
    const book = xtend();
    book.instruments[0].group = "BEQP";
    book.instruments[2].symbol = book.instruments[1].symbol;
    book.instruments[3].aliases = ["OTP"];
    book.defaults.model = "auction";
    expect(pathsOf({ rulebooks: [book] })).toEqual([
      "rulebooks[0].defaults.model",
      "rulebooks[0].instruments[0].group",
      "rulebooks[0].instruments[2].symbol",
      "rulebooks[0].instruments[3].aliases",
    ]);
  });
});
