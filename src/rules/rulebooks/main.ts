import {
  CASH_DEFAULTS,
  CASH_MARKET,
  CONTINUOUS_TRADING,
  ICEBERG_MINIMA,
  INTERRUPTION,
  MAIN_SANCTIONS,
  NEGOTIATED_MINS,
} from "./common.js";
import { LIQUIDITY_BANDS } from "./liquidity-bands.js";
import { MAIN_GROUPS } from "./main-groups.js";
import { MAIN_INSTRUMENTS } from "./main-instruments.js";
import { timetable } from "./tables.js";
import type { Model, Rulebook } from "./types.js";

// Schedules are from §3, and validities and restrictions from §6.
const MODELS: Model[] = [
  {
    ...CONTINUOUS_TRADING,
    restrictions: [
      "book_or_cancel",
      "opening_auction",
      "closing_auction",
      "auction",
      "main_phase",
      "main_phase_auctions",
    ],
  },
  {
    model: "auction",
    validities: ["day", "gtd", "gtc"],
    restrictions: ["opening_auction", "closing_auction", "intraday_auction", "auction"],
    interruption: INTERRUPTION,
    schedule: timetable(`
      08:15 | PRETR
      08:30 | OCALL | 30
      09:00 | BETW
      11:00 | ICALL | 30
      11:30 | BETW
      14:00 | ICALL | 30
      14:30 | BETW
      16:35 | CCALL | 30
      17:05 | POSTR
      17:20 | ENDTR
    `),
  },
  {
    model: "continuous_auction",
    validities: ["day", "gtd", "gtc"],
    restrictions: [],
    schedule: timetable(`
      08:30 | PRETR
      09:00 | XPREC XCALL | 30
      17:00 | POSTR
      17:20 | ENDTR
    `),
  },
];

export const MAIN: Rulebook = {
  ...CASH_MARKET,
  market: "main",
  resolution: "550/2013 (356/2024)",
  from: "2024-12-23",
  sections: {
    models: "§1",
    instruments: "§2",
    ticks: "§2",
    schedule: "§3",
    negotiated: "§4.1",
    suspensions: "§4.2",
    lis: "§4.3",
    orderTypes: "§5",
    orderParameters: "§6",
    maxima: "§7",
    riskLimits: "§8",
    iceberg: "§9",
    corridors: "§10",
    auditTrail: "§11, Annex 1",
    otr: "Common rules (OTR)",
  },
  negotiatedMins: NEGOTIATED_MINS,
  sanctions: MAIN_SANCTIONS,
  defaults: {
    ...CASH_DEFAULTS,
    extraOrderTypes: ["quote", "negotiated", "lis"],
    iceberg: { ...ICEBERG_MINIMA, eurMustExceed: false },
    assumed: ["combinationRules", "phaseRules", "extraOrderTypes"],
  },
  models: MODELS,
  groups: MAIN_GROUPS,
  liquidityBands: LIQUIDITY_BANDS,
  instruments: MAIN_INSTRUMENTS,
};
