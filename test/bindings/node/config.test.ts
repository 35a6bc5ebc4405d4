import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { examplePath, workspace } from "../../support/cli.js";
import { row } from "../../support/results.js";
import { cleanLog, HEADER } from "./logs.js";

const MAKER = JSON.stringify({ marketMakers: [{ member: "Mő", instrument: "OTP" }] });
const scored = (files, flags) => JSON.parse(workspace(files).run(`score a.csv --format json ${flags}`).stdout);

it.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${MAKER}`)],
  ["UTF-16 LE", Buffer.from(`\ufeff${MAKER}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${MAKER}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(MAKER, "utf16le")],
])("reads a configuration in %s", (_, config) => {
  const { otr } = scored({ "a.csv": cleanLog("2025-06-02", "Mő"), "c.json": config }, "--config c.json");
  expect(otr).toMatchObject([{ marketMaker: true }]);
});

it.each([
  ['{\n  "otr": {},\n}', /c\.json, line 3, column 1: not valid JSON/],
  ['{"marketMaker": [], "otr": {"executions": "all"}}', /c\.json:(?=.*marketMaker)(?=.*otr\.executions)/s],
  [Buffer.from([0x22, 0xf5, 0x22]), /c\.json: .*save the JSON as UTF-8/],
  ["", /c\.json: the file is empty/],
  ["[]", /c\.json/],
])("refuses bad configuration %#", (config, message) => {
  const { run } = workspace({ "a.csv": cleanLog(), "c.json": config });
  expect(run("score a.csv --config c.json")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

it("joins several configurations", () => {
  const files = {
    "a.csv": cleanLog("2025-06-02", "Mő"),
    "c.json": JSON.stringify({ ...JSON.parse(MAKER), otr: { executions: "orders" } }),
    "d.json": '{"marketMakers": [{"member": "M2", "instrument": "MOL"}], "otr": {"modifyVolume": "replace"}}',
  };
  expect(scored(files, "--config c.json --config d.json")).toMatchObject({
    options: { executions: "orders", modifyVolume: "replace" },
    otr: [{ marketMaker: true, orderVolume: "410" }],
  });
});

it("passes column and value maps to the reader", () => {
  const files = {
    "a.csv": cleanLog().replace("instrument", "Col7").replace("cancel", "ZAP"),
    "c.json": '{"columns": {"Col7": "instrument"}, "values": {"event": {"ZAP": "cancel"}}}',
  };
  expect(scored(files, "--config c.json").otr).toEqual([row()]);
});

it("settles an unclear number by a flag", () => {
  const files = { "a.csv": `${HEADER}2025-06-02T10:00:00,M1,OTP,new,1,buy,27000,"1,500"\n` };
  expect(workspace(files).run("score a.csv").stderr).toContain("--decimal");
  expect(scored(files, "--decimal point").otr).toMatchObject([{ orderVolume: "1500" }]);
});

it("loads instruments, prices and rates from tables", () => {
  const files = {
    "a.csv": `${HEADER}2025-06-02T10:00:00,M1,ACME,new,1,buy,120,1\n`,
    "i.csv": "symbol,market,group,currency,liquidity_band\nACME,beta,BETA,EUR,6\n",
    "p.csv": "instrument,last_price,auction_price\nACME,100,120\n",
    "r.csv": "Date,HUF\n2025-05-30,403.6\n",
  };
  expect(scored(files, "--instruments i.csv --prices p.csv --rates r.csv").findings).toEqual({
    OUTSIDE_DYNAMIC_CORRIDOR: 1,
    AUDIT_FIELDS_MISSING: 1,
  });
});

it("takes a close as the next day's reference, for the instrument that the flag names", () => {
  const files = { "a.csv": cleanLog(), "otp.csv": "Date,Close\n2025-05-30,26000\n" };
  expect(scored(files, "--prices OTP=otp.csv").findings).toMatchObject({ OUTSIDE_DYNAMIC_CORRIDOR: 2 });
});

it("checks derivative orders against a table of accounts, with the instrument from another file", () => {
  const files = {
    "a.csv": `${HEADER.trimEnd()},capacity,account\n2025-06-02T10:00:00,M1,BUX2512,new,1,buy,95000,1,agent,A999\n`,
    "c.json": '{"marketMakers": [{"member": "M1", "instrument": "BUX2512"}]}',
    "i.csv": "symbol,market,group,currency,contract_size\nBUX2512,derivatives,index_futures,HUF,10\n",
    "k.csv": readFileSync(examplePath("regulatory/accounts.csv")),
  };
  const result = scored(files, "--config c.json --instruments i.csv --accounts k.csv");
  expect(result).toMatchObject({ findings: { ACCOUNT_UNKNOWN: 1 }, otr: [{ marketMaker: true }] });
});
