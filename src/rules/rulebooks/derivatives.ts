import { MAIN_SANCTIONS, OTR_WEIGHTS } from "./common.js";
import { MAIN } from "./main.js";
import { otrRow, rows, timetable } from "./tables.js";
import { RULEBOOK_FORMAT, type Rulebook } from "./types.js";

// Derivative Market §2, in the cash market's names for phases: order collection is a call, free trading is TRADE.
const OPENING_AUCTION = `
  08:30 | OCALL | 60
  09:00 | BETW`;
const FREE_TRADING = `
  09:02 | TRADE`;
const CLOSING_AUCTION = `
  17:00 | CCALL | 60
  17:06 | ENDTR`;
const CLOSE = `
  17:00 | ENDTR`;
const GRAIN = `
  11:00 | TRADE
  16:00 | CCALL | 60
  16:05 | ENDTR`;

const SCHEDULES = {
  equity_futures: OPENING_AUCTION + FREE_TRADING + CLOSING_AUCTION,
  currency_futures: FREE_TRADING + CLOSING_AUCTION,
  grain_futures: GRAIN,
  equity_options: OPENING_AUCTION + FREE_TRADING + CLOSE,
  currency_options: FREE_TRADING + CLOSE,
};

// The rows of the OTR tables: group | name | schedule (grain options have none)
const GROUPS = rows(`
  index_futures        | Index futures        | equity_futures
  single_stock_futures | Single stock futures | equity_futures
  currency_futures     | Currency futures     | currency_futures
  grain_futures        | Grain futures        | grain_futures
  index_options        | Index options        | equity_options
  single_stock_options | Single stock options | equity_options
  currency_options     | Currency options     | currency_options
  grain_options        | Grain options
`);

export const DERIVATIVES: Rulebook = {
  format: RULEBOOK_FORMAT,
  market: "derivatives",
  resolution: MAIN.resolution,
  from: MAIN.from,
  sections: {
    general: "Derivative Market",
    maxima: "Derivative Market §1",
    models: "Derivative Market §2",
    schedule: "Derivative Market §2",
    auditTrail: "Annex 2",
    accountability: "Commodities Market",
    instruments: "Common rules (OTR)",
    otr: "Common rules (OTR)",
  },
  maxValueHuf: "25000000000",
  negotiatedMins: {},
  auditTrail: "derivatives",
  uncheckedUnlessDeclared: true,
  weights: OTR_WEIGHTS,
  sanctions: MAIN_SANCTIONS,
  defaults: {
    currency: "HUF",
    dealTick: "0.0001",
    extendedMultiple: 2,
    extraOrderTypes: ["quote"],
    // These are Xetra T7's rules, and derivatives trade on MMTS II.
    combinationRules: false,
    phaseRules: false,
    assumed: ["currency", "dealTick", "extendedMultiple", "extraOrderTypes", "combinationRules", "phaseRules"],
  },
  models: Object.entries(SCHEDULES).map(([model, table]) => ({ model, schedule: timetable(table) })),
  groups: GROUPS.map(([group = "", name = "", model]) => ({
    group,
    name,
    ...(model && { model }),
    pricing: "contract",
    otrVolumeUnit: "pieces",
    ...otrRow([1, 10_000, 100_000], [10_000, 100_000, 1_000_000]),
  })),
  liquidityBands: [],
  instruments: [],
};
