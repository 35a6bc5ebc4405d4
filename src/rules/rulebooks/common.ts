import type { OtrWeights } from "../../model/instrument-rules.js";
import type { SanctionLadder } from "../../model/result.js";
import type { Market } from "../../model/vocabulary.js";
import { otrRow, timetable } from "./tables.js";
import { type Defaults, type Group, type Model, type Parameters, RULEBOOK_FORMAT, type Rulebook } from "./types.js";

// The tables that several resolutions print alike. Each rulebook's `sections` says where.

export const OTR_WEIGHTS: OtrWeights = {
  plain: { new: 1, modify: 2, trigger: 0, cancel: 1 },
  stop: { new: 1, modify: 1, trigger: 1, cancel: 1 },
  quote: { new: 2, modify: 4, trigger: 0, cancel: 2 },
  iocCancel: 1,
};

export const MAIN_SANCTIONS: SanctionLadder = {
  countedAs: "main",
  graceDays: 3,
  graceAction: "recorded",
  laterAction: "sanctionable",
  fineHuf: 0,
};

export function fines(market: Market): SanctionLadder {
  return { countedAs: market, graceDays: 3, graceAction: "warning", laterAction: "fine", fineHuf: 100_000 };
}

export const CASH_MARKET = {
  format: RULEBOOK_FORMAT,
  maxValueHuf: "9900000000",
  maxQty: "999999999",
  negotiatedMins: {},
  auditTrail: "cash",
  uncheckedUnlessDeclared: false,
  weights: OTR_WEIGHTS,
} satisfies Partial<Rulebook>;

export const NEGOTIATED_MINS = { HUF: "40000000", EUR: "100000", USD: "100000" };
export const ICEBERG_MINIMA = { minPeakHuf: "1500000", minTotalHuf: "15000000", minTotalEur: "10000" };
export const INTERRUPTION = { callSeconds: 180, randomEndSeconds: 30 };
export const TEN_PERCENT_CORRIDORS = { dynamicPercent: "10", staticPercent: "10" };
export const FINEST_TICK = { tick: "0.0001", lowestPrice: "0.0001" };

export const CONTINUOUS_TRADING: Model = {
  model: "continuous_trading",
  validities: ["day", "gtd", "gtc", "ioc", "fok"],
  interruption: INTERRUPTION,
  // Trade-at-close runs only after a closing auction with a trade.
  schedule: timetable(`
    08:15 | PRETR
    08:30 | OCALL | 30
    09:00 | TRADE
    17:00 | CCALL | 30
    17:05 | TRDAC POSTR
    17:15 | POSTR
    17:20 | ENDTR
  `),
};

export const CASH_DEFAULTS: Defaults = {
  model: CONTINUOUS_TRADING.model,
  dealTick: "0.0001",
  extendedMultiple: 2,
  combinationRules: true,
  phaseRules: true,
};

/** Xtend, XBond and BÉTa are multilateral trading facilities, with one trading model. */
export const MTF_MODEL: Model = {
  ...CONTINUOUS_TRADING,
  restrictions: ["book_or_cancel", "opening_auction", "closing_auction", "intraday_auction", "auction"],
};

export const MTF_DEFAULTS: Defaults = {
  ...CASH_DEFAULTS,
  ...TEN_PERCENT_CORRIDORS,
  assumed: ["dealTick", "combinationRules", "phaseRules", "extraOrderTypes"],
};

export const IN_PIECES = { pricing: "unit", otrVolumeUnit: "pieces" } satisfies Parameters;
export const BOND_OTR = otrRow([1, 1000, 5000], [10_000, 200_000, 2_000_000]);

export const EQUITY_RULES: Omit<Group, "group" | "name"> = {
  ...IN_PIECES,
  orderTypes: ["limit", "market", "iceberg", "stop", "trailing_stop", "oco"],
  ...otrRow([1, 20_000, 100_000], [1000, 100_000, 1_000_000]),
};
