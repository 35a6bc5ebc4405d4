import { CASH_MARKET, EQUITY_RULES, fines, ICEBERG_MINIMA, MTF_DEFAULTS, MTF_MODEL } from "./common.js";
import { LIQUIDITY_BANDS } from "./liquidity-bands.js";
import { groups, rows } from "./tables.js";
import type { Rulebook } from "./types.js";

// ticker | name | currency | liquidity band (§8) | LIS minimum in HUF (§9, which prints VVT as WT)
const SHARES = rows(`
  ASTRASUN     | ASTRASUN          |     | 1 | 7500000
  BIGGEORGE    | BIGGEORGE         | HUF | 1 | 7500000
  CDSYS        | CDSYS             | HUF | 1 | 7500000
  CHOME        | CHAMELEON         | HUF | 1 | 7500000
  CYBERG       | CYBERG            | HUF | 1
  DELTAKAMATOZ | DELTA kamatozó    | HUF | 6 | 50000000
  ENERGYINVEST | ENERGY INVESTMENT | HUF | 1 | 7500000
  EPDUFERR     | EPDUFERR          | HUF | 2 | 7500000
  EU-SOLAR     | EU-SOLAR          | HUF | 1 | 7500000
  GOODWILLPHRM | GOODWILL PHARMA   | HUF | 1 | 7500000
  GOPD         | GOPD              | HUF | 1 | 7500000
  MULTIHOME    | MULTIHOME         | HUF | 1 | 7500000
  NAP          | NAP               | HUF | 1 | 7500000
  NATURLAND    | NATURLAND         | HUF | 1 | 7500000
  NAVIGATOR    | NAVIGATOR         | HUF | 1 | 7500000
  OXOTECH      | OXOTECH           | EUR | 1 | 7500000
  POLYDUCT     | POLYDUCT          | HUF | 1 | 7500000
  STRT         | STRT              | HUF | 2 | 7500000
  VALBERG      | VALBERG           | HUF | 1 | 7500000
  VERTIKAL     | VERTIKAL          | HUF | 1 | 7500000
  VVT          | VIVETECH          | HUF | 1 | 7500000
`);

export const XTEND: Rulebook = {
  ...CASH_MARKET,
  market: "xtend",
  resolution: "15/Xtend/2024",
  from: "2024-04-01",
  sections: {
    schedule: "§1",
    orderTypes: "§2",
    models: "§3",
    orderParameters: "§3",
    maxima: "§4",
    iceberg: "§5",
    corridors: "§6",
    otr: "§7",
    instruments: "§8",
    ticks: "§8",
    lis: "§9",
    auditTrail: "§10",
  },
  sanctions: fines("xtend"),
  defaults: {
    ...MTF_DEFAULTS,
    extraOrderTypes: ["quote", "lis"],
    iceberg: { ...ICEBERG_MINIMA, eurMustExceed: true },
  },
  models: [MTF_MODEL],
  groups: groups(
    `BCBF | Xtend shares | HUF
     BCBE | Xtend shares, foreign currency`,
    EQUITY_RULES,
  ),
  liquidityBands: LIQUIDITY_BANDS,
  instruments: SHARES.map(([symbol = "", name, currency, band, lisMinHuf]) => ({
    symbol,
    name,
    group: currency === "EUR" ? "BCBE" : "BCBF",
    currency: currency || "HUF",
    liquidityBand: Number(band),
    ...(lisMinHuf && { lisMinHuf }),
    ...(!currency && { assumed: ["currency"] }),
  })),
};
