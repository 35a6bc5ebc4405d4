import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { readPrices } from "../../src/entries/formats.js";
import { ENGINES } from "../support/engines.js";
import { outcomeOf } from "../support/outcomes.js";
import { sumsOf } from "../support/sums.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/tables/${name}`, import.meta.url));
const configOf = (name) => JSON.parse(fixture(name));

describe.each(ENGINES)("tables as brokers have them, on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();
  const rejectsOf = async (name, config) =>
    (await outcomeOf(await createGate(config), fixture(name))).findings
      .filter(({ severity }) => severity === "reject")
      .map(({ orderId, code }) => `${orderId} ${code}`);

  test.each([
    ["oms-export.csv", [2, 1, 159_999_990, 10], true],
    ["cancel-of-zero.csv", [2, 0, 160_000_000, 0], true],
    ["expired.csv", [1, 0, 100, 0], false],
  ])("%s", async (name, sums, breach) => {
    const result = await gate.score(fixture(name));
    expect(Object.values(sumsOf(result))).toEqual([sums]);
    expect(result.otr[0].breach).toBe(breach);
  });

  test.each([
    ["utc.csv", configOf("utc.json"), ["2 MARKET_CLOSED"]],
    ["utc.csv", undefined, ["2 MARKET_CLOSED"]],
    ["zero-prices.csv", undefined, []],
    ["member-case.csv", configOf("member-case.json"), ["1 RISK_LIMIT_EXCEEDED"]],
  ])("the rejects of %s", async (name, config, rejects) => {
    expect(await rejectsOf(name, config)).toEqual(rejects);
  });

  test("a market maker is found whatever the case of its name", async () => {
    const { otr } = await (await createGate(configOf("member-case.json"))).score(fixture("member-case.csv"));
    expect(otr).toMatchObject([{ member: "ALFA", marketMaker: true }]);
  });

  test("an Arrow column of the null type is blank", async () => {
    expect((await gate.scoreColumns(tableFromIPC(fixture("null-column.arrow")))).result.events).toBe(1);
  });
});

test.each([
  ["prices-long-decimals.csv", fixture("prices-long-decimals.csv")],
  ["prices-two-headers.csv", fixture("prices-two-headers.csv")],
  [
    "three header rows",
    "Price,Close,High,Low,Open\nTicker,MOL.BD,MOL.BD,MOL.BD,MOL.BD\nDate,,,,\n2025-06-02,3000.0,3010,2990,2996\n",
  ],
])("the close in %s is the next day's reference price", async (name, source) => {
  const { prices } = await readPrices(source, name, { instrument: "MOL" });
  expect(prices.at(-1)).toEqual({ instrument: "MOL", date: "2025-06-03", lastPrice: "3000", auctionPrice: "3000" });
});

test("a close with more than eight decimals is rounded, with a notice", async () => {
  const notices = [];
  const options = { instrument: "MOL", onNotice: (notice) => notices.push(notice) };
  const { prices } = await readPrices(
    "Date,Close\n2025-06-02,2999.9999999996\n2025-06-03,2712.345703124\n",
    "a.csv",
    options,
  );
  expect(prices.map(({ lastPrice }) => lastPrice)).toEqual(["3000", "2712.34570312"]);
  expect(notices).toContainEqual(expect.stringContaining("rounded"));
});
