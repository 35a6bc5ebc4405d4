import { rows } from "./tables.js";
import type { Listing } from "./types.js";

/** The resolution does not say which share is Prime and which Standard. Their rules are the same. */
export const SHARE_GROUP = "BEQP/BEQS";

// symbol | T7 ticker (§10) | liquidity band (§2) | dynamic and static corridor in % (§10) | LIS minimum in HUF (§4.3) |
// currency (§4.3) | ISIN (from third parties' lists)
const SHARES = rows(`
  4IG         | 4IG   | 3 | 3  | 6  | 30000000  | HUF | HU0000167788
  AKKO        | AKKO  | 2 | 5  | 10 | 7500000   | HUF | HU0000170824
  ALTEO       | ALTEO | 2 | 4  | 8  | 7500000   | HUF | HU0000155726
  AMIXA       | AMIXA | 1 | 10 | 10 | 7500000   | HUF
  ANY         | ANY   | 2 | 3  | 6  | 7500000   | HUF
  APPENINN    | APPEN | 2 | 5  | 10 | 15000000  | HUF | HU0000102132
  AUTOWALLIS  | AUTOW | 2 | 4  | 8  | 7500000   | HUF
  BET         | BET   | 2 | 10 | 10 | 7500000   | HUF
  BGREIT      | BGR   | 1 | 10 | 10 | 7500000   | HUF
  BIF         | BIF   | 2 | 5  | 10 | 7500000   | HUF
  CIGPANNONIA | CIG   | 2 | 5  | 10 | 7500000   | HUF
  CIVITA      | CIVTA | 1 | 10 | 10 | 7500000   | HUF
  DELTA       | DELTA | 2 | 10 | 10 | 7500000   | HUF | HU0000151956
  DMKER       | DMKER | 1 | 10 | 10 | 7500000   | HUF
  DUNAHOUSE   | DHS   | 2 | 4  | 8  | 7500000   | HUF | HU0000177613
  ENEFI       | ENEFI | 1 | 10 | 10 | 7500000   | HUF | HU0000089198
  ENEFI ELS   | ENELS | 1 | 10 | 10 | 7500000   | HUF
  EPROLIUSIA  | EPROI | 1 | 10 | 10 | 7500000   | HUF
  ESENSE      | ESENT | 1 | 10 | 10 | 7500000   | HUF
  FINEXT      | FINXT | 1 | 10 | 10 | 7500000   | HUF
  FINEXT B    | FINXB | 1 | 10 | 10 | 7500000   | HUF
  FORRAS/OE   | FORRB | 1 | 10 | 10 | 7500000   | HUF
  FORRAS/T    | FORRA | 1 | 10 | 10 | 7500000   | HUF
  FUTURAQUA   | FUTUR | 1 | 10 | 10 | 7500000   | HUF
  GLOSTER     | GLSTR | 1 | 10 | 10 | 7500000   | HUF
  GRANIT      | GRNT  | 6 | 10 | 10 | 7500000   | HUF | HU0000094149
  GSPARK      | GSP   | 1 | 4  | 8  | 7500000   | EUR | HU0000083696
  MASTERPLAST | MAST  | 2 | 4  | 8  | 15000000  | HUF
  MBHBANK     | MBH   | 2 | 10 | 10 | 7500000   | HUF
  MBHJB       | MBHJ  | 2 | 5  | 10 | 15000000  | HUF
  MEGAKRAN    | MGKR  | 1 | 10 | 10 | 7500000   | HUF
  MOL         | MOL   | 4 | 3  | 6  | 100000000 | HUF | HU0000153937
  MTELEKOM    | MTEL  | 3 | 3  | 6  | 50000000  | HUF | HU0000073507
  NORDGENERAL | NORD  | 2 | 10 | 10 | 7500000   | HUF
  NUTEX       | NUTEX | 2 | 10 | 10 | 7500000   | HUF
  OPUS        | OPUS  | 3 | 4  | 8  | 50000000  | HUF | HU0000110226
  ORMESTER    | ORM   | 1 | 10 | 10 | 7500000   | HUF
  OTP         | OTP   | 5 | 3  | 6  | 150000000 | HUF | HU0000061726
  PANNERGY    | PERGY | 2 | 3  | 6  | 7500000   | HUF | HU0000089867
  PENSUM      | PNSUM | 1 | 10 | 10 | 7500000   | HUF
  RABA        | RABA  | 2 | 5  | 10 | 7500000   | HUF | HU0000073457
  RICHTER     | RICHT | 4 | 3  | 6  | 100000000 | HUF | HU0000123096
  SPLUS       | SPPC  | 1 | 5  | 10 | 30000000  | EUR
  SUNDELL     | SUND  | 1 | 10 | 10 | 7500000   | HUF
  UBM         | UBM   | 1 | 10 | 10 | 7500000   | HUF
  VIG         | VIG   | 3 | 5  | 10 | 100000000 | HUF
  WABERERS    | WABS  | 2 | 5  | 10 | 15000000  | HUF
  ZWACK       | ZWACK | 2 | 3  | 6  | 7500000   | HUF | HU0000074844
`);

const ETF = { liquidityBand: 6, lisMinHuf: "1500000000", assumed: ["group"] };

export const MAIN_INSTRUMENTS: Listing[] = [
  ...SHARES.map(([symbol = "", ticker = "", band, dynamicPercent, staticPercent, lisMinHuf, currency, isin]) => ({
    symbol,
    group: SHARE_GROUP,
    currency,
    liquidityBand: Number(band),
    dynamicPercent,
    staticPercent,
    lisMinHuf,
    ...(ticker !== symbol && { aliases: [ticker] }),
    ...(isin && { isin, assumed: ["isin"] }),
  })),
  { symbol: "ETFBUXOTP", group: "BETF", currency: "HUF", ...ETF },
  { symbol: "ETFCETOPOTP", group: "BTFE", currency: "EUR", ...ETF },
  { symbol: "KARPOT", group: "BNOT", currency: "HUF", liquidityBand: 1 },
];
