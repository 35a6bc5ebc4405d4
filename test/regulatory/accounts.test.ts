import { expect, test } from "vitest";
import { checkAccounts, readAccounts } from "../../src/entries/regulatory.js";
import { createCatalog } from "../../src/rules/catalog/catalog.js";
import { accountClassOf } from "../../src/rules/catalog/known.js";
import { brief } from "./records.js";

const HEADER = "account,client_indicator,client_id,algo_decision,investment_decision,market_making,dea\n";
const PERSON = "HU19800101ANNA#MINTA";
// The Global LEI Foundation's own.
const LEI = "506700GE1G29325QX363";

test.each([
  [`A,NP,${PERSON},0,,0,0`, ""],
  [`A,LE,${LEI},0,,0,0`, ""],
  ["A,NC,,0,,0,0", ""],
  ["A,AGGR,AGGR,0,,0,0", ""],
  ["A,PNAL,PNAL,0,,0,0", ""],
  [",NC,,0,,0,0", "account"],
  ["1.23E+17,NC,,0,,0,0", "account"],
  ["A,,,0,,0,0", "1"],
  ["A,XX,,0,,0,0", "1"],

  ["A,NP,,0,,0,0", "2"],
  [`A,NP,${LEI},0,,0,0`, "2"],
  ["A,NP,AGGR,0,,0,0", "2"],
  ["A,NP,QQ19800101,0,,0,0", "2"],
  ["A,LE,,0,,0,0", "2"],
  [`A,LE,${PERSON},0,,0,0`, "2"],
  ["A,LE,506700GE1G29325QX364,0,,0,0", "2"],
  ["A,LE,506700GE1G29325QX36,0,,0,0", "2"],
  [`A,NC,${LEI},0,,0,0`, "2"],
  ["A,AGGR,,0,,0,0", "2"],
  ["A,AGGR,PNAL,0,,0,0", "2"],
  ["A,PNAL,AGGR,0,,0,0", "2"],
  [`A,XX,${"1".repeat(50)},0,,0,0`, "1"],
  [`A,XX,${"1".repeat(51)},0,,0,0`, "1 2"],

  ["A,NC,,1,10,0,0", ""],
  ["A,NC,,,,0,0", "3"],
  ["A,NC,,2,,0,0", "3"],
  [`A,LE,${LEI},1,10,0,0`, "3"],
  ["A,AGGR,AGGR,1,10,0,0", "3"],

  [`A,NC,,0,${PERSON},0,0`, ""],
  [`A,LE,${LEI},0,${PERSON},0,0`, ""],
  ["A,NC,,1,18446744073709551615,0,0", ""],
  ["A,NC,,1,18446744073709551616,0,0", "4"],
  ["A,NC,,1,9,0,0", "4"],
  ["A,NC,,1,,0,0", "4"],
  [`A,NC,,1,${PERSON},0,0`, "4"],
  ["A,NC,,0,10,0,0", "4"],
  ["A,NC,,0,Anna,0,0", "4"],
  [`A,NC,,1,${"0".repeat(48)}10,0,0`, ""],
  [`A,NC,,1,${"0".repeat(49)}10,0,0`, "4"],

  ["A,NC,,0,,1,0", ""],
  ["A,NC,,0,,,0", "5"],
  ["A,NC,,0,,yes,0", "5"],
  [`A,NP,${PERSON},0,,1,0`, "5"],
  ["A,PNAL,PNAL,0,,1,0", "5"],

  [`A,NP,${PERSON},0,,0,1`, ""],
  ["A,AGGR,AGGR,0,,0,1", ""],
  ["A,NC,,0,,0,", "6"],
  ["A,NC,,0,,0,2", "6"],
  ["A,NC,,0,,0,1", "6"],

  ["A,LE,1,1,x,1,", "2 3 4 5 6"],
])("%s: %j", async (row, fields) => {
  const { faults, accounts } = await checkAccounts(HEADER + row, "accounts.csv");
  expect(faults.map(brief).join(" ")).toBe(fields);
  expect(accounts).toHaveLength(fields === "" ? 1 : 0);
});

test("an account is listed once, and a broken row stops no other", async () => {
  const { faults } = await checkAccounts(`${HEADER}A,NC,,0,,0,0\nB,NC\nA,NC,,0,,1,1\n`, "accounts.csv");
  expect(faults).toMatchObject([
    { line: 3, code: "ROW_UNREADABLE" },
    { line: 4, code: "DUPLICATE_ACCOUNT", message: '"A" is already on line 2' },
    { line: 4, field: 6, name: "dea" },
  ]);
});

test.each([
  "Direct Electronic Access (DEA);PVE;Client indicator;Client ID;Algo investment decision indicator;Investment decision within firm;Account used for market making",
  "DEA;Számlaszám;Ügyféltípus;Ügyfél azonosító;Algo döntés;Befektetési döntés;Árjegyzői számla",
])("accounts under %s go into a configuration", async (header) => {
  const accounts = await readAccounts(`${header}\n0;H1;NC;;1;4711;1\n1;C1;LE;${LEI};0;;0\n`, "accounts.csv");
  expect(accounts[0]).toEqual({
    account: "H1",
    clientIndicator: "NC",
    clientId: "",
    algoDecision: true,
    investmentDecision: "4711",
    marketMaking: true,
    dea: false,
  });
  expect(["H1", "C1", "X"].map((name) => accountClassOf(createCatalog({ accounts }), name))).toEqual([
    "market_making",
    "client",
    "unlisted",
  ]);
});

test("loading refuses a faulty or an empty table", async () => {
  const faulty = readAccounts(`${HEADER}A,NC,,0,,0,1\nB,NP,,0,,0,0\n`, "accounts.csv");
  await expect(faulty).rejects.toThrow(/line 2, column dea.*\n.*line 3, field 2 \(client_id\)/);
  await expect(readAccounts(HEADER, "accounts.csv")).rejects.toThrow("no account");
});
