import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readInstruments } from "../../src/entries/formats.js";
import { openInput } from "../../src/io/open.js";
import { readT7File } from "../../src/io/reference-data/t7/file.js";
import { BETA } from "../../src/rules/rulebooks/beta.js";
import { LIQUIDITY_BANDS } from "../../src/rules/rulebooks/liquidity-bands.js";
import { workspace } from "../support/cli.js";
import { ENGINES } from "../support/engines.js";
import { hasShared, sharedPath } from "../support/shared.js";

const ticks = (...ranges) =>
  Object.fromEntries(
    ranges.flatMap(([tick, limit], at) => [
      [`Tick Size ${at + 1}`, tick],
      [at === 0 ? "Upper Price Limit Max" : `Upper Price Limit ${at + 1}`, limit],
    ]),
  );
const NO_END = "9999999999.9999";
const band = (number) => ({
  "Tick Size Band": `ESMA_LB${number}`,
  ...ticks(...LIQUIDITY_BANDS[number - 1].ticks.map(({ tick }, at, all) => [tick, all[at + 1]?.from ?? NO_END])),
});
const row = (Mnemonic, ISIN, group, cells) => ({
  ...{ "Product Status": "Active", "Instrument Status": "Active", Instrument: `${Mnemonic} NAME`, ISIN, Mnemonic },
  ...{ "Product Assignment Group": group, "EMDI Snapshot A": "x", Currency: "HUF", ...cells },
});

function fileOf(rows, market = "XBUD", date = "14.09.2026") {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const lines = [headings, ...rows.map((cells) => headings.map((heading) => cells[heading] ?? ""))];
  return `Market:;${market}\nDate Last Update:;${date}\n${lines.map((cells) => `${cells.join(";")}\n`).join("")}`;
}

async function read(source, config) {
  const notices = [];
  const { instruments } = await readInstruments(source, "t7.csv", { config, onNotice: (text) => notices.push(text) });
  return { instruments, notices: notices.join("\n") };
}

// Made-up rows. The ISINs of the new instruments only need right check digits.
const MTEL = row("MTEL", "HU0000073507", "BEQP", band(6));
const BOND = row("A311022", "US0378331005", "BGXD", ticks(["0.0001", NO_END]));
const TURBO = row("EBOTPTL", "US5949181045", "BCET", ticks(["0.5", "20"], ["2", NO_END]));
const LISTING = row("NEWCO", "GB0002634946", "BEQS", { ...band(2), FloatPctVolaInterruptionLimit: "4" });
const BASF = row("BAS", "DE000BASF111", "DAX1", { ...band(6), Currency: "EUR", "Maximum Order Quantity": "5" });
const BAYER = row("BAYN", "DE000BAY0017", "DAX1", { ...band(5), Currency: "EUR" });

describe.each(ENGINES)("on $engine", ({ createGate }) => {
  const time = "2026-09-14T10:00:00";
  const gateOf = async (...file) => createGate({ instruments: (await read(fileOf(...file))).instruments });
  const codesOf = (gate, instrument, price, cells) =>
    gate.check({ instrument, side: "buy", price, qty: "1", time, ...cells }).findings.map(({ code }) => code);

  test("Budapest's file declares instruments, from its own date", async () => {
    const gate = await gateOf([MTEL, BOND, TURBO, LISTING]);
    expect(gate.describeInstrument("US0378331005")).toMatchObject({
      symbol: "A311022",
      market: "main",
      pricing: "percent",
    });
    expect(gate.describeInstrument("MTEL")).toMatchObject({ symbol: "MTELEKOM", group: "BEQP", liquidityBand: 6 });
    expect(["19.5", "20", "22"].map((price) => gate.tickAt("EBOTPTL", price))).toEqual(["0.5", "2", "2"]);
    expect(codesOf(gate, "EBOTPTL", "21")).toContain("PRICE_OFF_TICK");
    expect(codesOf(gate, "NEWCO", "100", { time: "2026-09-11T10:00:00" })).toEqual(["UNKNOWN_INSTRUMENT"]);
  });

  test("a file's band is current until the next April, even where it is the bundled one", async () => {
    const gate = await gateOf([{ ...BASF, ...band(5) }], "XETR");
    const isStale = (instrument, day) =>
      codesOf(gate, instrument, "17000", { time: `${day}T10:00:00` }).includes("RULEBOOK_STALE");
    expect(["2026-09-11", "2026-09-14", "2027-05-03"].map((day) => isStale("BASF", day))).toEqual([true, false, true]);
    expect(isStale("BAYER", "2026-09-14")).toBe(true);
  });

  test.each(["Instrument Status", "Product Status"])("an order is refused while %s is inactive", async (column) => {
    const gate = await gateOf([{ ...MTEL, [column]: "inactive" }]);
    expect(gate.check({ instrument: "MTEL", side: "buy", price: "2000", qty: "1" }).verdict).toBe("reject");
    expect(codesOf(gate, "MTEL", "2000")).toContain("INSTRUMENT_INACTIVE");
    expect(codesOf(gate, "MTEL", "2000", { time: "2026-09-11T10:00:00" })).not.toContain("INSTRUMENT_INACTIVE");
    expect(codesOf(await gateOf([MTEL]), "MTEL", "2000")).not.toContain("INSTRUMENT_INACTIVE");
  });

  test("maxima can lower the resolution's, but not raise them", async () => {
    const maxima = (qty, value) => gateOf([{ ...MTEL, "Maximum Order Quantity": qty, "Maximum Order Value": value }]);
    const above = (gate, price, qty) => codesOf(gate, "MTEL", price, { qty }).filter((code) => code.endsWith("_MAX"));
    const low = await maxima("1000", "1000000.00000000");
    expect(["999", "1000", "1001"].map((qty) => above(low, "1", qty))).toEqual([[], [], ["QTY_ABOVE_MAX"]]);
    expect(["499", "500", "501"].map((qty) => above(low, "2000", qty))).toEqual([[], [], ["VALUE_ABOVE_MAX"]]);
    const high = await maxima("2000000000", "20000000000");
    expect(above(high, "10", "1000000000")).toEqual(["QTY_ABOVE_MAX", "VALUE_ABOVE_MAX"]);
  });

  test("an inferred column fills a gap, marked as assumed, and only reports a difference", async () => {
    const { instruments, notices } = await read(fileOf([{ ...MTEL, FloatPctVolaInterruptionLimit: "7" }, LISTING]));
    const gate = await createGate({ instruments });
    expect(gate.describeInstrument("NEWCO")).toMatchObject({
      dynamicPercent: "4",
      staticPercent: "unknown",
      sources: { dynamicPercent: { origin: "assumed" }, liquidityBand: { origin: "configuration" } },
    });
    // 550/2013 §10 gives Magyar Telekom 3 %.
    expect(gate.describeInstrument("MTEL").dynamicPercent).toBe("3");
    expect(notices).toMatch(/dynamicPercent, differs .* MTEL \(line 4: 7, not 3\)/);
    expect(notices).toMatch(/staticPercent is still missing.* NEWCO \(line 5\)/);
  });

  test("another venue's file gives only the bands of ISINs that we know", async () => {
    const etf = row("EXS1", "DE0005933931", "FON0", { ...ticks(["0.01", NO_END]), "Tick Size Band": "XETRA_LB8" });
    const { instruments } = await read(fileOf([BASF, BAYER, etf, { ...LISTING, Mnemonic: "OTP" }], "XETR"));
    expect(instruments).toEqual([
      { symbol: "BASF", from: "2026-09-14", liquidityBand: 6 },
      { symbol: "BAYER", from: "2026-09-14", liquidityBand: 5 },
    ]);
    // From 10 000 to 20 000, band 5 has a tick of 5 and band 6 a tick of 2.
    const gate = await createGate({ instruments });
    expect(codesOf(gate, "BASF", "17002")).not.toContain("PRICE_OFF_TICK");
    expect(codesOf(gate, "BAYER", "17002")).toContain("PRICE_OFF_TICK");
    expect(codesOf(gate, "BASF", "17002", { time: "2026-09-11T10:00:00" })).toContain("PRICE_OFF_TICK");
  });

  test("an old file holds only until a later resolution lists the instrument", async () => {
    const gate = await gateOf([BASF], "XETR", "06.12.2024");
    const days = ["2024-12-05", "2024-12-06", "2025-03-31", "2025-04-01", undefined];
    expect(days.map((day) => gate.tickAt("BASF", "17000", { time: day }))).toEqual(["5", "2", "2", "5", "5"]);
  });
});

describe("rows that cannot be used are listed and left out", () => {
  test.each([
    [{ "Product Assignment Group": "ZZZZ" }, 'group "ZZZZ"'],
    [{ ISIN: "US0378331006" }, "ISIN is not valid"],
    [{ Mnemonic: "" }, "no mnemonic"],
    [{ Mnemonic: "MTEL" }, "same instrument"],
    [{ Mnemonic: "MOL", ISIN: "HU0000061726" }, "another instrument's"],
    [{ "Instrument Status": "Pending" }, 'status "pending"'],
    [{ Currency: "FORINT" }, "currency"],
    [{ Currency: "", "Product Assignment Group": "BBXF" }, "currency"],
  ])("%j", async (cells, reason) => {
    const { instruments, notices } = await read(fileOf([MTEL, { ...BOND, ...cells }, TURBO]));
    expect(instruments.map(({ symbol }) => symbol)).toEqual(["MTELEKOM", "EBOTPTL"]);
    expect(notices.split("\n").filter((notice) => /left out.*line 5/.test(notice))).toEqual([
      expect.stringContaining(reason),
    ]);
  });

  test("rows of one ISIN that differ in their band", async () => {
    const { instruments, notices } = await read(fileOf([BASF, { ...BASF, ...band(4), Mnemonic: "BASU" }], "XETR"));
    expect([instruments, notices]).toEqual([[], expect.stringContaining("BASU (line 5: band 4)")]);
  });
});

test("an instrument that the user has declared keeps its symbol and nominal, and a second currency is another", async () => {
  const declared = [{ symbol: "2031/A", isin: BOND.ISIN, market: "main", group: "BGXD", nominal: "10000" }];
  const inEuros = { ...BOND, Mnemonic: "A31EUR", "Product Assignment Group": "BBXF", Currency: "EUR" };
  const { instruments, notices } = await read(fileOf([inEuros, BOND]), { instruments: declared });
  expect(instruments.map(({ symbol, isin, aliases }) => [symbol, isin, aliases])).toEqual([
    ["A31EUR", undefined, undefined],
    ["2031/A", BOND.ISIN, ["A311022"]],
  ]);
  expect(notices).toMatch(/nominal is still missing.*: A31EUR \(line 4\)$/m);
});

test.each([
  ["a word for a number", fileOf([MTEL, { ...BOND, "Tick Size 1": "abc" }]), /line 5, column .?Tick Size 1/],
  ["a tick of zero", fileOf([{ ...BOND, "Tick Size 1": "0" }]), /line 4, column .?Tick Size 1/],
  ["limits out of order", fileOf([{ ...TURBO, "Upper Price Limit 2": "20" }]), /line 4, column .?Upper Price Limit 2/],
  ["a range with no tick", fileOf([{ ...TURBO, "Tick Size 2": "" }]), /line 4, column .?Tick Size 2/],
  [
    "a negative maximum",
    fileOf([{ ...BASF, "Maximum Order Quantity": "-1" }], "XETR"),
    /line 4, column .?Maximum Order Q/,
  ],
  ["a last row cut short", fileOf([BOND, MTEL]).slice(0, -60), /line 5, column/],
  ["no real date", fileOf([MTEL], "XBUD", "31.02.2026"), /line 2, column .?Date Last Update/],
  ["no titles", fileOf([MTEL]).replace(/.*\n.*\n/, ""), /line 1, column .?Market/],
  ["no rows", fileOf([MTEL]).replace(/.*\n$/, ""), /no instrument below the header/],
])("a file with %s loads nothing", async (_, source, place) => {
  await expect(read(source)).rejects.toThrow(place);
});

test.each([
  ["gzipped", (text) => gzipSync(text)],
  ["with a byte order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["in lower case headings", (text) => text.replace(/^Product Status.*/m, (header) => header.toLowerCase())],
  [
    "saved by Hungarian Excel",
    (text) => text.replace("14.09.2026", "2026. 09. 14.;;;").replace(/(;\d+)\.(?=\d)/g, "$1,"),
  ],
])("the file reads the same %s", async (_, change) => {
  const text = fileOf([MTEL, BOND, TURBO]);
  expect((await read(change(text))).instruments).toEqual((await read(text)).instruments);
});

describe("on the command line", () => {
  const files = {
    "xetr.csv": fileOf([BASF, BAYER], "XETR"),
    "xbud.csv": fileOf([BOND]),
    "nominals.csv": "symbol,nominal\nA311022,10000\n",
  };

  test("one flag gives the right ticks, and a second table what the file lacks", () => {
    const { run } = workspace(files);
    const order = "check --instrument BASF --side buy --price 17002 --qty 1";
    expect([run(order).status, run(`${order} --instruments xetr.csv`).status]).toEqual([1, 0]);
    const { stdout } = run("instrument A311022 --instruments xbud.csv --instruments nominals.csv --format json");
    expect(JSON.parse(stdout)).toMatchObject({ nominal: "10000", group: "BGXD" });
  });

  test.each([
    "xetr.csv",
    "beta xetr.csv",
    "--instruments xetr.csv",
    "beta beta --instruments xetr.csv",
    "beta@2026-09-11 beta@2026-09-14 --instruments xetr.csv",
  ])("rulebook diff %s shows what it changes", (args) => {
    expect(workspace(files).run(`rulebook diff ${args}`).stdout).toBe(
      "~ instruments[BASF].liquidityBand: 5 -> 6\n~ instruments[BAYER].liquidityBand: 6 -> 5\n",
    );
  });

  test("rulebook diff keeps to its market and its dates, and shows new instruments", () => {
    const { run } = workspace(files);
    for (const args of ["main xetr.csv", "beta@2026-09-14 beta --instruments xetr.csv"]) {
      expect(run(`rulebook diff ${args}`).stdout).toBe("No difference.\n");
    }
    expect(run("rulebook diff xbud.csv").stdout).toMatch(/^\+ instruments\[A311022\]: .*"group":"BGXD"/);
    expect(run("rulebook diff main").status).toBe(2);
  });
});

describe.skipIf(!hasShared)("Xetra's own files", () => {
  const bytesOf = (name) => readFileSync(sharedPath(`data/t7/xetr-${name}.csv`));
  const rowsOf = async (name) => (await readT7File(await openInput(bytesOf(name), name), {})).rows;

  test("2026-02-16 has 4 384 rows, and the 2 835 in an ESMA band have that band's ticks", async () => {
    const rows = await rowsOf("2026-02-16");
    const inBands = rows.filter(({ band }) => band);
    expect([rows.length, inBands.length]).toEqual([4384, 2835]);
    for (const { band, ticks } of inBands) expect(ticks).toEqual(LIQUIDITY_BANDS[band - 1].ticks);
  });

  test("18 BÉTa shares are in it, each in its bundled band", async () => {
    const { instruments } = await read(bytesOf("2026-02-16"));
    const shares = BETA.instruments.filter(({ symbol, group }) => group === "BETA" && symbol !== "WIZZAIR");
    expect(shares).toHaveLength(18);
    for (const { symbol, liquidityBand } of shares) {
      expect(instruments).toContainEqual({ symbol, from: "2026-02-16", liquidityBand });
    }
  });

  test("the files of 2019 and 2024, with other columns, are read too", async () => {
    expect(await rowsOf("2024-12-06-two-rows")).toHaveLength(2);
    const { instruments } = await read(bytesOf("2019-11-08-sample"));
    expect(instruments).toContainEqual({ symbol: "SAP", from: "2019-11-08", to: "2025-03-31", liquidityBand: 6 });
  });
});
