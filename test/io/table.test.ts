import { describe, expect, test } from "vitest";
import { readTable, toCsv, Vocabulary } from "../../src/entries/formats.js";
import { flatten } from "./support.js";

const TRADES = {
  subject: "a list of trades",
  columns: {
    tradeId: { required: true, aliases: ["kötésszám"] },
    price: { kind: "decimal" },
    day: { kind: "date" },
    side: {},
    isLate: {},
  },
};
const SIDES = new Vocabulary({ buy: ["vétel"], sell: [] });
const read = (source, spec = {}, options = {}) => flatten(readTable(source, "t.csv", { ...TRADES, ...spec }, options));
const typed = (row) => [
  row.id("tradeId"),
  row.decimal("price"),
  row.date("day"),
  row.word("side", SIDES),
  row.flag("isLate"),
];

describe("readTable", () => {
  test.each([
    "trade_id,price,day,side,is_late\n007,1500.5,2025-06-13,buy,false",
    "Kötések\n\nIs late;Side;Day;Price;Kötésszám\nnem;VÉTEL;13/06/2025;1.500,5;007",
    '{"tradeId":"007","price":1500.5,"day":"2025-06-13","side":"buy","is_late":false}',
  ])("reads typed cells from %j", async (source) => {
    expect((await read(source)).map(typed)).toEqual([["007", "1500.5", "2025-06-13", "buy", false]]);
  });

  test("tells an absent column from a blank cell", async () => {
    const [row] = await read("price,trade id\n,1");
    expect(typed(row)).toEqual(["1", undefined, undefined, undefined, undefined]);
    expect([row.has("price"), row.has("day"), row.columnNumber("tradeId")]).toEqual([true, false, 2]);
  });

  test("names the file's own heading in a cell's error, and goes on after a bad row", async () => {
    const [short, row] = await read("Trade ID,PRICE\n1\n2,much");
    expect(short).toMatchObject({ line: 2, column: "PRICE" });
    expect(() => row.decimal("price")).toThrow('t.csv, line 3, column PRICE: "much" is not a number');
  });

  test("refuses a table without a required column, and a FIX log", async () => {
    await expect(read("price,day\n1,2")).rejects.toThrow(/no column for trade_id/);
    await expect(read("8=FIX.4.2|9=5|")).rejects.toThrow(/FIX log, not a list of trades/);
  });

  test.each([
    ["no header", "1;2,50;;buy;\n", 1],
    ["a header", "trade id;price;day;side;is late\n1;2,50;;buy;\n", 2],
    ["a header that is partly known", "Nr;price;day;side;?\n1;2,50;;buy;\n", 2],
  ])("reads a positional table with %s", async (_, source, line) => {
    const rows = await read(source, { positional: true });
    expect(rows.map((row) => [row.line, row.text("tradeId"), row.text("price")])).toEqual([[line, "1", "2,50"]]);
  });

  test("hands over ragged rows if asked to", async () => {
    const rows = await read("1;2;3;4;5\n1;2\n1;2;3;4;5;6\n", { positional: true, ragged: true });
    expect(rows.map(({ cells }) => cells.length)).toEqual([5, 2, 6]);
  });

  test("releases its source when the caller stops early", async () => {
    let isReleased = false;
    async function* endless() {
      try {
        for (yield "trade_id\n"; ; ) yield "1234567890\n".repeat(10_000);
      } finally {
        isReleased = true;
      }
    }
    for await (const _ of readTable(endless(), "t.csv", TRADES)) break;
    expect(isReleased).toBe(true);
  });
});

describe("the CSV writer", () => {
  const COLUMNS = ["trade_id", { name: "price", kind: "number" }];

  test("writes each dialect", () => {
    const rows = [
      ["Tőke", "-0.5534"],
      ['a,"b"\n', null],
      ["123456789012345678", 1.5],
    ];
    expect(toCsv(COLUMNS, rows)).toBe('trade_id,price\nTőke,-0.5534\n"a,""b""\n",\n123456789012345678,1.5\n');
    expect(toCsv(COLUMNS, rows, "hungarian")).toBe(
      '\ufefftrade_id;price\r\nTőke;-0,5534\r\n"a,""b""\n";\r\n"123456789012345678\t";1,5\r\n',
    );
  });

  test.each([
    ["=1+1", "'=1+1"],
    ["+A1", "'+A1"],
    ["-1+1", "'-1+1"],
    ["@SUM(A1)", "'@SUM(A1)"],
    [" =1", "' =1"],
    ["\t=1", `"'\t'=1"`],
    ["x;=1", `"x;'=1"`],
    ["-5", "-5"],
    ["A-1", "A-1"],
  ])("keeps %j from running as a formula, in any column", (text, cell) => {
    expect(toCsv(COLUMNS, [[text, text]]).split("\n")[1]).toBe(`${cell},${cell}`);
  });

  test.each(["standard", "hungarian"])("writes %s that reads back the same", async (dialect) => {
    const rows = [
      ["007", "1.500"],
      ["12-3", "-27060.5"],
      ['ű;,\r\n"x', "0"],
    ];
    const back = await read(toCsv(COLUMNS, rows, dialect));
    expect(back.map((row) => [row.id("tradeId"), row.decimal("price")])).toEqual(rows);
  });
});
