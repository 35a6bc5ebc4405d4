import { describe, expect, test } from "vitest";
import { REMEMBERED_TRADES } from "../../src/model/limits.js";
import { mergeResults } from "../../src/otr/merge.js";
import { ENGINES } from "../support/engines.js";
import { at, entry, sumsOf } from "../support/events.js";

const fill = (qty, cells) => at("fill", { qty, ...cells });
const bust = (qty, cells) => at("reversal", { qty, ...cells });
const correct = (qty) => at("correction", { qty });
const TOMORROW = { time: "2025-06-03T10:00:00" };
const twoFills = [entry({ tif: "gtc" }), fill("30"), fill("20")];
const tradesOf = ({ otr }) => otr.map(({ tradeCount, tradeVolume }) => `${tradeCount} of ${tradeVolume}`).join(", ");
const mentions = ({ notices }, pattern) => notices.filter((notice) => pattern.test(notice));

/** The events, the trades under `removed`, and how many busts match nothing. */
const CASES = [
  ["a bust by its quantity", [...twoFills, bust("30")], "1 of 20", 0],
  ["one with no quantity takes the latest", [...twoFills, bust()], "1 of 30", 0],
  ["both", [...twoFills, bust(), bust()], "0 of 0", 0],
  ["the same one twice", [...twoFills, bust("30"), bust("30")], "1 of 20", 1],
  ["a quantity that never traded", [...twoFills, bust("31")], "2 of 50", 1],
  ["another order's", [...twoFills, bust("30", { orderId: "2" })], "2 of 50", 1],
  ["a closed order's", [entry(), fill("100"), bust("100")], "0 of 0", 0],
  ["an unseen order's", [fill("5"), bust("5")], "0 of 0", 0],
  ["yesterday's", [...twoFills, fill("10", TOMORROW), bust("30", TOMORROW)], "2 of 50, 1 of 10", 1],
  ["a correction down", [...twoFills, correct("5")], "2 of 35", 0],
  ["a correction up", [...twoFills, correct("25")], "2 of 55", 0],
  ["one to nothing", [...twoFills, correct("0")], "1 of 30", 0],
  ["one of the price", [...twoFills, correct()], "2 of 50", 0],
  ["a bust of a corrected trade", [...twoFills, correct("5"), bust("5")], "1 of 30", 0],
];

// 80 million entered and cancelled: 160 000 000 / 1000 − 1 is past 100 000, and 160 000 000 / 6000 − 1 is not.
const large = (cells) => entry({ price: "16", qty: "80000000", ...cells });
const SAVED_BY_A_BUST = [large(), fill("5000"), bust("5000"), at("cancel", { qty: "80000000" })];

describe.each(ENGINES)("busts and corrections on $engine", async ({ engine, createGate }) => {
  const kept = await createGate();
  const removed = await createGate({ otr: { busts: "removed" } });

  test.each(CASES)("%s", async (_, events, trades, unmatched) => {
    const result = await removed.score(events);
    expect(tradesOf(result)).toBe(trades);
    expect(mentions(result, /match no trade.*: 1\./)).toHaveLength(unmatched);
    const asReported = events.filter(({ event }) => event === "new" || event === "fill");
    expect(sumsOf(await kept.score(events))).toBe(sumsOf(await kept.score(asReported)));
  });

  test.each(CASES)("%s, in a monitor that is saved after each event", (_, events, trades) => {
    let monitor = removed.monitor();
    for (const event of events) {
      monitor.apply(event);
      monitor = removed.monitor({ state: JSON.parse(JSON.stringify(monitor.save())) });
    }
    expect(tradesOf(monitor.result())).toBe(trades);
  });

  test.each([
    [[bust("30")], "1 of 20"],
    [[bust("20")], "1 of 30"],
    [[bust(), bust()], "0 of 0"],
    [[bust(), bust(), fill("7")], "1 of 7"],
  ])("an order that counts once does so while any of its trades stands: %#", async (later, trades) => {
    const gate = await createGate({ otr: { busts: "removed", executions: "orders" } });
    expect(tradesOf(await gate.score([...twoFills, ...later]))).toBe(trades);
  });

  test("under `kept` a notice names the row that would breach, and under `removed` it does", async () => {
    const [first, second] = [await kept.score(SAVED_BY_A_BUST), await removed.score(SAVED_BY_A_BUST)];
    expect(first).toMatchObject({ otr: [{ breach: false }], options: { busts: "kept" } });
    expect(mentions(first, /2025-06-02.*"M1" would breach in "OTP"/)).toHaveLength(1);
    expect(second).toMatchObject({ otr: [{ breach: true }], options: { busts: "removed" } });
    expect(mentions(second, /would breach/)).toEqual([]);
    expect(mentions(await kept.score([...twoFills, bust()]), /would breach/)).toEqual([]);
  });

  test("a bust leaves the net position of a risk limit as it was", () => {
    const monitor = removed.monitor();
    for (const event of [entry(), fill("100"), bust("100")]) monitor.apply(event);
    expect(monitor.risk("M1", "OTP").buy.net).toBe("2700000");
  });

  test("results merge only under one reading, and one with none was made with `kept`", async () => {
    const [first, second] = [await kept.score([entry()]), await removed.score([entry(TOMORROW)])];
    expect(() => mergeResults([first, second])).toThrow(/busts/);
    const older = { ...second, options: { executions: "fills", modifyVolume: "weighted" } };
    expect(mergeResults([first, older]).otr).toHaveLength(2);
  });

  test("the notice follows rows that are added up", async () => {
    const busted = await kept.score([large(), fill("5000"), bust("5000")]);
    const added = (results) => mentions(mergeResults(results, { add: true }), /would breach/).length;
    expect([added([busted]), added([busted, await kept.score([large({ orderId: "2" })])])]).toEqual([0, 1]);
    expect(added([await kept.score(SAVED_BY_A_BUST), await kept.score([fill("5000")])])).toBe(0);
  });

  test.runIf(engine === "wasm").each([
    [REMEMBERED_TRADES - 1, 0],
    [REMEMBERED_TRADES, 1],
  ])("after %i later trades, %i busts are unmatched", async (later, unmatched) => {
    const row = (event, id) => `2025-06-02T10:00:00,M1,OTP,${event},${id},1\n`;
    const fills = Array.from({ length: later }, (_, id) => row("fill", id)).join("");
    const rows = [row("fill", "A"), row("fill", "B"), row("reversal", "A"), fills, row("reversal", "B")];
    const result = await removed.score(`time,member,instrument,event,order_id,qty\n${rows.join("")}`);
    expect(result.otr[0].tradeCount).toBe(later + unmatched);
  });
});
