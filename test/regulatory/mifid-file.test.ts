import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkMifidReport, createMifidWriter } from "../../src/entries/regulatory.js";
import { CompactMap } from "../../src/regulatory/mifid/compact-map.js";
import { brief, cellsOf, fileOf, OFF_MARKET, SHARE } from "./records.js";

const places = ({ faults }) => faults.map((fault) => `${fault.line}:${brief(fault)}`);

describe("layouts", () => {
  const rows = [SHARE, { ...SHARE, 4: "X", 28: "R2" }].map(cellsOf);
  const numbers = Array.from({ length: 40 }, (_, at) => String(at + 1));
  const named = (names) => numbers.map((number) => names[number] ?? `Mező ${number}`);
  const HEADERS = {
    none: [],
    numbers: [numbers],
    "the guide's names": [named({ 1: "A bejelentő cég azonosítása", 12: "Strike price", 20: "Kötési ár" })],
    "English names, some twice": [
      named({ 2: "trade_date", 4: "side", 10: "put_call", 12: "strike_price", 19: "put_call" }),
    ],
    ours: [createMifidWriter("standard").header.trim().split(",")],
    "a title, numbers and names": [["MiFID jelentés"], numbers, named({})],
  };
  const JOINS = {
    semicolons: (cells) => cells.join(";"),
    "semicolons that end each field": (cells) => `${cells.join(";")};`,
    tabs: (cells) => cells.join("\t"),
    "quoted commas": (cells) => cells.map((cell) => (cell.includes(",") ? `"${cell}"` : cell)).join(","),
  };

  describe.each(Object.keys(JOINS))("with %s", (join) => {
    test.each(Object.keys(HEADERS))("and for a header %s", async (header) => {
      const file = [...HEADERS[header], ...rows].map(JOINS[join]).join("\r\n");
      const result = await checkMifidReport(file, "report.csv");
      expect(result.records).toBe(2);
      expect(places(result)).toEqual([`${HEADERS[header].length + 2}:4`]);
    });
  });

  test("files joined end to end repeat their header", async () => {
    const file = [numbers, rows[0], numbers, rows[1]].map(JOINS.semicolons).join("\n");
    expect(places(await checkMifidReport(gzipSync(file), "report.csv.gz"))).toEqual(["4:4"]);
  });

  test("a first record that is wrong all over is no header", async () => {
    const result = await checkMifidReport(`${Array(40).fill("?").join(";")}\n${fileOf(SHARE)}`, "report.csv");
    expect(result.records).toBe(2);
    expect(result.rejects).toBeGreaterThan(30);
  });

  test("a row of another width is one fault, also at the top, and the rest are checked", async () => {
    const lines = [rows[0].slice(0, 3), rows[0].slice(0, 39), [...rows[0], "more"], ['"a"b'], rows[1]];
    const result = await checkMifidReport(lines.map(JOINS.semicolons).join("\n"), "report.csv");
    expect(places(result)).toEqual(["1:record", "2:record", "3:record", "4:01_reporting_firm", "5:4"]);
  });

  test.each(["", "some words\n", "a,b\n1,2\n"])("%j is refused as a whole", async (file) => {
    await expect(checkMifidReport(file, "report.csv")).rejects.toMatchObject({
      name: "InputError",
      file: "report.csv",
    });
  });
});

describe("references and cancellations", () => {
  const CANCEL = { ...SHARE, 29: "C", 38: "2007-05-30" };
  const codes = async (records, options) =>
    (await checkMifidReport(fileOf(...records), "report.csv", options)).faults.map(
      ({ line, code, severity }) => `${line} ${code} ${severity}`,
    );

  test.each([
    ["two references", [SHARE, { ...SHARE, 28: "R04562007041", 39: "000022434680" }], []],
    ["one trade number twice", [SHARE, { ...SHARE, 28: "R2" }], ["2 DUPLICATE_TRADE_NUMBER warn"]],
    ["both sides of one trade", [SHARE, { ...SHARE, 28: "R2", 4: "S" }], []],
    ["one trade number on two days", [SHARE, { ...SHARE, 28: "R2", 2: "2007-04-18" }], []],
    ["a correction under a new reference", [SHARE, CANCEL, { ...SHARE, 28: "R2" }], []],
    ["one reference twice", [SHARE, SHARE], ["2 DUPLICATE_REFERENCE reject"]],
    ["one reference at two firms", [SHARE, { ...SHARE, 1: "DEUTDEFFXXX" }], []],
    ["a cancellation, however late", [SHARE, CANCEL], []],
    ["a cancellation twice", [SHARE, CANCEL, CANCEL], ["3 DUPLICATE_CANCELLATION reject"]],
    ["a correction", [SHARE, CANCEL, SHARE, CANCEL], []],
    ["a correction twice", [SHARE, CANCEL, SHARE, SHARE], ["4 DUPLICATE_REFERENCE reject"]],
    ["a late correction", [SHARE, CANCEL, { ...SHARE, 38: "2007-05-30" }], ["3 REPORT_LATE warn"]],
    ["a cancellation of what the file lacks", [CANCEL, SHARE], ["1 CANCELLATION_UNMATCHED warn"]],
  ])("%s", async (_, records, expected) => expect(await codes(records)).toEqual(expected));

  test("earlier files count", async () => {
    const options = { sent: [{ source: fileOf(SHARE), name: "monday.csv" }] };
    expect(await codes([CANCEL], options)).toEqual([]);
    expect(await codes([SHARE], options)).toEqual(["1 DUPLICATE_REFERENCE reject"]);
    expect(await codes([{ ...CANCEL, 28: "R2" }], options)).toEqual(["1 CANCELLATION_UNMATCHED reject"]);
  });

  test("an earlier file with an unreadable row is refused", async () => {
    const sent = [{ source: `${fileOf(SHARE)}a;b\n`, name: "monday.csv" }];
    await expect(codes([SHARE], { sent })).rejects.toThrow(/monday.csv, line 2/);
  });

  test("faults stream out while the file is read, and a far duplicate names its first line", async () => {
    const COUNT = 20_000;
    let read = 0;
    async function* source() {
      for (; read < COUNT; read++)
        yield fileOf({ ...OFF_MARKET, 4: read === 0 ? "X" : "B", 28: `R${read % (COUNT - 1)}` });
    }
    const seen = [];
    const onFaults = (faults) => void seen.push(...faults.map(({ message }) => ({ message, read })));
    const result = await checkMifidReport(source(), "report.csv", { onFaults });
    expect(result).toEqual({ records: COUNT, rejects: 2, warnings: 0, faults: [] });
    expect(seen[0].read).toBeLessThan(COUNT);
    expect(seen[1].message).toContain('"R0" was already reported on line 1');
  });
});

describe("CompactMap", () => {
  test("agrees with a Map", () => {
    const entries = fc.array(fc.tuple(fc.stringMatching(/^[ab]{0,5}$/), fc.integer({ min: 0, max: 2 ** 32 - 1 })));
    const agrees = fc.property(entries, (pairs) => {
      const [compact, plain] = [new CompactMap(), new Map()];
      for (const [key, value] of pairs) {
        expect(compact.get(key)).toBe(plain.get(key));
        compact.set(key, value);
        plain.set(key, value);
      }
      expect(compact.size).toBe(plain.size);
    });
    fc.assert(agrees, { seed: 6 });
  });

  test("keeps every key over many pages", () => {
    const keys = Array.from({ length: 100_000 }, (_, at) => String(at).padStart(40, "R"));
    const map = new CompactMap();
    for (const [at, key] of keys.entries()) map.set(key, at);
    expect(keys.filter((key, at) => map.get(key) !== at || map.get(`${key}x`) !== undefined)).toEqual([]);
  });
});
