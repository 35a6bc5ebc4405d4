import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";

const DEBT = { market: "main", group: "BGXD", currency: "HUF" };
const CONFIG = {
  instruments: [
    { symbol: "GOV", ...DEBT, nominal: "10000" },
    { symbol: "BARE", ...DEBT },
    { symbol: "CORP", market: "xbond", group: "BCXF", currency: "HUF", nominal: "10000" },
  ],
  marketMakers: [{ member: "MM", instrument: "CORP" }],
};

const on = (day, event, cells) => ({
  time: `${day}T10:00:00`,
  member: "M1",
  instrument: "OTP",
  event,
  orderId: "1",
  ...cells,
});
const at = (event, cells) => on("2025-06-02", event, cells);
const entry = (cells) => at("new", { side: "buy", price: "27000", qty: "100", ...cells });
const quote = (cells) => entry({ type: "quote", side: undefined, askPrice: "27010", askQty: "50", ...cells });
const stop = (type = "stop") => entry({ type, stopPrice: "27000" });
const many = (count, cells) => Array.from({ length: count }, () => entry({ orderId: undefined, qty: "1", ...cells }));
const sumsOf = (row) => [row.orderCount, row.orderVolume, row.tradeCount, row.tradeVolume];
const EXAMPLE = [entry(), at("fill", { qty: "30" }), at("modify", { qty: "120" }), at("cancel")];

const WEIGHTS = [
  ["new, fill, modify, cancel", EXAMPLE, [4, "460", 1, "30"]],
  ...["stop", "trailing_stop", "oco"].map((type) => [
    `a ${type}'s modify`,
    [stop(type), at("modify", { qty: "10" })],
    [2, "110", 0, "0"],
  ]),
  [
    "a triggered stop is a limit order",
    [stop(), at("trigger"), at("modify", { qty: "10", type: "stop" }), at("trigger")],
    [4, "220", 0, "0"],
  ],
  ["a quote", [quote(), at("modify", { qty: "10", askQty: "20" }), at("cancel")], [8, "240", 0, "0"]],
  ["a quote with no ask quantity", [quote({ askQty: undefined }), at("modify", { qty: "10" })], [6, "240", 0, "0"]],
  [
    "a fill takes one side of a quote",
    [quote(), at("fill", { side: "sell", qty: "50" }), at("cancel")],
    [4, "250", 1, "50"],
  ],
  ...["fok", "boc", "exchange", "auction", "disconnect", "kill", "expired"].map((reason) => [
    reason,
    [entry(), at("cancel", { reason })],
    [1, "100", 0, "0"],
  ]),
  ["a blank reason on an IOC", [entry({ tif: "ioc" }), at("cancel")], [2, "200", 0, "0"]],
  ["a blank reason on a FOK", [entry({ tif: "fok" }), at("cancel")], [1, "100", 0, "0"]],
  [
    "XBond has no IOC row, and counts pieces",
    [entry({ tif: "ioc", instrument: "CORP" }), at("cancel", { instrument: "CORP" })],
    [1, "100", 0, "0"],
  ],
  [
    "main's debt counts nominal",
    [entry({ instrument: "GOV" }), at("fill", { instrument: "GOV" })],
    [1, "1000000", 1, "1000000"],
  ],
  ["a refusal leaves the order as it was", [entry(), at("reject", { qty: "5" }), at("cancel")], [2, "200", 0, "0"]],
  [
    "deals are off the book",
    [entry({ type: "lis" }), at("fill"), entry({ type: "negotiated" }), at("cancel")],
    [0, "0", 0, "0"],
  ],
  ["an order that breaks a rule counts", [entry({ price: "27063" })], [1, "100", 0, "0"]],
  ["a fill of nothing is no trade", [entry(), at("fill", { qty: "0" })], [1, "100", 0, "0"]],
  [
    "sums do not wrap",
    [1, 2, 3].map(() => at("modify", { qty: String(2n ** 63n - 1n) })),
    [6, String(6n * (2n ** 63n - 1n)), 0, "0"],
  ],
];

const STATE_FINDINGS = [
  ...["modify", "cancel", "trigger"].map((event) => [`a bare ${event} of no order`, [at(event)], "UNKNOWN_ORDER", 1]),
  ["one with a quantity", [at("cancel", { qty: "5" })], "UNKNOWN_ORDER", undefined],
  ["another member's order", [entry({ member: "M2" }), at("cancel")], "UNKNOWN_ORDER", 1],
  ["another instrument's order", [entry({ instrument: "MOL" }), at("cancel")], "UNKNOWN_ORDER", 1],
  ["its order under an alias", [entry({ instrument: "hu0000061726" }), at("cancel")], "UNKNOWN_ORDER", undefined],
  ["an exhausted order", [entry(), at("fill", { qty: "100" }), at("cancel")], "UNKNOWN_ORDER", 1],
  ["one piece short of that", [entry(), at("fill", { qty: "99" }), at("cancel")], "UNKNOWN_ORDER", undefined],
  ["yesterday's day order", [entry(), on("2025-06-03", "cancel")], "UNKNOWN_ORDER", 1],
  ["yesterday's GTC order", [entry({ tif: "gtc" }), on("2025-06-03", "cancel")], "UNKNOWN_ORDER", undefined],
  [
    "a dated order on its last day",
    [entry({ tif: "gtd", expireDate: "2025-06-03" }), on("2025-06-03", "cancel")],
    "UNKNOWN_ORDER",
    undefined,
  ],
  [
    "and a day later",
    [entry({ tif: "gtd", expireDate: "2025-06-03" }), on("2025-06-04", "cancel")],
    "UNKNOWN_ORDER",
    1,
  ],
  ["an open id again", [entry(), entry()], "DUPLICATE_ORDER_ID", 1],
  ["a closed id again", [entry(), at("cancel"), entry()], "DUPLICATE_ORDER_ID", undefined],
  ["a quote again", [quote(), quote()], "DUPLICATE_ORDER_ID", undefined],
  [
    "ids that differ in their last byte",
    ["a", "b"].map((end) => entry({ orderId: "x".repeat(4095) + end })),
    "DUPLICATE_ORDER_ID",
    undefined,
  ],
  ...[["99"], ["100"], ["101", 1]].map(([qty, count]) => [
    `a fill of ${qty}`,
    [entry(), at("fill", { qty })],
    "OVERFILL",
    count,
  ]),
  [
    "a modify is checked with its order's cells",
    [entry({ price: "27063" }), at("modify", { qty: "5" })],
    "PRICE_OFF_TICK",
    2,
  ],
  ["a modify of an unseen order lacks nothing", [at("modify", { qty: "5" })], "PRICE_MISSING", undefined],
  ["but cannot be valued", [at("modify", { qty: "5" })], "VALUE_UNKNOWN", 1],
];

describe.each(ENGINES)("order-to-trade ratios on $engine", async ({ createGate }) => {
  const gate = await createGate(CONFIG);
  const rowOf = async (events, otr) => (await (otr ? await createGate({ otr }) : gate).score(events)).otr[0];

  test.each(WEIGHTS)("%s", async (_, events, sums) => {
    expect(sumsOf(await rowOf(events))).toEqual(sums);
  });

  test.each(STATE_FINDINGS)("%s", async (_, events, code, count) => {
    expect((await gate.score(events)).findings[code]).toBe(count);
  });

  test("the ratios are 4/2 − 1 and 460/1030 − 1", async () => {
    expect(await gate.score(EXAMPLE)).toMatchObject({
      format: "tickgate.score/1",
      events: 4,
      findings: { AUDIT_FIELDS_MISSING: 2, REFERENCE_PRICE_MISSING: 2 },
      otr: [{ countRatio: "1.0000", volumeRatio: "-0.5534", countLimit: 20_000, volumeLimit: 100_000, breach: false }],
      options: { executions: "fills", modifyVolume: "weighted" },
    });
  });

  test("replace counts the old and the new quantity, but a stop's new one alone", async () => {
    const otr = { modifyVolume: "replace" };
    expect((await rowOf(EXAMPLE, otr)).orderVolume).toBe("410");
    expect((await rowOf([stop(), at("modify", { qty: "10" })], otr)).orderVolume).toBe("110");
    expect((await rowOf([quote(), at("modify", { qty: "1", askQty: "2" })], otr)).orderVolume).toBe("303");
  });

  test("under `orders` an order trades once a day, seen or not", async () => {
    const fills = (day) => ["1", "1", "unseen", "unseen"].map((orderId) => on(day, "fill", { orderId, qty: "1" }));
    const ordersGate = await createGate({ otr: { executions: "orders" } });
    const { otr } = await ordersGate.score([entry({ tif: "gtc" }), ...fills("2025-06-02"), ...fills("2025-06-03")]);
    expect(otr.map(({ tradeCount, tradeVolume }) => [tradeCount, tradeVolume])).toEqual([
      [2, "4"],
      [2, "4"],
    ]);
  });

  test.each([
    [20_001, "OTP", "M1", false],
    [20_002, "OTP", "M1", true],
    [1000, "CORP", "M1", false],
    [1001, "CORP", "M1", false],
    [1002, "CORP", "M1", true],
    [5001, "CORP", "MM", false],
    [5002, "CORP", "MM", true],
  ])("%i orders in %s by %s with no trade: breach %s", async (count, instrument, member, breach) => {
    expect(await rowOf(many(count, { instrument, member }))).toMatchObject({ breach, marketMaker: member === "MM" });
  });

  test.each([
    ["100000999", "99999.9990", false],
    ["100001000", "100000.0000", false],
    ["100001001", "100000.0010", true],
  ])("a volume of %s over the minimum of 1000 is %s: breach %s", async (qty, volumeRatio, breach) => {
    expect(await rowOf([entry({ qty })])).toMatchObject({ volumeRatio, breach });
  });

  test("a breach is judged before rounding, and halves round away from zero", async () => {
    const traded = (ordered) => rowOf([entry({ qty: ordered }), at("fill", { orderId: "2", qty: "99000" })]);
    expect(await traded("10000100001")).toMatchObject({ volumeRatio: "100000.0000", breach: true });
    expect((await traded("100005")).volumeRatio).toBe("0.0001");
    expect((await traded("99995")).volumeRatio).toBe("-0.0001");
    expect((await traded("99996")).volumeRatio).toBe("0.0000");
  });

  test("what cannot be judged is null, and a notice says why", async () => {
    const { otr, notices } = await gate.score([entry({ instrument: "BARE" }), entry({ instrument: "NOPE" })]);
    expect(otr).toMatchObject([
      { instrument: "BARE", orderVolume: "100", countRatio: "0.0000", volumeRatio: null, breach: null },
      { instrument: "NOPE", orderVolume: "100", market: null, countRatio: null, countLimit: null, breach: null },
    ]);
    expect(notices.slice(0, 2)).toEqual([expect.stringContaining('"NOPE"'), expect.stringContaining('"BARE"')]);
  });

  test("the fourth breach day of a year is fined, once however many instruments breach", async () => {
    const days = ["2025-06-02", "2025-06-03", "2025-06-04", "2025-06-05", "2026-01-05"];
    const events = days.flatMap((day) =>
      ["SAP", "BMW", "OTP"].map((instrument) => on(day, "new", { instrument, qty: "200000000" })),
    );
    const actions = (await gate.score(events)).sanctions.map(
      ({ market, breachDay, action, fineHuf }) => `${market} ${breachDay} ${action} ${fineHuf}`,
    );
    const grace = (day) => [`beta ${day} warning 0`, `main ${day} recorded 0`];
    expect(actions).toEqual([...[1, 2, 3].flatMap(grace), "beta 4 fine 100000", "main 4 sanctionable 0", ...grace(1)]);
  });
});
