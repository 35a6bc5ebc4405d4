import { describe, expect, test } from "vitest";
import { checkAuditTrail, createAuditTrail } from "../../src/entries/regulatory.js";
import { fixLog } from "../support/fix.js";

const [ANNA, PETER, EVA] = ["HU19800101ANNA#MINTA", "HU19751130PETERPELDA", "HU19900315EVA##TESZT"];
const LEI = "506700GE1G29325QX363";
const MAX = "18446744073709551615";

const config = {
  instruments: [{ symbol: "BUX2512", market: "derivatives", group: "index_futures", currency: "HUF" }],
  accounts: [
    { account: "NP", clientIndicator: "NP", clientId: ANNA },
    { account: "MANAGED", clientIndicator: "LE", clientId: LEI, investmentDecision: PETER },
    { account: "POOL", clientIndicator: "AGGR", clientId: "AGGR" },
    { account: "DESK", clientIndicator: "NC", investmentDecision: PETER },
    { account: "ALGO", clientIndicator: "NC", algoDecision: 1, investmentDecision: "4711" },
    { account: "BARE", clientIndicator: "NC" },
  ],
};
const trailOf = createAuditTrail({
  shortCodes: [
    { shortCode: "10", longCode: ANNA },
    { shortCode: "20", longCode: PETER },
    { shortCode: MAX, longCode: LEI },
    { shortCode: "10", longCode: LEI, member: "M2" },
  ],
  traders: [{ trader: "T1", nationalId: EVA }],
  config,
});

function names(order) {
  const { client, decisionMaker, executor } = trailOf({ instrument: "OTP", trader: "T1", ...order });
  return [client, decisionMaker, executor].map(({ kind, name }) => name ?? kind);
}

const AGENT = { capacity: "agent", clientId: "10" };
const OWN = { capacity: "proprietary" };

test.each([
  [AGENT, [ANNA, "none", EVA]],
  [{ ...AGENT, member: "M2" }, [LEI, "none", EVA]],
  [{ ...AGENT, clientId: BigInt(MAX) }, [LEI, "none", EVA]],
  [{ ...AGENT, clientId: "18446744073709551614" }, ["client", "none", EVA]],
  [{ ...AGENT, executionId: 3 }, [ANNA, "none", ANNA]],
  [{ ...AGENT, clientId: 1, executionId: 3 }, ["AGGR", "none", EVA]],
  [{ ...AGENT, clientId: 2, executionId: 3 }, ["PNAL", "none", EVA]],
  [{ ...AGENT, investmentQualifier: 24 }, [ANNA, EVA, EVA]],
  [{ ...AGENT, investmentQualifier: 24, investmentId: 20, executionId: "020" }, [ANNA, PETER, PETER]],
  [
    { ...AGENT, investmentQualifier: 22, investmentId: 77, executionQualifier: 22, executionId: 88 },
    [ANNA, "77", "88"],
  ],
  [OWN, ["none", EVA, EVA]],
  [{ ...OWN, executionId: 3 }, ["none", EVA, EVA]],
  [{ ...OWN, trader: "T2" }, ["none", "trader", "trader"]],
  [{ capacity: "agent", investmentId: 20, executionQualifier: 22 }, ["invalid", "invalid", "invalid"]],
  [{ ...OWN, clientId: 10, investmentQualifier: 23, executionId: 9 }, ["invalid", "invalid", "invalid"]],
])("on the cash market, %o names %j", (order, expected) => expect(names(order)).toEqual(expected));

test.each([
  ["NP", "", [ANNA, "none", EVA]],
  ["NP", "3", [ANNA, "none", ANNA]],
  ["NP", PETER, [ANNA, "none", PETER]],
  ["NP", "10", [ANNA, "none", "10"]],
  ["NP", "9", [ANNA, "none", "invalid"]],
  ["MANAGED", "3", [LEI, PETER, LEI]],
  ["POOL", "", ["AGGR", "none", EVA]],
  ["DESK", "3", ["none", PETER, PETER]],
  ["ALGO", "3", ["none", "4711", "4711"]],
  ["BARE", "3", ["none", "none", "invalid"]],
  ["OTHER", "", ["invalid", "invalid", EVA]],
])("a derivative order on account %s with execution id %j names %j", (account, executionId, expected) => {
  expect(names({ instrument: "BUX2512", account, executionId })).toEqual(expected);
});

test("a malformed call names its field", () => {
  expect(() => names({})).toThrow(/^capacity/);
  expect(() => names({ ...AGENT, clientId: 2 ** 60 })).toThrow(/^clientId/);
  const shortCodes = [ANNA, PETER].map((longCode) => ({ shortCode: "10", longCode }));
  expect(() => createAuditTrail({ shortCodes })).toThrow(/^shortCodes/);
});

describe("tables", () => {
  const input = (name, source) => ({ name, source });
  const shortCodes = input("codes", `Rövid kód;Hosszú kód\n10;${ANNA}\n20;${LEI}\n`);
  const places = ({ faults }) => faults.map(({ file, line, name, code }) => `${file}:${line} ${name} ${code}`);

  test("a short code with no long code is told once, and its orders are counted", async () => {
    const orders = input(
      "orders",
      "event,order_id,instrument,capacity,client_id,execution_id\n" +
        "new,a,OTP,agent,10,\nnew,b,OTP,agent,11,3\nfill,b,OTP,agent,11,\nmodify,b,OTP,,,\nnew,c,OTP,agent,11,12\n",
    );
    const result = await checkAuditTrail({ orders, shortCodes });
    expect(result.orders.map(({ orderId, client }) => [orderId, client.name])).toEqual([
      ["a", ANNA],
      ["b", null],
      ["c", null],
    ]);
    expect(result.missingLongCodes).toEqual([
      { shortCode: "11", member: "", firstLine: 3, orders: 2 },
      { shortCode: "12", member: "", firstLine: 6, orders: 1 },
    ]);
    expect(places(result)).toEqual(["orders:3 client_id LONG_CODE_MISSING", "orders:6 execution_id LONG_CODE_MISSING"]);
  });

  test("orders that name nobody, or the wrong kind of party, are faults", async () => {
    const orders = input(
      "orders",
      "instrument,trader,capacity,client_id,execution_id,account\n" +
        "OTP,T1,,,,\nOTP,T1,agent,,,\nOTP,T1,agent,10,20,\nOTP,T2,agent,10,,\nBUX2512,T1,,,,OTHER\nOTP,T1,agent,1.8E+19,,\n",
    );
    const traders = input("traders", `trader,national_id\nT1,${EVA}\n`);
    expect(places(await checkAuditTrail({ orders, shortCodes, traders }, { config }))).toEqual([
      "orders:2 capacity FIELD_MISSING",
      "orders:3 client_id FIELD_MISSING",
      "orders:4 execution_id FIELD_CONFLICT",
      "orders:5 trader LONG_CODE_MISSING",
      "orders:6 account ACCOUNT_UNKNOWN",
      "orders:7 client_id FIELD_INVALID",
    ]);
  });

  test("the table of short codes is checked on its own", async () => {
    const table = `short_code,long_code\n10,${ANNA}\n10,${ANNA}\n010,${PETER}\n9,${EVA}\n11,\n,${EVA}\n`;
    expect(places(await checkAuditTrail({ shortCodes: input("codes", table) }))).toEqual([
      "codes:4 short_code FIELD_CONFLICT",
      "codes:5 short_code FIELD_INVALID",
      "codes:6 short_code LONG_CODE_MISSING",
      "codes:7 short_code FIELD_MISSING",
    ]);
  });
});

describe("FIX logs", () => {
  const shortCodes = { name: "codes", source: `short_code,long_code\n10,${ANNA}\n20,${PETER}\n` };
  const ORDER = "55=OTP 54=1 38=100 40=2 44=27000 1815=1 453=2 448=10 452=3 448=20 452=12 2376=24";
  const request = (body) => `35=D 49=M1 56=XBUD 52=20250602-08:00:00 ${body}`;
  const report = (body, to = "M1") => `35=8 49=XBUD 56=${to} 52=20250602-08:00:01 ${body}`;
  const trail = (bodies) => checkAuditTrail({ shortCodes, orders: { name: "fix.log", source: fixLog(bodies) } });
  const named = ({ orders }) =>
    orders.map(({ line, orderId, client, executor }) => [line, orderId, client.name, executor.name]);

  test("an order is named once, from its request or else from its acknowledgement", async () => {
    const result = await trail([
      "35=0 49=M1 56=XBUD 52=20250602-07:59:00",
      request(`11=a ${ORDER}`),
      report(`37=1 11=a 150=0 39=0 ${ORDER}`),
      report(`37=1 11=a 150=0 39=0 ${ORDER}`, "COPY"),
      report(`37=1 11=a 150=F 39=2 32=100 ${ORDER}`),
      report(`37=2 11=b 150=0 39=0 ${ORDER}`),
      request(`11=c 100=XETR ${ORDER}`),
      report(`37=3 11=c 150=0 39=0 ${ORDER}`),
      request(`11=a ${ORDER}`).replace("49=M1", "49=M2"),
    ]);
    expect(result).toMatchObject({ records: 2 + 9, faults: [] });
    expect(named(result)).toEqual([
      [2, "a", ANNA, PETER],
      [6, "b", ANNA, PETER],
      [9, "a", ANNA, PETER],
    ]);
  });

  test("each order of a list is checked, and a fault names its tag", async () => {
    const list = request(`66=L 73=2 11=a ${ORDER} 11=b ${ORDER.replace("1815=1", "1815=5")}`).replace("35=D", "35=E");
    const { faults, named: count } = await trail([
      list,
      request(`11=c ${ORDER.replace("1815=1", "1815=Z")}`),
      "35=D 11=d",
    ]);
    expect(count).toBe(2);
    expect(faults).toMatchObject([
      { line: 1, field: 448, name: "client_id", code: "FIELD_NOT_ALLOWED", value: "10" },
      { line: 2, field: 1815, name: "capacity", code: "FIELD_INVALID" },
      { line: 3, code: "ROW_UNREADABLE" },
    ]);
  });
});
