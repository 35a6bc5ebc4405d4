// The fixtures were written by, or for, the release 81ab093. They never change.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { mergeResults, resultCsv, resultHtml } from "../../src/entries/reports.js";
import { workspace } from "../support/cli.js";
import { ENGINES } from "../support/engines.js";

const text = (name) => readFileSync(new URL(`../fixtures/released/${name}`, import.meta.url), "utf8");
const json = (name) => JSON.parse(text(name));
const codesOf = ({ findings }) => findings.map(({ code }) => code);

describe("a result, tickgate.score/1", () => {
  const stored = json("result.json");
  const { events, findings, otr, sanctions, options, rulebooks } = stored;

  test("opens whole in the library", () => {
    const merged = mergeResults([{ name: "result.json", result: stored }]);
    expect(merged).toMatchObject({ events, findings, otr, sanctions, options, rulebooks });
    expect(merged.notices).toEqual(expect.arrayContaining(stored.notices));
  });

  test("can be shown as it is", () => {
    expect([...resultCsv(stored)].join("").trimEnd().split("\n")).toHaveLength(otr.length + 1);
    expect(resultHtml(stored)).toContain("DEMO2029");
  });

  test("opens whole in `report`", () => {
    const { stdout } = workspace({ "result.json": text("result.json") }).run("report result.json --format json");
    expect(JSON.parse(stdout)).toMatchObject({ events, findings, otr, sanctions });
  });
});

describe.each(ENGINES)("on $engine", ({ createGate }) => {
  const time = "2025-06-02T10:01:00+02:00";

  test("a monitor's state, tickgate.monitor/1, opens whole and goes on", async () => {
    const state = json("monitor-state.json");
    const monitor = (await createGate(json("config.json"))).monitor({ state });
    expect(monitor.save()).toMatchObject(state);
    // 70 shares of order "a" and a bid of 10 are open at 27 000, and 30 have been bought.
    expect(monitor.risk("M1", "OTP").buy).toMatchObject({ open: "2160000", net: "810000", left: "2430000" });

    monitor.apply({ time, member: "M1", instrument: "OTP", event: "cancel", orderId: "a" });
    // An entry of 100, a quote of 10 and 20, and now the cancel of 70.
    expect(monitor.otr("M1", "OTP")).toMatchObject({ orderCount: 4, orderVolume: "200", tradeVolume: "30" });
    expect(monitor.risk("M1", "OTP").buy.open).toBe("270000");
  });

  test("rulebooks, tickgate.rulebook/1, open whole", async () => {
    // A later date tells them from the bundled ones.
    const rulebooks = json("rulebooks.json").rulebooks.map((book) => ({ ...book, from: "2025-05-05" }));
    const gate = await createGate({ rulebooks });
    for (const book of rulebooks) expect(gate.exportRulebook(book.market, { time })).toEqual(book);
  });

  test("a configuration with every key opens, and applies", async () => {
    const gate = await createGate(json("config.json"));
    const order = { instrument: "OTP", side: "buy", price: "27000", qty: "100", time };
    const mol = { ...order, instrument: "MOL", price: "3000" };
    expect(gate.check(order).verdict).toBe("accept");
    expect(codesOf(gate.check({ ...mol, member: "M1", trader: "T1", qty: "5001" }))).toContain("TRADER_LIMIT_EXCEEDED");
    expect(codesOf(gate.check({ ...order, time: "2025-06-06T10:00:00" }))).toContain("MARKET_CLOSED");
    expect(codesOf(gate.check({ ...order, time: "2025-06-07T10:00:00" }))).not.toContain("MARKET_CLOSED");
    expect(codesOf(gate.check({ ...mol, type: "negotiated", qty: "100000" }))).toContain("NEGOTIATED_SUSPENDED");
    expect(gate.check({ ...order, price: "29000" }).findings).toContainEqual(
      expect.objectContaining({ code: "OUTSIDE_DYNAMIC_CORRIDOR", severity: "reject" }),
    );
    // From 2 000 to 5 000, band 4 has a tick of 2 and band 5 a tick of 1.
    expect(["2025-06-02", "2025-06-03"].map((day) => gate.tickAt("MOL", "3000", { time: day }))).toEqual(["2", "1"]);

    const log = `time,member,Papír,event,order_id,side,price,qty,Megjegyzés\n${time},CHARLIE,OTP,new,a,V,27000,5,x\n`;
    expect(await gate.score(log)).toMatchObject({
      options: { executions: "orders", modifyVolume: "replace" },
      otr: [{ marketMaker: true, orderCount: 1, orderVolume: "5" }],
    });
  });
});
