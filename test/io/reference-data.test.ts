import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readInstruments, readPrices, readRates } from "../../src/entries/formats.js";
import { parseConfig } from "../../src/rules/config/index.js";
import { hasShared, sharedPath } from "../support/shared.js";
import { windows1250 } from "./support.js";

const placesOf = (reading) =>
  reading.then(
    () => [],
    ({ issues }) => issues.map(({ path }) => path),
  );

describe("an instrument list", () => {
  const instruments = [
    { symbol: "2031/A", market: "main", group: "BGXD", currency: "HUF", nominal: "10000" },
    { symbol: "BUX2512", market: "derivatives", group: "index_futures", tick: "0.5", orderTypes: ["limit", "stop"] },
    { symbol: "OTP", from: "2026-04-06", liquidityBand: 6, dynamicPercent: "2.5" },
  ];

  test.each([
    `symbol,market,group,currency,nominal,tick,order_types,from,liquidity_band,dynamic_percent
2031/A,main,BGXD,HUF,10000,,,,,
BUX2512,derivatives,index_futures,,,0.5,limit stop,,,
OTP,,,,,,,2026-04-06,6,2.5`,
    windows1250(`Értékpapír;Piac;Csoport;Deviza;Névérték;Árlépésköz;Ajánlattípusok;Hatályos;Likviditási sáv;Dinamikus ársáv
2031/A;Főpiac;bgxd;Ft;10 000;;;;;
BUX2512;Származékos;Index futures;;;0,5;Limit, Stop;;;
OTP;;;;;;;2026. 04. 06.;6,0;2,5%`),
    instruments.map((entry) => JSON.stringify(entry)).join("\n"),
  ])("gives the configuration's entries (%#)", async (source) => {
    expect(await readInstruments(source, "i.csv")).toEqual({ instruments });
  });

  test("reports each fault once, by line and the file's own heading", async () => {
    const source =
      "Symbol,Market,Group,Face value\nA,moon,BGXD,1\nB,main,NOPE,-1\nC,main,BGXD,x\nD\nOTP,,,1\notp,,,2\n,main,BGXD,";
    expect(await placesOf(readInstruments(source, "i.csv"))).toEqual([
      "i.csv, line 2, column Market",
      "i.csv, line 3, column Face value",
      "i.csv, line 3, column Group",
      "i.csv, line 4, column Face value",
      "i.csv, line 5, column Market",
      "i.csv, line 7, column Symbol",
      "i.csv, line 8, column Symbol",
    ]);
  });

  test("may add to an instrument that the configuration declares", async () => {
    const source = "symbol,nominal\n2031/A,5";
    expect(await placesOf(readInstruments(source, "i.csv", { config: { instruments } }))).toEqual([]);
    expect(await placesOf(readInstruments(source, "i.csv"))).toContain("i.csv, line 2, column market");
  });
});

describe("a price list", () => {
  const both = (date, price) => ({ instrument: "OTP", date, lastPrice: price, auctionPrice: price });

  test("gives dated and undated reference prices", async () => {
    const source =
      "instrument,date,last_price,auction_price\nOTP,2025-06-02,27000,26900\nMOL,,3000.50,\nOTP,2025-06-02,27000,";
    expect((await readPrices(source, "p.csv")).prices).toEqual([
      { instrument: "OTP", date: "2025-06-02", lastPrice: "27000", auctionPrice: "26900" },
      { instrument: "MOL", lastPrice: "3000.5" },
    ]);
  });

  // Friday 6 June 2025 comes before a weekend and Whit Monday.
  test.each([
    [
      "Date,Close,Adj Close\n2025-06-06,200,1\n2025-06-05 00:00:00+02:00,100,1\n2025-06-04,null,null",
      { instrument: "OTP" },
    ],
    ["Név;Dátum;Utolsó ár;Nyitó ár\nOTP;2025.06.05.;100;1\nOTP;2025.06.06.;200;1", {}],
  ])("takes a close as the next trading day's prices (%#)", async (source, options) => {
    expect((await readPrices(source, "p.csv", options)).prices).toEqual([
      both("2025-06-06", "100"),
      both("2025-06-10", "200"),
    ]);
  });

  test("follows the configuration's calendar, and leaves out instruments that it does not know", async () => {
    const notices = [];
    const options = { config: { calendar: { closed: ["2025-06-03"] } }, onNotice: (notice) => notices.push(notice) };
    const { prices } = await readPrices("symbol,date,close\nOTP,2025-06-02,1\nNOPE,2025-06-02,1", "p.csv", options);
    expect(prices).toEqual([both("2025-06-04", "1")]);
    expect(notices[0]).toMatch(/left out .* "NOPE"/);
  });

  test.each([
    ["date,close\n2025-06-02,1", /--prices SYMBOL=FILE/],
    ["instrument,date,bid\nOTP,2025-06-02,1", /no column for last_price/],
    ["instrument;last price\nOTP;27.000", /--decimal/],
    ["instrument,last_price\nNOPE,1", /only instruments that are not known/],
  ])("refuses %j", (source, message) => expect(readPrices(source, "p.csv", { config: {} })).rejects.toThrow(message));

  test("reports every fault at once", async () => {
    const source =
      "instrument,date,last_price\nOTP,03/04/2025,0\n,2025-06-02,1\nMTEL,2025-06-02,1\nMTELEKOM,2025-06-02,2";
    expect(await placesOf(readPrices(source, "p.csv", { config: {} }))).toEqual([
      "p.csv, line 2, column date",
      "p.csv, line 2, column last_price",
      "p.csv, line 3, column instrument",
      "p.csv, line 5, column date",
    ]);
  });
});

describe("rates", () => {
  const XML = `<?xml version="1.0"?>\n<gesmes:Envelope><Cube>\n<Cube time='2025-05-30'>
<Cube currency='USD' rate='1.1339'/>\n<Cube rate="403.60" currency="HUF"/>\n</Cube></Cube></gesmes:Envelope>\n`;

  test.each([
    "Date, USD, HUF, \n30 May 2025, 1.1339, 403.60, \n",
    "Date,USD,CYP,HUF,\n2025-05-30,1.1339,N/A,403.6,\n",
    "Dátum;usd;huf\n2025.05.30.;1,1339;403,6",
    XML,
  ])("are read from %j", async (source) => {
    expect(await readRates(source, "r")).toEqual({ rates: { "2025-05-30": { USD: "1.1339", HUF: "403.6" } } });
  });

  test("are kept only for the currencies that a configuration can need", async () => {
    const config = { instruments: [{ symbol: "X", currency: "chf" }] };
    const onNotice = (notice) => expect.unreachable(notice);
    const { rates } = await readRates("Date,JPY,CYP,CHF,HUF\n2025-05-30,163,N/A,0.93,403.6", "r", { config, onNotice });
    expect(rates).toEqual({ "2025-05-30": { CHF: "0.93", HUF: "403.6" } });
  });

  test.each([
    ["Date,HUF\n2025-05-30,0", /line 2, column HUF: expected a decimal above 0/],
    ["Date,HUF\n2025-05-30,400\n2025-05-30,401", /line 3, column HUF: .* as 400 too/],
    ["Date,EUR,USD\n2025-05-30,403.6,355.9", /give rates per euro/],
    [XML.replace("403.60", "lots"), /line 5: expected a decimal/],
    [XML.slice(0, -60), /cut short/],
    ["<html>Not found</html>", /no rate in it/],
  ])("are refused in %j", (source, message) => expect(readRates(source, "r")).rejects.toThrow(message));
});

describe.skipIf(!hasShared)("published files", () => {
  const data = (path) => readFileSync(sharedPath(`data/${path}`));

  test.each([
    ["eurofxref-hist.csv", "2025-05-30", "403.6"],
    ["eurofxref.csv", "2026-04-13", "366.9"],
    ["eurofxref-daily.xml", "2026-05-28", "355.28"],
  ])("%s has the forint on %s at %s", async (file, date, rate) => {
    expect(parseConfig(await readRates(data(`ecb/${file}`), file)).rates[date].HUF).toBe(rate);
  });

  test("OTP's 177 daily closes", async () => {
    const { prices } = parseConfig(await readPrices(data("otp-daily-prices.csv"), "otp", { instrument: "OTP" }));
    expect(prices).toHaveLength(177);
    expect(prices[0]).toEqual({ instrument: "OTP", date: "2025-05-26", lastPrice: "26850", auctionPrice: "26850" });
  });
});
