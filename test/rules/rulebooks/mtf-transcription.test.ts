import { describe, expect, test } from "vitest";
import { hasShared } from "../../support/shared.js";
import {
  between,
  bookOf,
  bookTypes,
  bundledTicks,
  clockTimes,
  decimal,
  digits,
  flattened,
  matches,
  otrCells,
  printedTicks,
  resolution,
  rulesOf,
  rulesOfGroup,
} from "./sources.js";

const GROUPS = { xtend: ["BCBF", "BCBE"], xbond: ["BCXF", "BFOF"], beta: ["BETA", "BMFF"] };
const MONTHS = { APRILIS: "04", DECEMBER: "12" };
const TYPES = {
  PIACI: "market",
  LIMIT: "limit",
  STOP: "stop",
  ICEBERG: "iceberg",
  "TRAILING STOP": "trailing_stop",
  OCO: "oco",
};
const PARAMETERS = {
  book_or_cancel: /BOOK OR CANCEL/,
  opening_auction: /CSAK NYIT. AUKCI/,
  closing_auction: /CSAK ZAR. AUKCI/,
  intraday_auction: /CSAK NAPK.ZBENI AUKCI/,
  auction: /CSAK AUKCI/,
  day: / NAP ADOTT/,
  gtd: /ADOTT DATUMIG/,
  gtc: /VISSZAVONASIG/,
  ioc: /MOST RESZ/,
  fok: /MOST MIND/,
};

describe.skipIf(!hasShared).each(["xtend", "xbond", "beta"])("the resolution of %s", (market) => {
  const eachGroup = () => GROUPS[market].map(rulesOfGroup);

  test("number, date and groups", () => {
    const { resolution: number, from, groups } = bookOf(market);
    expect(resolution(market)).toContain(`${number}. sz`);
    const [[year, month, day]] = matches(flattened(market), /(\d{4})\. (\w+) (\d+)\. NAPI HATALLYAL/g);
    expect(from).toBe(`${year}-${MONTHS[month]}-${day.padStart(2, "0")}`);
    expect(groups.map(({ group }) => group)).toEqual(GROUPS[market]);
    expect(flattened(market)).toContain(`${GROUPS[market].join(", ")} 10% 10%`);
    for (const rules of eachGroup())
      expect(rules).toMatchObject({ dynamicPercent: "10", staticPercent: "10", extendedMultiple: 2 });
  });

  test("schedule", () => {
    const table = between(flattened(market), "(PRETR)", "(VOLA)");
    const [{ schedule, interruption }] = bookOf(market).models;
    expect(schedule.map(({ from }) => from)).toEqual(clockTimes(table));
    expect([...new Set(schedule.flatMap(({ phases }) => phases))]).toEqual(matches(table, /\(([A-Z]{5})\)/g).flat());
    const [[minutes, seconds]] = matches(flattened(market), /\(VOLA\)\*\* (\d) PERC.*?MAXIMUM (\d+) MP/g);
    expect(interruption).toEqual({ callSeconds: minutes * 60, randomEndSeconds: Number(seconds) });
  });

  test("order types, validities and restrictions", () => {
    const text = flattened(market);
    const lists = matches(text, /(PIACI, LIMIT(?:, (?:STOP|ICEBERG|TRAILING STOP|OCO))*)/g).flat();
    const types = (list) =>
      list
        .split(", ")
        .map((name) => TYPES[name])
        .sort();
    expect(GROUPS[market].map(bookTypes)).toEqual([lists[0], lists.at(-1)].map(types));
    const table = text.slice(text.search(/AJANLATI PARAMETER /), text.search(/MAXIMALIS AJANLATI ERTEK/));
    const printed = Object.keys(PARAMETERS).filter((word) => PARAMETERS[word].test(table));
    expect(table.match(/CSAK /g)).toHaveLength(4);
    for (const { restrictions, validities } of eachGroup()) expect([...restrictions, ...validities]).toEqual(printed);
  });

  test("maxima and minima", () => {
    const text = flattened(market);
    const [[value, qty]] = matches(text, /([\d.]+) HUF ([\d.]+) DB/g);
    const [[euros, peak, total] = []] = matches(
      text,
      /NAGYOBB LEGYEN, MINT ([\d.]+) EUR.*? ([\d.]+) HUF ([\d.]+) HUF/g,
    );
    const iceberg = euros
      ? { minPeakHuf: digits(peak), minTotalHuf: digits(total), minTotalEur: digits(euros), eurMustExceed: true }
      : "unknown";
    for (const rules of eachGroup())
      expect(rules).toMatchObject({ maxValueHuf: digits(value), maxQty: digits(qty), iceberg });
    const minima = matches(text, /KERESKED[A-Z ]+: (\d[\d ]+) (HUF|EUR|USD)/g).map(([sum, code]) => [
      code,
      digits(sum),
    ]);
    expect(bookOf(market).negotiatedMins).toEqual(Object.fromEntries(minima));
  });

  test("OTR limits, volume unit and fines", () => {
    const rows = matches(resolution(market), /^(?:\D+ )?1 (\d+ ?000 [\d ]+)$/gm);
    const printed = rows.map(([cells]) => [
      1,
      ...cells
        .match(/\d+(?: 000)*/g)
        .map(digits)
        .map(Number),
    ]);
    expect(eachGroup().map(otrCells)).toEqual([printed[0], printed.at(-1)]);
    expect(flattened(market)).toMatch(/\(VOLUMENEK\) DARABSZAM ALAPJAN/);
    for (const { otrVolumeUnit } of eachGroup()) expect(otrVolumeUnit).toBe("pieces");
    const fineHuf = Number(digits(/ELS. HAROM NAPI.*? ([\d.]+),- FT/.exec(flattened(market))[1]));
    expect(bookOf(market).sanctions).toEqual({
      countedAs: market,
      graceDays: 3,
      graceAction: "warning",
      laterAction: "fine",
      fineHuf,
    });
  });

  test("OTR weights", () => {
    const text = flattened(market);
    const table = text.slice(text.indexOf("LIMIT AJANLAT MEGADASA"), text.lastIndexOf("BOOK OR CANCEL 1"));
    const { plain, stop, quote, iocCancel } = bookOf(market).weights;
    const perType = [plain.new, plain.modify];
    const stops = [...perType, stop.new, stop.new + stop.trigger, stop.cancel];
    const immediate = iocCancel > 0 ? [plain.new, plain.new + iocCancel, plain.new] : [];
    expect([
      ...perType,
      ...perType,
      ...(market === "xbond" ? [] : stops),
      quote.new,
      quote.modify,
      ...immediate,
    ]).toEqual(table.match(/\b\d\b/g).map(Number));
  });
});

describe.skipIf(!hasShared)("the instruments and ticks of the other three markets", () => {
  test.each(["xtend", "beta"])("the 114 ticks and six bands of %s", (market) => {
    const text = resolution(market);
    expect(bundledTicks(market)).toEqual(printedTicks(text, /^Likvidit.si kateg.ria (\d)((?: [\d,]+){6,7}) ?$/gm));
    const starts = matches(text, /(\d+) ?[<≤=] ?ADNT/g)
      .flat()
      .map(Number);
    expect(bookOf(market).liquidityBands.map(({ fromDailyTrades }) => fromDailyTrades)).toEqual(starts);
  });

  test("Xtend §8 and §9", () => {
    const text = resolution("xtend");
    const minima = matches(text, /^([A-Z-]+) (\d+ \d00 000)\*?$/gm).map(([name, sum]) => [
      name === "WT" ? "VVT" : name,
      digits(sum),
    ]);
    const rows = matches(text, /^(.+) részvény (\S+) (HUF|EUR)? ?Likviditasi kateg.ria (\d)/gm);
    expect([rows.length, minima.length]).toEqual([text.match(/ részvény /g).length, rows.length - 1]);
    expect(bookOf("xtend").instruments.map(({ symbol }) => symbol)).toEqual(rows.map((row) => row[1]));
    for (const [name, symbol, currency = "HUF", band] of rows) {
      const lisMinHuf = new Map(minima).get(symbol) ?? "unknown";
      expect(rulesOf(symbol)).toMatchObject({
        symbol,
        // The scan has "oé" for one "ó".
        name: name.replace("kamatozoé", "kamatozó"),
        market: "xtend",
        currency,
        liquidityBand: Number(band),
        lisMinHuf,
      });
    }
  });

  test("BÉTa §9", () => {
    const rows = matches(resolution("beta"), /^(.+?)( részvény)? (\w{12}) (\S+) (\w{3}) Likviditási kategória (\d)/gm);
    expect(rows).toHaveLength(resolution("beta").match(/HUF Likviditási/g).length);
    expect(bookOf("beta").instruments.map(({ symbol }) => symbol)).toEqual(rows.map((row) => row[3]));
    for (const [name, isShare, isin, symbol, currency, band] of rows) {
      expect(rulesOf(isin)).toMatchObject({
        symbol,
        name,
        currency,
        group: isShare ? "BETA" : "BMFF",
        liquidityBand: Number(band),
      });
    }
  });

  test("XBond §7", () => {
    const rows = matches(resolution("xbond"), />= ([\d,]+) Arlépéskdz: ([\d,]+)/g);
    expect(GROUPS.xbond.map(rulesOfGroup).map(({ lowestPrice, ticks }) => [lowestPrice, ticks])).toEqual(
      rows.map(([lowest, tick]) => [decimal(lowest), [{ from: "0", tick: decimal(tick) }]]),
    );
  });
});
