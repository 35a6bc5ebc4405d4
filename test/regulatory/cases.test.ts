import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createGate } from "../../src/entries/reference.js";
import {
  buildMifidReport,
  checkAccounts,
  checkAuditTrail,
  checkMifidReport,
  checkPositions,
  readAccounts,
} from "../../src/entries/regulatory.js";
import { columnName } from "../../src/model/order.js";
import { examplePath } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { brief } from "./records.js";

const CASES = new URL("../fixtures/cases/regulatory/", import.meta.url);
const FILES = Object.fromEntries(readdirSync(CASES).map((name) => [name, readFileSync(new URL(name, CASES), "utf8")]));
const input = (name) => ({ name, source: FILES[name] });
const example = (name) => ({ name, source: readFileSync(examplePath(`regulatory/${name}`)) });
const run = (check, name, options) => check(FILES[name], name, options);
const places = ({ faults }) => faults.map((fault) => `${fault.line}:${brief(fault)}`).join(" ");

describe("mifid build", () => {
  const build = (name, config) => run(buildMifidReport, name, { firm: "EXMPHUHBXXX", config });

  test("warns where it writes today's ISIN for an old trade, but not the user's own", async () => {
    expect((await build("old-trades.csv")).faults).toMatchObject(
      [2, 3].map((line) => ({ line, code: "ISIN_ASSUMED" })),
    );
    const result = await build("old-trades.csv", { instruments: [{ symbol: "MOL", isin: "HU0000068952" }] });
    expect(places(result)).toBe("3:6?");
    expect(result.report[0].record.instrument).toBe("HU0000068952");
  });

  test("assumes no currency on another venue", async () => {
    const result = await build("foreign-venue.csv");
    expect([result.written, places(result)]).toEqual([0, "2:6? 2:23 3:23"]);
  });

  test("warns where it writes what looks like a BIC as an internal code", async () => {
    const result = await build("branch-bic.csv");
    expect([result.written, places(result)]).toEqual([2, "2:6? 2:26? 3:6? 3:26?"]);
  });
});

test("mifid check objects to each impossible trade", async () => {
  const expected = "1:2 2:2? 3:2? 3:3? 4:26? 5:7? 6:7 7:39? 8:39 9:16?";
  expect(places(await run(checkMifidReport, "impossible-trades.csv"))).toBe(expected);
});

test("mifid check only warns of no expiry on a warrant or a CFD, and has no grid for a currency option", async () => {
  expect(places(await run(checkMifidReport, "open-ended.csv"))).toBe("1:17? 2:17?");
});

test("accounts check takes only CONCAT from Hungary and Germany", async () => {
  expect(await run(checkAccounts, "national-ids.csv")).toMatchObject({ records: 8, rejects: 8, accounts: [] });
});

test("positions check nets a holder's rows however the name is written", async () => {
  const { positions } = await run(checkPositions, "holders.csv");
  expect(positions).toMatchObject(["Búza Kft", "Malom Kft"].map((holder) => ({ holder, net: "6000", exceeded: true })));
});

describe("audit-trail", async () => {
  const accounts = await readAccounts(example("accounts.csv").source, "accounts.csv");
  const tables = { shortCodes: example("short-codes.csv"), traders: example("traders.csv") };
  const trail = (name) => checkAuditTrail({ ...tables, orders: input(name) }, { config: { accounts } });

  test("refuses what is no long code, and an algorithm's number as a client", async () => {
    const orders = {
      name: "orders",
      source: "capacity,client_id,execution_qualifier,execution_id\nagent,1005,,\nagent,1,22,1005\n",
    };
    const { faults } = await checkAuditTrail({ shortCodes: input("long-codes.csv"), orders });
    expect(faults.map(({ value, severity }) => `${value} ${severity}`)).toEqual(
      ["529900EXAMPLE0000171", "HU1", "KOVACSJANOS", "1005"].map((value) => `${value} reject`),
    );
  });

  test("names an algorithm by its number where a person has that short code", async () => {
    const result = await trail("algorithm-id.csv");
    expect(result.orders).toMatchObject([{ executor: { name: "1001" } }, { decisionMaker: { name: "2001" } }]);
    expect(places(result)).toBe("2:9? 3:7?");
  });

  test("holds the account to the capacity, and execution id 3 to the client", async () => {
    expect(places(await trail("capacity.csv"))).toBe("2:10 3:10 4:10 5:9? 6:9?");
  });

  test("says what to write instead", async () => {
    const hints = [/give its position management account/, /Remove it/, /1 \(aggregated\)/, /an algorithm's id/];
    const { faults } = await trail("vague-messages.csv");
    expect(faults.map(({ message }) => message)).toEqual(hints.map((hint) => expect.stringMatching(hint)));
  });

  test("reads 1001.0 as 1001", async () => {
    const result = await checkAuditTrail({
      orders: input("point-zero.csv"),
      shortCodes: input("point-zero-codes.csv"),
    });
    const name = "HU19800101TESTATESTB";
    expect(result).toMatchObject({ faults: [], orders: [{ client: { name }, executor: { name } }] });
  });

  test("objects to every field that check objects to", async () => {
    const instruments = [{ symbol: "BUX2512", market: "derivatives", group: "index_futures", currency: "HUF" }];
    const gate = await createGate({ accounts, instruments });
    const ids = ["", "", "1", "3", "9", "1001", "2001", "HU1", "HU19800101ANNA#MINTA"];
    const choices = {
      instrument: ["OTP", "BUX2512"],
      capacity: ["agent", "proprietary", "market_maker"],
      ...{ clientId: ids, executionId: ids, investmentId: ids },
      ...{ executionQualifier: ["", "22", "24", "23"], investmentQualifier: ["", "22", "24", "23"] },
      account: ["", "A100", "H100", "H200", "OTHER"],
      liquidityProvision: [true, false],
    };
    const random = seeded(1);
    const fields = Object.keys(choices);
    const orders = Array.from({ length: 1000 }, () =>
      Object.fromEntries(fields.map((field) => [field, random.pick(choices[field])])),
    );
    const source = [fields.map(columnName), ...orders.map(Object.values)].join("\n");
    const { faults } = await checkAuditTrail(
      { ...tables, orders: { name: "orders", source } },
      { config: { accounts, instruments } },
    );

    const expected = orders.flatMap((order, index) =>
      gate
        .check({ ...order, side: "buy" })
        .findings.filter(
          ({ field, severity }) => fields.includes(field) && field !== "instrument" && severity !== "info",
        )
        .map(({ field, severity }) => `${index + 2} ${columnName(field)} ${severity}`),
    );
    const found = new Set(faults.map(({ line, name, severity }) => `${line} ${name} ${severity}`));
    expect(expected.length).toBeGreaterThan(1000);
    expect(expected.filter((fault) => !found.has(fault))).toEqual([]);
  });
});
