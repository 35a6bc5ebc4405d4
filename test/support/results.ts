import { mergeResults } from "../../src/entries/reports.js";

/** New 100, fill 30, modify to 120, cancel: 4 / (1 + 1) − 1 and 460 / (30 + 1000) − 1. */
export const row = (fields = {}) => ({
  day: "2025-06-02",
  market: "main",
  member: "M1",
  instrument: "OTP",
  marketMaker: false,
  orderCount: 4,
  tradeCount: 1,
  orderVolume: "460",
  tradeVolume: "30",
  countRatio: "1.0000",
  volumeRatio: "-0.5534",
  countLimit: 20000,
  volumeLimit: 100000,
  breach: false,
  ...fields,
});

/** 20 002 orders of one share and no trade, on Xtend. */
export const breachRow = (fields = {}) =>
  row({
    market: "xtend",
    instrument: "NAP",
    orderCount: 20002,
    tradeCount: 0,
    orderVolume: "20002",
    tradeVolume: "0",
    countRatio: "20001.0000",
    volumeRatio: "19.0020",
    breach: true,
    ...fields,
  });

/** A result with only the fields that the format requires. */
export const saved = (otr, fields = {}) => ({
  format: "tickgate.score/1",
  events: 4,
  skippedRows: 0,
  notices: [],
  findings: { AUDIT_FIELDS_MISSING: 2 },
  otr,
  sanctions: [],
  ...fields,
});

export const resultOf = (otr, fields) => mergeResults([saved(otr, fields)]);

/** 30 days of 25 members in 40 instruments. Every 97th row breaches. */
export function manyRows() {
  return Array.from({ length: 30_000 }, (_, at) => {
    const day = `2025-06-${String(1 + Math.floor(at / 1000)).padStart(2, "0")}`;
    const names = { day, member: `M${at % 25}`, instrument: `SHARE${Math.floor(at / 25) % 40}` };
    return at % 97 === 0 ? breachRow(names) : row(names);
  });
}
