import { describe, expect, test } from "vitest";
import { foldName } from "../../../src/rules/catalog/names.js";
import { ACCOUNTABILITY_LEVELS } from "../../../src/rules/rulebooks/accountability.js";
import { hasShared } from "../../support/shared.js";
import {
  between,
  bookOf,
  bookTypes,
  bundledTicks,
  clockTimes,
  decimal,
  digits,
  matches,
  otrCells,
  printedTicks,
  resolution,
  rulesOf,
  rulesOfGroup,
} from "./sources.js";

const section = (start, end) => between(resolution("main"), start, end);
const codesIn = (text) => text.match(/\bB[A-Z]{3}\b/g) ?? [];
const bundled = (key) => bookOf("main").instruments.filter((listing) => listing[key] !== undefined);
const byKey = (key) => Object.fromEntries(bundled(key).map((listing) => [listing.symbol, listing[key]]));
const sessionsOf = (market, name) => bookOf(market).models.find(({ model }) => model === name).schedule;

/** The groups in each category that the tables name. */
const CATEGORIES = {
  "Equities Prime": "BEQP BQPF",
  "Equities Standard": "BEQS BQSF",
  ETF: "BETF BTFE",
  "Decategorised equities": "BQTF",
  "Investment Notes": "BFCD BFOD BFCF",
  "Compensation note": "BNOT",
  "Structured bonds": "BCEX",
  Certificates: "BCEB BCEI BCCI BCET BCIF BCTF",
  "Government bonds": "BGFD BGTD BGXD",
  "Mortgage bonds": "BMFD BMXD BMXF",
  "Corporate bonds": "BBFD BBFF BBXD BBXF BBBA BBBB BBBC BBBD",
};

describe.skipIf(!hasShared)("550/2013 as amended by 356/2024, cash market", () => {
  test("the date, and every group code", () => {
    const [[date]] = matches(resolution("main"), /Effective as of (.*)/g);
    expect(bookOf("main").from).toBe(new Date(`${date} UTC`).toISOString().slice(0, 10));
    const printed = new Set(codesIn(section("## 1. Trading Models", "## 11. MIFID")));
    printed.delete("BETW");
    const codes = bookOf("main").groups.map(({ group }) => group);
    expect(new Set(codes.filter((code) => !code.includes("/")))).toEqual(printed);
  });

  test("§1 trading models", () => {
    const models = {
      "Continuous Trading with Auctions": "continuous_trading",
      Auction: "auction",
      "Continuous auction": "continuous_auction",
    };
    const rows = matches(section("Instrument category\tTrading model", "# 2."), /^(.+?)\t(.+?)\t$/gm).slice(1);
    expect(rows).toHaveLength(11);
    for (const [category, model] of rows) {
      const groups = CATEGORIES[category.replace(/ Market$| \/ Warrants$/, "")].split(" ");
      for (const group of groups) expect([group, rulesOfGroup(group).model]).toEqual([group, models[model]]);
    }
  });

  test("§2 tick tables of investment notes and certificates", () => {
    const table = section("Long name\tInstrument group", "<sup>");
    for (const group of ["BFCD", "BFOD"]) {
      const [[ranges, ticks]] = matches(table, new RegExp(`${group}\t(.*?)\t(.*?)\t`, "g"));
      const starts = ranges.split(" ").map((range) => decimal(range.replace(">", "").split("-")[0]));
      const rules = rulesOfGroup(group);
      expect([rules.lowestPrice, ...rules.ticks.slice(1).map(({ from }) => from)]).toEqual(starts);
      expect(rules.ticks.map(({ tick }) => tick)).toEqual(ticks.match(/\d[\d,]*/g).map(decimal));
    }
    const [[lowest, fine, from, coarse]] = matches(
      table,
      /BCEB\t(.*?)-.*?size: (.*?)\t.*\n.*>(\d+)\tTick size: (\d+)/g,
    );
    const ticks = [
      { from: "0", tick: decimal(fine) },
      { from, tick: coarse },
    ];
    for (const group of ["BCEB", "BCEI", "BCCI", "BCET"]) {
      expect(rulesOfGroup(group)).toMatchObject({ lowestPrice: decimal(lowest), ticks });
    }
  });

  test("§2 single ticks, foreign currencies and the tick of deals", () => {
    const table = section("Long name\tInstrument group", "<sup>");
    const [[lowest, tick]] = matches(table, /BBBC\*\t>= (.*?)\tTick size: (.*?)\t/g);
    const others = codesIn(table).filter((code) => !/BFCD|BFOD|BCE[BIT]|BCCI/.test(code));
    expect(others).toHaveLength(18);
    for (const group of others) {
      expect(rulesOfGroup(group)).toMatchObject({
        lowestPrice: decimal(lowest),
        ticks: [{ from: "0", tick: decimal(tick) }],
      });
    }
    const foreign = bookOf("main").groups.filter(({ group, currency }) => !currency && table.includes(group));
    expect(foreign.map(({ group }) => group).sort()).toEqual(
      matches(table, /(B[A-Z]{3})\*/g)
        .flat()
        .sort(),
    );
    expect(rulesOf("OTP").dealTick).toBe(decimal(/Transactions the Tick Size is (\S+)/.exec(resolution("main"))[1]));
  });

  test("§2 liquidity bands, their price ranges and their 114 ticks", () => {
    const text = resolution("main");
    const bands = bookOf("main").liquidityBands;
    expect(bands.map(({ fromDailyTrades }) => `${fromDailyTrades}`)).toEqual(matches(text, /^(\d+) ≤ ADNT/gm).flat());
    const starts = matches(text, /([\d,]+) ≤ price/g)
      .flat()
      .map(decimal);
    for (const { ticks } of bands) expect(ticks.map(({ from }) => from)).toEqual(starts);
    expect(bundledTicks("main")).toEqual(printedTicks(text, /^Liquidity band (\d)\t([\d.\t]+)$/gm));
  });

  test("§2 the band of every security", () => {
    const rows = matches(section("Liquidity band\tSECURITIES", "ESMA does not"), /^Liquidity band (\d)\t(.*)$/gm);
    const printed = rows.flatMap(([band, names]) =>
      names.split(",").map((name) => [foldName(name.replaceAll("*", "")), Number(band)]),
    );
    expect(printed).toHaveLength(bookOf("main").instruments.length);
    expect(byKey("liquidityBand")).toEqual(Object.fromEntries(printed));
  });

  test.each([
    ["continuous_trading", "Continuous Trading with Auctions Trading Model\t", "<b>Volatility"],
    ["continuous_auction", "Continuous Auction Trading Model\t", "<b>Continuous"],
    ["auction", "Auction (Several auction) Trading Model\t", "Volatility Interruption Phase*\t"],
  ])("§3 schedule of %s", (model, start, end) => {
    const table = section(start, end);
    const sessions = sessionsOf("main", model);
    expect(sessions.map(({ from }) => from)).toEqual(clockTimes(table));
    expect(
      sessions
        .flatMap(({ phases }) => phases)
        .join(" ")
        .replace("POSTR POSTR", "POSTR"),
    ).toBe(matches(table, /\(([A-Z]{4,5})\b/g).join(" "));
    const randomEnds = sessions.filter((_, at) => sessions[at - 1]?.overrunSeconds).map(({ from }) => from);
    expect(randomEnds).toEqual(clockTimes(matches(table, /([\d.]+)(?: \+ Random End|\*)/g).join(" ")));
  });

  test("§3 lengths of calls and random ends", () => {
    const [minutes, randomEnd, call] = matches(resolution("main"), /is determined in (\d+) (?:minutes|seconds)/g)
      .flat()
      .map(Number);
    const overruns = (model) =>
      new Set(sessionsOf("main", model).flatMap(({ overrunSeconds }) => overrunSeconds ?? []));
    for (const group of ["BEQP", "BQTF"]) {
      expect(rulesOfGroup(group).interruption).toEqual({ callSeconds: minutes * 60, randomEndSeconds: randomEnd });
      expect(overruns(rulesOfGroup(group).model)).toEqual(new Set([randomEnd]));
    }
    expect(overruns("continuous_auction")).toEqual(new Set([call]));
  });

  test("§4 minima of negotiated and LIS deals, and the securities traded in EUR", () => {
    const minima = matches(resolution("main"), /traded in (\w{3}): ([\d ]+)/g);
    expect(bookOf("main").negotiatedMins).toEqual(Object.fromEntries(minima.map(([code, sum]) => [code, digits(sum)])));
    const rows = matches(section("Xetra-T7 ticker\tMinimum value", "<sup>"), /^(.+?)\t([\d ]+)(\*?)\t$/gm);
    expect(byKey("lisMinHuf")).toEqual(Object.fromEntries(rows.map(([symbol, sum]) => [symbol, digits(sum)])));
    for (const [symbol, , star] of rows)
      expect([symbol, rulesOf(symbol).currency]).toEqual([symbol, star ? "EUR" : "HUF"]);
  });

  test("§5 order types", () => {
    // The table's cells are merged over several rows, and the scan garbled "Iceberg, Stop" in the first.
    const table = section("Order types per instrument groups", "<sup>");
    const blocks = table.split(/^(?=Investment Notes|Decategorised|Certificates)/m);
    const names = {
      iceberg: /Iceberg/,
      limit: /Limit/,
      market: /Market,/,
      oco: /OCO/,
      stop: /, Stop/,
      trailing_stop: /Trailing Stop/,
    };
    expect(blocks.flatMap(codesIn)).toHaveLength(28);
    for (const block of blocks) {
      const types = Object.keys(names).filter((type) => names[type].test(block));
      for (const group of codesIn(block)) expect([group, bookTypes(group)]).toEqual([group, types]);
    }
  });

  test("§6 validities and restrictions", () => {
    const words = {
      "Book or Cancel": "book_or_cancel",
      "Main Trading Phase only": "main_phase",
      "Auctions in Main Trading Phase only": "main_phase_auctions",
      "Opening auction only": "opening_auction",
      "Closing auction only": "closing_auction",
      "Auction only": "auction",
      "Intraday Auction only": "intraday_auction",
      "Good-for-Day": "day",
      "Good-till-Date": "gtd",
      "Good-till-Cancelled": "gtc",
      "Immediate or Cancel": "ioc",
      "Fill or Kill": "fok",
    };
    const blocks = section("Order parameters\t", "## 7.").split("<b>Execution restrictions</b>").slice(1);
    const printed = blocks.map((block) =>
      matches(block, /\t([^\t\n-][^\t\n]*)\t*$/gm)
        .map(([cell]) => words[cell])
        .sort(),
    );
    const bundledWords = ["BEQP", "BQTF", "BCEI"]
      .map(rulesOfGroup)
      .map((rules) => [...rules.validities, ...rules.restrictions].sort());
    expect(bundledWords).toEqual(printed);
  });

  test("§7 maxima and §9 iceberg minima", () => {
    const text = resolution("main");
    const [[value, qty]] = matches(text, /^([\d.]+) HUF\t([\d.]+) pcs/gm);
    const [[peak, total]] = matches(text, /^([\d.]+) HUF\t([\d.]+) HUF/gm);
    const [[euros]] = matches(text, /must reach ([\d.]+) EUR/g);
    expect(rulesOf("OTP")).toMatchObject({
      maxValueHuf: digits(value),
      maxQty: digits(qty),
      iceberg: {
        minPeakHuf: digits(peak),
        minTotalHuf: digits(total),
        minTotalEur: digits(euros),
        eurMustExceed: false,
      },
    });
  });

  test("§10 corridors of groups", () => {
    const rows = matches(section("Default volatility corridors", "Sec\tcurity"), /^.+?\t(.+?)\t(\d+)%\t(\d+)%/gm);
    const printed = rows.flatMap(([codes, ...percents]) => codesIn(codes).map((group) => [group, percents]));
    const groups = bookOf("main").groups.filter(({ dynamicPercent }) => dynamicPercent);
    const percents = groups.map(({ group, dynamicPercent, staticPercent }) => [group, [dynamicPercent, staticPercent]]);
    expect(Object.fromEntries(percents)).toEqual(Object.fromEntries(printed));
  });

  test("§10 corridors and T7 tickers of shares", () => {
    const rows = matches(resolution("main"), /^(\w+)\t(.+?)\t([\d,]+)%\t([\d,]+)%$/gm).filter((row) =>
      row[2].includes(","),
    );
    expect(rows).toHaveLength(bundled("dynamicPercent").length);
    for (const [ticker, symbol, dynamic, fixed] of rows) {
      const aliases = ticker === symbol ? [] : [ticker];
      const percents = { dynamicPercent: decimal(dynamic), staticPercent: decimal(fixed) };
      expect(rulesOf(ticker)).toMatchObject({ symbol, aliases, ...percents, extendedMultiple: 2 });
    }
  });
});

describe.skipIf(!hasShared)("550/2013 as amended by 356/2024, derivatives and common rules", () => {
  test("maximum value", () => {
    expect(bookOf("derivatives").maxValueHuf).toBe(
      digits(/Maximum Order Value ([\d.]+) HUF/.exec(resolution("main"))[1]),
    );
  });

  test("the five schedules", () => {
    const tables = section("### **Futures Market**", "## **Commodities")
      .split(/^(?:BUX and Equity Products|Currencies|Grain Products)/m)
      .slice(1);
    const users = [
      "index_futures single_stock_futures",
      "currency_futures",
      "grain_futures",
      "index_options single_stock_options",
      "currency_options",
    ];
    expect(tables).toHaveLength(users.length);
    tables.forEach((table, at) => {
      for (const group of users[at].split(" ")) {
        const sessions = sessionsOf("derivatives", rulesOfGroup(group).model);
        expect(sessions.map(({ from }) => from)).toEqual(clockTimes(table));
        const longest = Number(/max\. (\d+) sec/.exec(table)?.[1]);
        const ends = clockTimes(matches(table, /([\d.]+) \+ Random End/g).join(" "));
        const overruns = sessions.flatMap(({ overrunSeconds }, index) =>
          overrunSeconds ? [[sessions[index + 1].from, overrunSeconds]] : [],
        );
        expect(overruns).toEqual(ends.map((end) => [end, longest]));
      }
    });
  });

  test("accountability levels", () => {
    const rows = matches(section("NAME OF CONTRACT", "# MIFID II"), /^(.+)\t(\d+)$/gm);
    expect(ACCOUNTABILITY_LEVELS).toEqual(rows.map(([contract, level]) => ({ contract, level: Number(level) })));
  });

  test("OTR limits", () => {
    const groupsByRow = [
      "BEQP BQPF BEQP/BEQS",
      "BEQS BQSF",
      "BQTF",
      "BETF BTFE",
      "BCEB BCEI BCCI BCIF",
      "BCET BCTF",
      "BFCD BFOD BFCF",
      "BNOT",
      "BGFD BGXD",
      "BGTD",
      `${CATEGORIES["Corporate bonds"]} BCEX`,
      "BMFD BMXD BMXF",
      "index_futures",
      "single_stock_futures",
      "currency_futures",
      "index_options",
      "single_stock_options",
      "currency_options",
      "grain_futures",
      "grain_options",
    ];
    const lines = section("Cash Market\t", "BSE calculates each OTR")
      .split("\n")
      .filter((line) => /\d 000/.test(line));
    // The scan ran cells together and put a stray 1 before the first in one row, so the numbers are read from the end.
    const printed = lines.map((line) =>
      line
        .match(/\d{1,3}(?:[ ,]000)*/g)
        .map(digits)
        .map(Number)
        .slice(-6),
    );
    expect(printed).toHaveLength(groupsByRow.length);
    groupsByRow.forEach((groups, at) => {
      for (const group of groups.split(" "))
        expect([group, otrCells(rulesOfGroup(group))]).toEqual([group, printed[at]]);
    });
  });

  test.each(["main", "derivatives"])("OTR weights and the breach days that are only recorded, on %s", (market) => {
    const table = section("Order type\tWeight multiplier", "BSE measures");
    const { weights, sanctions } = bookOf(market);
    const { plain, stop, quote, iocCancel } = weights;
    const perType = [plain.new, plain.modify];
    const bundledWeights = [
      ...perType,
      ...perType,
      ...perType,
      stop.new,
      stop.new + stop.trigger,
      stop.cancel,
      quote.new,
      quote.modify,
      plain.new,
      plain.new + iocCancel,
      plain.new,
      plain.new,
    ];
    expect(bundledWeights).toEqual(table.match(/\d/g).map(Number));
    expect([plain.cancel, stop.modify, quote.cancel]).toEqual([plain.new, stop.new, quote.new]);
    expect(sanctions.graceDays).toBe(Number(/more than in (\d) trading days/.exec(resolution("main"))[1]));
  });
});
