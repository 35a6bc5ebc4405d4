import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { at, DAY, event, flagged, ids, monitorOn, NEXT_DAY, order, restored } from "./support.js";

const RISK = { riskLimits: [{ member: "M1", instrument: "OTP", buy: "5400000" }] };
const count = (monitor) => monitor.otr("M1", "OTP").orderCount;
const open = (monitor) => monitor.risk("M1", "OTP").buy.open;

describe.each(ENGINES)("submit on $engine", ({ createGate }) => {
  test("an order counts at once, and a refused one changes nothing", async () => {
    const monitor = await monitorOn(createGate, RISK);
    expect(["A", "B"].map((id) => monitor.submit(order(id)).verdict)).toEqual(["accept", "accept"]);
    const before = monitor.save();
    expect(flagged(monitor.submit(order("C", { qty: "1" })))).toEqual(["RISK_LIMIT_EXCEEDED"]);
    expect(monitor.submit(order("C", { price: "27001", time: at("00", NEXT_DAY) })).verdict).toBe("reject");
    expect(monitor.save()).toEqual(before);
    expect(monitor.openOrderCount).toBe(2);
    expect(() => monitor.submit(order())).toThrow(expect.objectContaining({ field: "orderId" }));
  });

  test("acknowledgements count nothing, also after a restore", async () => {
    let monitor = await monitorOn(createGate);
    monitor.submit(order("A"));
    monitor.submit(event("modify", "A", { qty: "50" }));
    monitor.submit(event("cancel", "A"));
    monitor = restored(monitor);
    const answers = [{ ...order("A"), event: "new" }, event("modify", "A", { qty: "50" }), event("cancel", "A")];
    expect(answers.map((answer) => monitor.apply(answer).findings)).toEqual([[], [], []]);
    expect([count(monitor), monitor.openOrders(), monitor.save().sent]).toEqual([1 + 2 + 1, [], undefined]);
    monitor.apply(answers[0]);
    expect(count(monitor)).toBe(5);
  });

  test("a refused change puts a quote's empty side back, also after a restore", async () => {
    let monitor = await monitorOn(createGate, RISK);
    const quote = { type: "quote", price: "27000", qty: "10", askPrice: "27100" };
    monitor.apply(event("new", "Q", { ...quote, askQty: "0" }));
    monitor.submit(event("modify", "Q", { ...quote, askQty: "30" }), { override: true });
    monitor = restored(monitor);
    monitor.apply(event("reject", "Q"));
    const { buy, sell } = monitor.risk("M1", "OTP");
    expect([buy.open, sell.open]).toEqual([String(10 * 27_000), "0"]);
  });

  test("an acknowledgement that comes after the last fill does not open the order again", async () => {
    const monitor = await monitorOn(createGate);
    monitor.submit(order("A"));
    monitor.apply(event("fill", "A", { qty: "100" }));
    monitor.apply({ ...order("A"), event: "new" });
    expect([count(monitor), monitor.openOrders()]).toEqual([1, []]);
  });

  test("a refused entry is freed", async () => {
    const monitor = await monitorOn(createGate, { ...RISK, controls: [{ maxOpenValueHuf: "2700000" }] });
    monitor.submit(order("A"));
    monitor.apply(event("reject", "A", { reason: "entry" }));
    expect([count(monitor), open(monitor), monitor.openOrders()]).toEqual([0, "0", []]);
    expect(monitor.submit(order("B")).verdict).toBe("accept");
  });

  test("a refused change leaves the order as it was, less what has traded", async () => {
    const monitor = await monitorOn(createGate);
    monitor.submit(order("A"));
    monitor.submit(event("modify", "A", { qty: "40", price: "26990" }));
    monitor.apply(event("fill", "A", { qty: "10" }));
    const next = restored(monitor);
    next.apply(event("reject", "A"));
    expect(next.openOrders()).toMatchObject([{ qty: "90", price: "27000" }]);
  });

  test("a fill that beats a cancel is valued, and a refused cancel opens the rest again", async () => {
    const monitor = await monitorOn(createGate, RISK);
    monitor.submit(order("A", { trader: "T1" }));
    monitor.submit(event("cancel", "A"));
    expect(flagged(monitor.apply(event("fill", "A", { qty: "30" })))).toEqual([]);
    monitor.apply(event("reject", "A"));
    expect(monitor.risk("M1", "OTP").buy).toMatchObject({ net: "810000", open: "1890000" });
    expect(monitor.halt({ trader: "T1" })).toMatchObject([{ orderId: "A", qty: "70" }]);
  });

  test("an override records a rejected order with all that it uses", async () => {
    const monitor = await monitorOn(createGate, RISK);
    expect(flagged(monitor.submit(order("A", { qty: "300" }), { override: true }))).toEqual(["RISK_LIMIT_EXCEEDED"]);
    expect([count(monitor), open(monitor)]).toEqual([1, "8100000"]);
  });

  test("onEvent gets what counted", async () => {
    const kinds = [];
    const monitor = await monitorOn(createGate, {}, { onEvent: ({ event: kind }) => kinds.push(kind) });
    monitor.submit(order("A"));
    monitor.submit(order("B", { qty: "0" }));
    monitor.apply({ ...order("A"), event: "new" });
    monitor.apply(event("fill", "A"));
    expect(kinds).toEqual(["new", "fill"]);
  });
});

describe.each(ENGINES)("cancels and the ratios on $engine", ({ createGate }) => {
  // With a minimum of 1 and no trade, a maximum of 9 allows 10 orders, and 80 % of it is passed by the ninth.
  const TEN = { instruments: [{ symbol: "OTP", otrCount: { minimum: 1, max: 9, marketMakerMax: 9 } }] };

  test("check and apply warn at the same events, cancels included", async () => {
    const monitor = await monitorOn(createGate, TEN);
    const events = ["A", "B", "C", "D", "E", "F"].flatMap((id) => [
      { ...order(id), event: "new" },
      event("cancel", id),
    ]);
    const codes = events.map((each) => [flagged(monitor.check(each)), flagged(monitor.apply(each))].map(String));
    const expected = [...Array(8).fill(""), ...Array(2).fill("OTR_NEAR_LIMIT"), ...Array(2).fill("OTR_LIMIT_EXCEEDED")];
    expect(codes).toEqual(expected.map((code) => [code, code]));
    expect(flagged(monitor.apply(event("fill", "X", { qty: "1" })))).toEqual([]);
  });

  test("nothing refuses a cancel, not even a raised severity", async () => {
    const monitor = await monitorOn(createGate, { ...TEN, severity: { OTR_NEAR_LIMIT: "reject" } });
    for (const id of "ABCDEFGH") monitor.submit(order(id));
    expect(monitor.submit(order("I")).verdict).toBe("reject");
    expect(monitor.submit(event("cancel", "A"))).toMatchObject({
      verdict: "warn",
      findings: [{ code: "OTR_NEAR_LIMIT" }],
    });
    expect(count(monitor)).toBe(9);
  });

  test("the headroom keeps back what cancelling the open orders takes", async () => {
    const monitor = await monitorOn(createGate);
    const left = (from = monitor) => [from.otr("M1", "OTP").ordersLeft, Number(from.otr("M1", "OTP").volumeLeft)];
    const [orders, volume] = left();
    monitor.submit(order("A"));
    monitor.submit(order("Q", { type: "quote", side: undefined, askPrice: "27010", askQty: "50" }));
    monitor.submit(order("F", { tif: "fok" }));
    // Entries and cancels: the order 1 + 1 and 100 + 100, the quote 2 + 2 and 150 + 150, the FOK order 1 and 100.
    const expected = [orders - 7, volume - 600];
    expect([left(), left(restored(monitor))]).toEqual([expected, expected]);
    for (const id of "AQF") monitor.apply(event("cancel", id));
    expect(left()).toEqual(expected);
  });
});

describe.each(ENGINES)("days on $engine", ({ createGate }) => {
  async function yesterday() {
    const monitor = await monitorOn(createGate, { controls: [{ maxOpenValueHuf: "5400000" }] });
    monitor.submit(order("day"));
    monitor.submit(order("gtc", { tif: "gtc" }));
    return restored(monitor);
  }

  test("a restored monitor keeps its member, and rolls when told the time", async () => {
    const monitor = await yesterday();
    expect([monitor.member, monitor.day]).toEqual(["M1", DAY]);
    expect(flagged(monitor.check(order("B", { time: undefined })))).toEqual(["OPEN_VALUE_EXCEEDED"]);
    monitor.setTime(at("00", NEXT_DAY));
    expect(ids(monitor.openOrders())).toEqual(["gtc"]);
    expect(monitor.otr("M1", "OTP")).toMatchObject({ day: NEXT_DAY, orderCount: 0 });
    expect(flagged(monitor.submit(order("B", { time: undefined })))).toEqual([]);
    monitor.setTime(DAY);
    expect(monitor.day).toBe(NEXT_DAY);
  });

  test("a look at the next day changes nothing, and an order of that day rolls it", async () => {
    const monitor = await yesterday();
    const next = order("B", { time: at("00", NEXT_DAY) });
    expect(flagged(monitor.check(next))).toEqual([]);
    expect(monitor.headroom(next).risk.buy.open).toBe("2700000");
    expect(flagged(monitor.check(order("B")))).toEqual(["OPEN_VALUE_EXCEEDED"]);
    expect(flagged(monitor.submit(next))).toEqual([]);
    expect(flagged(monitor.submit({ ...next, orderId: "C" }))).toEqual(["OPEN_VALUE_EXCEEDED"]);
  });
});
