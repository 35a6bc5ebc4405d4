import {
  CASH_MARKET,
  EQUITY_RULES,
  fines,
  ICEBERG_MINIMA,
  MTF_DEFAULTS,
  MTF_MODEL,
  NEGOTIATED_MINS,
} from "./common.js";
import { LIQUIDITY_BANDS } from "./liquidity-bands.js";
import { groups, rows } from "./tables.js";
import type { Listing, Rulebook } from "./types.js";

// §9: ticker | ISIN | liquidity band | name
const SHARES = `
  ADIDAS       | DE000A1EWWW0 | 5 | ADIDAS AG ORD
  ALLIANZ      | DE0008404005 | 5 | ALLIANZ SE ORD
  BASF         | DE000BASF111 | 5 | BASF SE ORD
  BAYER        | DE000BAY0017 | 6 | BAYER AG ORD
  BMW          | DE0005190003 | 5 | BMW AG ORD
  COMMERZBANK  | DE000CBK1001 | 5 | COMMERZBANK AG ORD
  MERCEDESBENZ | DE0007100000 | 6 | MERCEDES-BENZ GROUP AG
  DEUTSCHEBANK | DE0005140008 | 6 | DEUTSCHE BANK AG ORD
  LUFTHANSA    | DE0008232125 | 5 | DEUTSCHE LUFTHANSA AG ORD
  DEUTSCHETEL  | DE0005557508 | 5 | DEUTSCHE TELEKOM AG ORD
  EON          | DE000ENAG999 | 5 | E.ON AG ORD
  HENKEL       | DE0006048432 | 5 | HENKEL AG PREF
  INFINEON     | DE0006231004 | 6 | INFINEON TECHNOLOGIES AG ORD
  MUNICHRE     | DE0008430026 | 5 | MÜNCHENER RÜCKVERSICHERUNG AG ORD
  SAP          | DE0007164600 | 6 | SAP AG ORD
  SIEMENS      | DE0007236101 | 6 | SIEMENS AG ORD
  THYSSENKRUPP | DE0007500001 | 5 | THYSSENKRUPP AG ORD
  VOLKSWAGEN   | DE0007664039 | 5 | VOLKSWAGEN PREF
  WIZZAIR      | JE00BN574F90 | 4 | WIZZ AIR HOLDINGS PLC ORD
`;

const ETFS = `
  DAXEX     | DE0005933931 | 6 | ISHARES CORE DAX ETF
  SXR8      | IE00B5BMR087 | 6 | ISHARES CORE S&P 500 ETF
  SX5EEX    | DE0005933956 | 6 | ISHARES EURO STOXX ETF
  NDXEX     | DE000A0F5UF5 | 6 | ISHARES NASDAQ-100 ETF
  XSSX      | LU0292106753 | 6 | X EURO STOXX 50 SHORT SWAP ETF
  DXS3      | LU0322251520 | 6 | X S&P 500 INVERSE DAILY SWAP ETF
  XSDX      | LU0292106241 | 6 | X SHORTDAX DAILY SWAP ETF
  UBSEMUSRI | LU0629460675 | 6 | UBS MSCI EMU SRI ETF
  UBSUSASRI | LU0629460089 | 6 | UBS MSCI USA SRI ETF
  ALAT      | LU1681045024 | 6 | Amundi MSCI EM Latin America UCITS ETF
  CSPXJ     | IE00B52MJY50 | 6 | iShares Core MSCI Pacific ex-Japan UCITS ETF
  EIMI      | IE00BKM4GZ66 | 6 | iShares Core MSCI EM IMI UCITS ETF
  FLXI      | IE00BHZRQZ17 | 6 | Franklin FTSE India UCITS ETF
  ICHN      | IE00BJ5JPG56 | 6 | iShares MSCI China UCITS ETF
  IDTL      | IE00BSKRJZ44 | 6 | iShares $ Treasury Bond 20+YR UCITS ETF
  IUCS      | IE00B40B8R38 | 6 | iShares S&P 500 Consumer Staples Sector UCITS ETF
  IUES      | IE00B42NKQ00 | 6 | iShares S&P 500 Energy Sector UCITS ETF
  IUFS      | IE00B4JNQZ49 | 6 | iShares S&P 500 Financials Sector UCITS ETF
  IUHC      | IE00B43HR379 | 6 | iShares S&P 500 Health Care Sector UCITS ETF
  IUIS      | IE00B4LN9N13 | 6 | iShares S&P 500 Industrials Sector UCITS ETF
  IUIT      | IE00B3WJKG14 | 6 | iShares S&P 500 Inf Tech Sector UCITS ETF
  LCUJ      | LU1781541252 | 6 | Amundi MSCI Japan UCITS ETF
  LYQ6      | LU1650489385 | 6 | Amundi Euro Government Bond 10-15Y UCITS ETF
  MEUS      | LU0908500753 | 6 | Amundi Stoxx Europe 600 UCITS ETF
  PPFB      | IE00B4ND3602 | 6 | iShares Physical Gold ETC
  PRAB      | LU2233156582 | 6 | Amundi Prime Euro Government Bonds 0-1Y UCITS ETF
  SWRD      | IE00BFY0GT14 | 6 | SPDR MSCI World UCITS ETF
  SYB5      | IE00B6YX5K17 | 6 | SPDR Bloomberg 1-5 Year Gilt UCITS ETF
  USSC      | IE00BSPLC413 | 6 | SPDR MSCI USA Small Cap UCITS ETF
  VDST      | IE00BLRPPV00 | 6 | Vanguard U.S. Treasury 0-1 Year Bond UCITS ETF
  XAIX      | IE00BGV5VN51 | 6 | Xtrackers Artifical Intelligence and Big Data UCITS ETF
  XNAS      | IE00BMFKG444 | 6 | Xtrackers NASDAQ 100 UCITS ETF
`;

function listings(group: string, table: string): Listing[] {
  return rows(table).map(([symbol = "", isin, band, name]) => ({
    symbol,
    name,
    isin,
    group,
    currency: "HUF",
    liquidityBand: Number(band),
  }));
}

export const BETA: Rulebook = {
  ...CASH_MARKET,
  market: "beta",
  resolution: "4/BÉTa/2025",
  from: "2025-04-01",
  sections: {
    schedule: "§1",
    negotiated: "§2",
    orderTypes: "§3",
    models: "§4",
    orderParameters: "§4",
    maxima: "§5",
    iceberg: "§6",
    corridors: "§7",
    otr: "§8",
    instruments: "§9",
    ticks: "§9",
    auditTrail: "§10",
  },
  negotiatedMins: NEGOTIATED_MINS,
  sanctions: fines("beta"),
  defaults: {
    ...MTF_DEFAULTS,
    extraOrderTypes: ["quote", "negotiated"],
    iceberg: { ...ICEBERG_MINIMA, eurMustExceed: true },
  },
  models: [MTF_MODEL],
  groups: groups(
    `BETA | BÉTa shares | HUF
     BMFF | BÉTa ETFs   | HUF`,
    EQUITY_RULES,
  ),
  liquidityBands: LIQUIDITY_BANDS,
  instruments: [...listings("BETA", SHARES), ...listings("BMFF", ETFS)],
};
