import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { windows1250 } from "../../io/support.js";
import { workspace } from "../../support/cli.js";

// Only a trader whose name is read rightly gets the limit.
const CONFIG = JSON.stringify({ traderLimits: [{ trader: "Szőke", maxQty: 5 }] });
const order = (qty) => JSON.stringify({ instrument: "OTP", side: "buy", price: "27000", qty, trader: "Szőke" });
const ORDERS = `${order(5)}\n${order(6)}\n`;

function verdictsOf(content, flags = "") {
  const { stdout } = workspace({ orders: content, "c.json": CONFIG }).run(
    `check orders --config c.json --format json${flags}`,
  );
  return stdout
    .trim()
    .split("\n")
    .map(JSON.parse)
    .map(({ verdict, error }) => error?.field ?? verdict);
}

test.each([
  ["UTF-16 with a mark", Buffer.from(`\ufeff${ORDERS}`, "utf16le")],
  ["big-endian UTF-16 without one", Buffer.from(ORDERS, "utf16le").swap16()],
  ["Windows-1250", windows1250(ORDERS)],
  ["a stated encoding", windows1250(ORDERS), " --encoding latin2"],
  ["lone CRs", ORDERS.replaceAll("\n", "\r")],
  ["joined gzip files", Buffer.concat([gzipSync(`${order(5)}\n`), gzipSync(`\ufeff${order(6)}`)])],
  [
    "other letter case",
    ORDERS.replaceAll("buy", "BUY").replaceAll("instrument", "Instrument").replaceAll("qty", "QTY"),
  ],
])("orders in %s are read", (_, content, flags) => expect(verdictsOf(content, flags)).toEqual(["accept", "reject"]));

test("orders as PowerShell saves them", () => {
  expect(verdictsOf(readFileSync(new URL("../../fixtures/tables/orders-utf16.jsonl", import.meta.url)))).toEqual([
    "accept",
  ]);
});

test("what is more than a spelling is still refused", () => {
  const lines = [{ Side: "sell" }, { side: "up" }, { prize: "1" }].map((fields) => ({
    ...JSON.parse(order(1)),
    ...fields,
  }));
  expect(verdictsOf(lines.map((line) => JSON.stringify(line)).join("\n"))).toEqual(["Side", "side", "prize"]);
  expect(verdictsOf(windows1250(ORDERS), " --encoding utf-8")).toEqual(["order", "order"]);
});

test("flags take words in any case", () => {
  expect(workspace().run("check --instrument otp --side BUY --tif Gtc --price 27000 --qty 1").stdout).toMatch(
    /^accept/,
  );
});
