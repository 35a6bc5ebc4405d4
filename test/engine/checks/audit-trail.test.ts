import { expect, test } from "vitest";
import { codesOf, edges, ORDER, onBothEngines } from "./support.js";

const CODE = "4711";
const LARGEST_CODE = "18446744073709551615";
const PAST_64_BITS = "18446744073709551616";

// Annex 1, "Possible combination of fields": capacity, investment qualifier and ids, execution qualifier and ids, clients.
const AGENT_CLIENTS = [CODE, "1", "2"];
const TABLE = [
  ["agent", "24", ["", CODE], "22", [CODE], AGENT_CLIENTS],
  ["agent", "24", ["", CODE], "24", ["", CODE, "3"], AGENT_CLIENTS],
  ["agent", "22", [CODE], "22", [CODE], AGENT_CLIENTS],
  ["agent", "22", [CODE], "24", ["", CODE, "3"], AGENT_CLIENTS],
  ["agent", "", [""], "22", [CODE], AGENT_CLIENTS],
  ["agent", "", [""], "24", ["", CODE, "3"], AGENT_CLIENTS],
  ["own", "24", ["", CODE], "22", [CODE], [""]],
  ["own", "24", ["", CODE], "24", ["", CODE], [""]],
  ["own", "22", [CODE], "22", [CODE], [""]],
  ["own", "22", [CODE], "24", ["", CODE], [""]],
  ["own", "", [""], "22", [CODE], [""]],
  ["own", "", [""], "24", ["", CODE], [""]],
];

const IDS = ["", "1", "2", "3", "9", CODE];
const QUALIFIERS = ["", "22", "24", "23"];
const SPACE = {
  capacity: ["agent", "proprietary", "market_maker"],
  clientId: IDS,
  executionQualifier: QUALIFIERS,
  executionId: IDS,
  investmentQualifier: QUALIFIERS,
  investmentId: IDS,
};
const COMBINATIONS = Object.entries(SPACE).reduce(
  (partial, [field, values]) => partial.flatMap((fields) => values.map((value) => ({ ...fields, [field]: value }))),
  [{}],
);

function isInTable(order) {
  return TABLE.some(
    ([capacity, investmentQualifier, investmentIds, executionQualifier, executionIds, clientIds]) =>
      (capacity === "agent") === (order.capacity === "agent") &&
      investmentQualifier === order.investmentQualifier &&
      investmentIds.includes(order.investmentId) &&
      executionQualifier === (order.executionQualifier || "24") &&
      executionIds.includes(order.executionId) &&
      clientIds.includes(order.clientId),
  );
}

/** Section 3: where 3 names no client's short code, the exchange takes the order as if the field were empty. */
function verdictFor(order) {
  const isIgnored = order.executionId === "3" && (order.capacity !== "agent" || order.clientId !== CODE);
  if (!isInTable(isIgnored ? { ...order, executionId: "" } : order)) return "reject";
  return isIgnored ? "warn" : "accept";
}

onBothEngines("every combination of audit-trail fields", {}, (gate) => {
  test.each(["OTP", "NAP", "SAP", "XB"])("on %s, just the twelve rows pass", (instrument) => {
    const wrong = COMBINATIONS.filter((fields) => {
      const order = {
        ...ORDER,
        instrument,
        price: "100",
        ...fields,
        liquidityProvision: fields.capacity === "market_maker",
      };
      return gate().check(order).verdict !== verdictFor(fields);
    });
    expect(COMBINATIONS).toHaveLength(10_368);
    expect(wrong.slice(0, 5)).toEqual([]);
  });

  test("a short code may be a bigint or a safe number", () => {
    const codes = (clientId) => codesOf(gate().check({ ...ORDER, capacity: "agent", clientId }));
    expect([2n ** 64n - 1n, 2n ** 64n, 10].map(codes)).toEqual([[], ["CLIENT_ID_INVALID"], []]);
  });
});

const AGENT = { capacity: "agent", clientId: CODE };
const ignored = ["REFERENCE_PRICE_MISSING", "RULEBOOK_STALE"];
const ID_FAULTS = {
  clientId: "CLIENT_ID_INVALID",
  executionId: "EXECUTION_ID_INVALID",
  investmentId: "INVESTMENT_ID_INVALID",
};

edges(
  "short codes",
  { base: { ...AGENT, investmentQualifier: "24" }, ignored },
  Object.entries(ID_FAULTS).flatMap(([field, code]) => [
    ...["10", "9223372036854775808", LARGEST_CODE].map((id) => [{ [field]: id }]),
    ...[
      "0",
      "9",
      "-10",
      "10.5",
      "ABC",
      "HU19800101JANOSKISS#",
      PAST_64_BITS,
      "18446744073709551626",
      "9".repeat(40),
    ].map((id) => [{ [field]: id }, code]),
  ]),
);

edges("each audit-trail finding", { base: AGENT, ignored }, [
  [{ clientId: undefined }, "CLIENT_ID_MISSING"],
  [{ clientId: "3" }, "CLIENT_ID_INVALID"],
  [{ capacity: "proprietary" }, "CLIENT_ID_NOT_ALLOWED"],
  [{ capacity: "proprietary", clientId: "x" }, "CLIENT_ID_NOT_ALLOWED", "CLIENT_ID_INVALID"],
  [{ executionQualifier: "23" }, "QUALIFIER_INVALID"],
  [{ investmentQualifier: "25", investmentId: CODE }, "QUALIFIER_INVALID"],
  [{ investmentQualifier: "25", investmentId: "x" }, "QUALIFIER_INVALID", "INVESTMENT_ID_INVALID"],
  [{ executionQualifier: "22" }, "EXECUTION_ID_INVALID"],
  [{ executionQualifier: "22", executionId: "3" }, "EXECUTION_ID_INVALID"],
  [{ investmentQualifier: "22" }, "INVESTMENT_ID_INVALID"],
  [{ investmentId: CODE }, "INVESTMENT_ID_INVALID"],
  [{ executionId: "3" }],
  [{ executionId: "3", clientId: "1" }, "EXECUTION_CLIENT_IGNORED"],
  [{ executionId: "3", clientId: undefined, capacity: "proprietary" }, "EXECUTION_CLIENT_IGNORED"],
  [{ liquidityProvision: true }, "LIQUIDITY_FLAG_INVALID"],
  [{ capacity: "proprietary", clientId: undefined, liquidityProvision: true }],
  [{ capacity: "market_maker", clientId: undefined }, "LIQUIDITY_FLAG_INVALID"],
  [{ capacity: "market_maker", clientId: undefined, liquidityProvision: false }, "LIQUIDITY_FLAG_INVALID"],
  [{ capacity: undefined }, "AUDIT_FIELDS_MISSING"],
  [{ capacity: undefined, clientId: "9" }, "AUDIT_FIELDS_MISSING", "CLIENT_ID_INVALID"],
]);

const ON_FUTURE = { instrument: "FUTURE", capacity: "agent", account: "A1" };

edges("derivatives", { base: ON_FUTURE, ignored }, [
  ...["", "3", "10", LARGEST_CODE, "HU19800101JANOSKISS#"].map((executionId) => [{ executionId }]),
  ...["1", "2", "9", PAST_64_BITS, "someone"].map((executionId) => [{ executionId }, "EXECUTION_ID_INVALID"]),
  [{ clientId: "x", executionQualifier: "7", liquidityProvision: true }],
  [{ account: undefined }, "ACCOUNT_MISSING"],
  [{ account: undefined, capacity: undefined }, "AUDIT_FIELDS_MISSING"],
]);

const accounts = [
  { account: "CLIENT", clientIndicator: "LE" },
  { account: "POOL", clientIndicator: "AGGR" },
  { account: "OWN", clientIndicator: "NC", marketMaking: 0 },
  { account: "MAKER", clientIndicator: "NC", marketMaking: 1 },
];
const FITTING = { agent: ["CLIENT", "POOL"], proprietary: ["OWN", "MAKER"], market_maker: ["MAKER"] };

edges("derivatives with accounts loaded", { base: ON_FUTURE, config: { accounts }, ignored }, [
  [{}, "ACCOUNT_UNKNOWN"],
  [{ account: undefined }, "ACCOUNT_MISSING"],
  [{ instrument: "OTP", clientId: CODE }],
  ...Object.entries(FITTING).flatMap(([capacity, fitting]) =>
    accounts.map(({ account }) => [{ capacity, account }, ...(fitting.includes(account) ? [] : ["ACCOUNT_MISMATCH"])]),
  ),
]);
