import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { allCodes, at, event, flagged, ids, monitorOn, NEXT_DAY, order, PRICES, restored } from "./support.js";

const ALGORITHM = {
  capacity: "proprietary",
  executionQualifier: "22",
  executionId: "77",
  investmentQualifier: "22",
  investmentId: "77",
};
const CLIENT = { capacity: "agent", clientId: "12345" };
const OWN = { capacity: "proprietary", investmentQualifier: "24", investmentId: "55" };

describe.each(ENGINES)("on $engine", ({ createGate }) => {
  const under = (...controls) => monitorOn(createGate, { controls });
  const gateUnder = (...controls) => createGate({ prices: PRICES, controls });

  describe("maxMessages", () => {
    const TWO_A_SECOND = { maxMessages: { count: 2, seconds: 1 } };

    test.each([
      ["01.249999999", ["MESSAGE_LIMIT_EXCEEDED"]],
      ["01.25", []],
      ["01.250000001", []],
      // A time that steps back gains nothing.
      ["00", ["MESSAGE_LIMIT_EXCEEDED"]],
    ])("after messages at 0.25 and 0.5 s, one at %s gets %j", async (seconds, codes) => {
      const monitor = await under(TWO_A_SECOND);
      monitor.submit(order("A", { time: at("00.25") }));
      monitor.submit(order("B", { time: "2025-06-02T08:00:00.5Z" }));
      for (const each of [restored(monitor), monitor])
        expect(flagged(each.submit(order("C", { time: at(seconds) })))).toEqual(codes);
    });

    test("refusals, acknowledgements, fills and the exchange's cancels do not count", async () => {
      const monitor = await under(TWO_A_SECOND);
      monitor.submit(order("A"));
      monitor.submit(order("B", { price: "27001" }));
      monitor.check(order("B"));
      monitor.apply({ ...order("A"), event: "new" });
      monitor.apply(event("fill", "A", { qty: "1" }));
      monitor.apply(event("cancel", "A", { reason: "exchange" }));
      expect(["C", "D"].map((id) => monitor.submit(order(id)).verdict)).toEqual(["accept", "reject"]);
    });

    test("a cancel counts for its order's trader, and is never refused", async () => {
      const monitor = await under({ trader: "T1", ...TWO_A_SECOND });
      for (const id of "AB") monitor.submit(order(id, { trader: "T1" }));
      expect(flagged(monitor.submit(event("modify", "A", { qty: "1" })))).toEqual(["MESSAGE_LIMIT_EXCEEDED"]);
      expect(monitor.submit(event("cancel", "A", { time: at("00.9") })).verdict).toBe("accept");
      monitor.apply(event("cancel", "B", { time: at("00.9") }));
      expect(monitor.submit(order("C", { trader: "T1", time: at("01.8") })).verdict).toBe("reject");
      expect(monitor.submit(order("C", { trader: "T2", time: at("01.8") })).verdict).toBe("accept");
    });

    test("orders with no time go by the clock", async () => {
      let now = Date.parse("2025-06-02T08:00:00Z");
      const monitor = await monitorOn(createGate, { controls: [TWO_A_SECOND] }, { now: () => now });
      const verdicts = [0, 0, 999, 1].map((ms, index) => {
        now += ms;
        return monitor.submit(order(`O${index}`, { time: undefined })).verdict;
      });
      expect(verdicts).toEqual(["accept", "accept", "reject", "accept"]);
    });
  });

  describe("maxExecutions", () => {
    async function afterFills(...times) {
      let monitor = await under({ algorithm: 77, maxExecutions: { count: 3, seconds: 10 } });
      monitor.submit(order("A", ALGORITHM));
      for (const seconds of times) {
        monitor.apply(event("fill", "A", { qty: "1", time: at(seconds) }));
        monitor = restored(monitor);
      }
      return monitor;
    }

    test.each([
      [["00", "05"], 0],
      [["00", "05", "09.999"], 1],
      [["00", "05", "10"], 0],
    ])("fills at %j make %i halts", async (times, halts) => {
      expect((await afterFills(...times)).halts()).toHaveLength(halts);
    });

    test("the halt lasts until resume, and the count then starts again", async () => {
      const monitor = await afterFills("00", "01", "02");
      expect(monitor.halts()).toEqual([{ algorithm: "77", cause: "maxExecutions" }]);
      expect(flagged(monitor.check(order("B", { ...ALGORITHM, time: at("00", NEXT_DAY) })))).toEqual([
        "TRADING_HALTED",
      ]);
      expect(flagged(monitor.check(order("B", { ...ALGORITHM, executionQualifier: "24" })))).toEqual([]);
      expect(monitor.resume({ algorithm: "77" })).toBe(true);
      monitor.apply(event("fill", "A", { qty: "1", time: at("03") }));
      expect(flagged(monitor.submit(order("B", ALGORITHM)))).toEqual([]);
    });
  });

  describe("collarPercent", () => {
    // 2 % of 27 000 is 540.
    test.each([
      ["buy", "27540", undefined],
      ["buy", "27550", "27540"],
      ["sell", "27550", "27540"],
      ["sell", "26460", undefined],
      ["buy", "26450", "26460"],
      ["buy", "27540.000000001", "27540"],
    ])("to %s at %s is past %s", async (side, price, limit) => {
      const monitor = await under({ collarPercent: "5" }, { collarPercent: "2" });
      for (const result of [monitor.gate.check(order("", { side, price })), monitor.check(order("A", { side, price }))])
        expect(result.findings.find(({ code }) => code === "PRICE_COLLAR_EXCEEDED")?.limit).toBe(limit);
    });

    test("holds for a quote's ask and a change, and not for a market order", async () => {
      const monitor = await under({ trader: "T1", collarPercent: "2" });
      const quote = order("Q", { trader: "T1", type: "quote", askPrice: "27550" });
      expect(monitor.check(quote).findings[0]).toMatchObject({ code: "PRICE_COLLAR_EXCEEDED", field: "askPrice" });
      monitor.submit(order("A", { trader: "T1" }));
      expect(flagged(monitor.submit(event("modify", "A", { price: "27550" })))).toEqual(["PRICE_COLLAR_EXCEEDED"]);
      expect(flagged(monitor.submit(order("M", { trader: "T1", type: "market", price: undefined })))).toEqual([]);
    });

    test("holds in a log, for a change by its order's client too, in columns and in FIX", async () => {
      const gate = await gateUnder({ client: "12345", collarPercent: "2", maxOpenValueHuf: "1" });
      const events = [
        { ...order("A", { ...CLIENT, price: "27540" }), event: "new" },
        event("modify", "A", { price: "27550" }),
      ];
      const columns = Object.fromEntries(
        Object.keys(events[0]).map((field) => [field, events.map((each) => each[field] ?? "")]),
      );
      const expected = { PRICE_COLLAR_EXCEEDED: 1, RISK_LIMIT_NOT_CHECKED: 2 };
      expect((await gate.score(events, { member: "M1" })).findings).toMatchObject(expected);
      expect((await gate.scoreColumns(columns, { member: "M1" })).result.findings).toMatchObject(expected);
      const request =
        "8=FIX.4.4|35=D|49=M1|56=BSE|34=1|52=20250602-08:00:00|11=A|55=OTP|54=1|38=1|40=2|44=27550|453=1|448=12345|447=P|452=3|10=000|\n";
      expect((await gate.score(request)).findings.PRICE_COLLAR_EXCEEDED).toBe(1);
    });

    test("says so when there is no last price", async () => {
      const gate = await createGate({ controls: [{ trader: "T1", collarPercent: "2" }] });
      const missing = (trader) =>
        gate.check(order("", { trader })).findings.find(({ code }) => code === "REFERENCE_PRICE_MISSING");
      expect(missing("T2").message).not.toContain("collar");
      expect(missing("T1").message).toContain("collar");
    });
  });

  describe("maxOpenValueHuf", () => {
    const TWO_ORDERS = { maxOpenValueHuf: "5400000" };

    test.each([
      ["5399999.99999999", ["OPEN_VALUE_EXCEEDED"]],
      ["5400000", []],
      ["5400000.00000001", []],
    ])("a buy and a sell in two instruments under a limit of %s get %j", async (maxOpenValueHuf, codes) => {
      const monitor = await under({ maxOpenValueHuf });
      monitor.submit(order("A"));
      const mol = order("B", { instrument: "MOL", side: "sell", price: "3000", qty: "900" });
      for (const each of [restored(monitor), monitor]) expect(flagged(each.submit(mol))).toEqual(codes);
    });

    test("fills and cancels free it, and a change counts in place of its order", async () => {
      const monitor = await under(TWO_ORDERS);
      monitor.submit(order("A"));
      expect(monitor.check(event("modify", "A", { qty: "201" })).findings[0]).toMatchObject({ actual: "5427000" });
      expect(monitor.submit(event("modify", "A", { qty: "200" })).verdict).toBe("accept");
      monitor.apply(event("fill", "A", { qty: "30" }));
      expect(["31", "30"].map((qty) => monitor.check(order("B", { qty })).verdict)).toEqual(["reject", "accept"]);
      monitor.apply(event("cancel", "A"));
      expect(monitor.check(order("B", { qty: "200" })).verdict).toBe("accept");
    });

    test("above the limit, a change that lowers the value passes", async () => {
      const monitor = await under(TWO_ORDERS);
      monitor.apply({ ...order("A", { qty: "300" }), event: "new" });
      const verdicts = ["299", "301"].map((qty) => monitor.check(event("modify", "A", { qty })).verdict);
      expect(verdicts).toEqual(["accept", "reject"]);
    });

    test("a market order keeps the last price of its entry, and a quote counts both sides", async () => {
      const monitor = await under(TWO_ORDERS);
      monitor.submit(order("M", { type: "market", price: undefined }));
      monitor.gate.setPrices([{ instrument: "OTP", lastPrice: "26990" }]);
      const quote = order("Q", { type: "quote", price: "26990", askPrice: "27020", qty: "50" });
      // 2 700 000 + 50 × (26 990 + 27 020)
      expect(restored(monitor).check(quote).findings[0]).toMatchObject({
        code: "OPEN_VALUE_EXCEEDED",
        actual: "5400500",
      });
    });

    test("other currencies count at the current rate, and a missing rate is reported", async () => {
      const monitor = await under(TWO_ORDERS);
      monitor.submit(order("E", { instrument: "GSPARK", price: "250", qty: "27" }));
      expect(flagged(monitor.check(order("A")))).toEqual(["VALUE_UNKNOWN"]);
      monitor.gate.setRates({ "2025-05-30": { HUF: "400" } });
      expect(flagged(monitor.check(order("A")))).toEqual([]);
      monitor.gate.setRates({ "2025-05-30": { HUF: "400.00000001" } });
      expect(flagged(monitor.check(order("A")))).toEqual(["OPEN_VALUE_EXCEEDED"]);
    });

    test("debt counts at its nominal", async () => {
      const bond = { symbol: "BOND", market: "main", group: "BGXD", nominal: "10000" };
      const monitor = await monitorOn(createGate, { instruments: [bond], controls: [{ maxOpenValueHuf: "985000" }] });
      const exceeds = (qty) => allCodes(monitor.check(order("A", { instrument: "BOND", price: "98.5", qty })));
      expect(exceeds("100")).not.toContain("OPEN_VALUE_EXCEEDED");
      expect(exceeds("101")).toContain("OPEN_VALUE_EXCEEDED");
    });
  });

  describe("scopes", () => {
    test.each([
      [{ member: "m1" }, { member: "M1" }, { member: "M2" }],
      [{ trader: "Ödön" }, { trader: "O\u0308DO\u0308N" }, { trader: "Odon" }],
      [{ algorithm: "077" }, ALGORITHM, { ...ALGORITHM, executionQualifier: "24" }],
      [{ client: 12345 }, CLIENT, { ...CLIENT, clientId: "12346" }],
      [{ instrument: "MTEL" }, { instrument: "MTELEKOM", price: "1500" }, {}],
      [{ trader: "T1", client: "12345" }, { ...CLIENT, trader: "T1" }, CLIENT],
    ])("%j", async (scope, inside, outside) => {
      const gate = await gateUnder({ ...scope, instruments: ["MOL"] });
      const events = [inside, outside].map((fields, id) => ({
        member: "M0",
        ...order(`O${id}`, fields),
        event: "new",
      }));
      const forbidden = (result) => allCodes(result).includes("INSTRUMENT_NOT_PERMITTED");
      expect([inside, outside].map((fields) => forbidden(gate.check(order("", fields))))).toEqual([true, false]);
      expect(events.map((each) => forbidden(gate.monitor().check(each)))).toEqual([true, false]);

      const columns = [...new Set(events.flatMap(Object.keys))];
      const csv = [columns, ...events.map((each) => columns.map((column) => each[column] ?? ""))].join("\n");
      for (const log of [events, csv]) {
        const found = [];
        await gate.score(log, { onFindings: (findings) => void found.push(...findings) });
        expect(ids(found.filter(({ code }) => code === "INSTRUMENT_NOT_PERMITTED"))).toEqual(["O0"]);
      }

      const monitor = (await gateUnder()).monitor();
      for (const each of events) monitor.submit(each);
      expect(ids(restored(monitor).halt(scope))).toEqual(["O0"]);
    });

    test("a listed instrument passes under any of its names", async () => {
      const gate = await gateUnder({ instruments: ["MTEL", "otp"] });
      expect(flagged(gate.check(order()))).toEqual([]);
      expect(gate.check(order("", { instrument: "MOL", price: "3000" })).findings[0].allowed).toEqual([
        "MTELEKOM",
        "OTP",
      ]);
    });

    test("a monitor asks for the member where a control or a halt depends on it", async () => {
      const controlled = (await gateUnder({ member: "M1", instruments: [] })).monitor();
      const halted = (await gateUnder()).monitor();
      halted.halt({ member: "M1" });
      for (const monitor of [controlled, halted])
        expect(() => monitor.submit(order("A"))).toThrow(/member: is missing/);
    });

    test.each([
      [{ trader: "T1" }, "controls[0]"],
      [{ instruments: ["OPT"] }, "controls[0].instruments[0]"],
      [{ instrument: "OPT", collarPercent: "1" }, "controls[0].instrument"],
      [{ collarPercent: 1, maxMessages: { count: 0, seconds: 1 } }, "controls[0].maxMessages.count"],
      [{ collarPercent: 1, maxExecutions: { count: 1, seconds: 0 } }, "controls[0].maxExecutions.seconds"],
      [{ desk: "D", collarPercent: "1" }, "controls[0].desk"],
    ])("%j is refused", async (control, path) => {
      await expect(gateUnder(control)).rejects.toMatchObject({ issues: [{ path }] });
    });
  });

  describe("halt and resume", () => {
    test("a halt refuses entries and changes, lets cancels pass, and is lifted by its own scope only", async () => {
      let monitor = await under();
      monitor.submit(order("A", { trader: "T1" }));
      monitor.submit(order("B", { trader: "T2" }));
      expect(monitor.halt({ trader: "T1" })).toMatchObject([{ orderId: "A", trader: "T1" }]);
      monitor = restored(monitor);
      const refused = [
        order("C", { trader: "T1" }),
        event("modify", "A", { qty: "1" }),
        event("modify", "A", { trader: "T2" }),
      ];
      for (const each of refused) expect(flagged(monitor.submit(each))).toEqual(["TRADING_HALTED"]);
      expect(monitor.submit(event("cancel", "A")).verdict).toBe("accept");
      expect(ids(monitor.halt())).toEqual(["B"]);
      expect([monitor.resume({}), monitor.resume({})]).toEqual([true, false]);
      expect(monitor.check(refused[0]).verdict).toBe("reject");
      expect(monitor.resume({ member: "M1", trader: "t1" })).toBe(true);
      expect(monitor.check(refused[0]).verdict).toBe("accept");
    });

    test.each([[{ traders: "T1" }], [{ trader: undefined }], [{ instrument: "OPT" }], ["T1"], [null]])(
      "the scope %j is refused",
      async (scope) => {
        const monitor = await under();
        expect(() => monitor.halt(scope)).toThrow(expect.objectContaining({ name: "OrderError" }));
        expect(monitor.halts()).toEqual([]);
      },
    );
  });

  describe("SELF_TRADE", () => {
    const sell = (fields) => order("S", { ...OWN, side: "sell", ...fields });

    test.each([
      [{ price: "27010" }, []],
      [{ price: "27000" }, ["SELF_TRADE"]],
      [{ price: "26990" }, ["SELF_TRADE"]],
      [{ type: "market", price: undefined }, ["SELF_TRADE"]],
      [{ type: "quote", price: "26980", askPrice: "27000" }, ["SELF_TRADE"]],
      [{ type: "stop", stopPrice: "26990", price: "26990" }, []],
      [{ ...CLIENT, investmentQualifier: undefined, investmentId: undefined }, []],
      [{ member: "M2" }, []],
    ])("against an own bid at 27 000, a sale with %j gets %j", async (fields, codes) => {
      const monitor = await under();
      monitor.submit(order("A", OWN));
      for (const each of [monitor, restored(monitor)]) expect(flagged(each.check(sell(fields)))).toEqual(codes);
    });

    test("only open own-account orders count, and not the one that is replaced", async () => {
      const monitor = await under();
      monitor.submit(order("client", { ...CLIENT, price: "27100" }));
      monitor.submit(order("A", { ...OWN, price: "27050" }));
      monitor.submit(order("Q", { ...OWN, type: "quote", price: "27000", askPrice: "27060" }));
      expect(flagged(monitor.check(sell({ price: "27050" })))).toEqual(["SELF_TRADE"]);
      monitor.apply(event("fill", "A"));
      expect(flagged(monitor.check(sell({ price: "27050" })))).toEqual([]);
      expect(flagged(monitor.check(event("modify", "Q", { price: "27060", askPrice: "27070" })))).toEqual([]);
    });
  });

  describe("RISK_LIMIT_NOT_CHECKED", () => {
    const config = {
      riskLimits: [{ member: "M1", instrument: "OTP", buy: "1000000000" }],
      controls: [
        { trader: "T1", maxMessages: { count: 9, seconds: 1 } },
        { trader: "T2", collarPercent: "5" },
        { member: "M3", instrument: "MOL", collarPercent: "5" },
      ],
    };

    test.each([
      [{ member: "M1" }, true],
      [{}, true],
      [{ member: "M1", side: "sell" }, false],
      [{ member: "M2" }, false],
      [{ member: "M2", trader: "T1" }, true],
      [{ member: "M2", trader: "T2" }, false],
      [{ instrument: "MOL", price: "3000" }, true],
      [{ instrument: "MOL", price: "3000", member: "M3" }, false],
    ])("%j: %s, and never on a monitor", async (fields, expected) => {
      const monitor = await monitorOn(createGate, config);
      const result = monitor.gate.check(order("", fields));
      expect([result.verdict, allCodes(result).includes("RISK_LIMIT_NOT_CHECKED")]).toEqual(["accept", expected]);
      expect(allCodes(monitor.check(order("", fields)))).not.toContain("RISK_LIMIT_NOT_CHECKED");
    });
  });
});
