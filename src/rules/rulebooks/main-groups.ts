import type { OrderType } from "../../model/vocabulary.js";
import { BOND_OTR, EQUITY_RULES, FINEST_TICK, IN_PIECES, TEN_PERCENT_CORRIDORS } from "./common.js";
import { SHARE_GROUP } from "./main-instruments.js";
import { groups, otrRow, tickTable } from "./tables.js";
import type { Group } from "./types.js";

// Trading models are from §1, ticks from §2, order types from §5, corridors from §10 and OTR from the common rules.

type Rules = Omit<Group, "group" | "name">;

const NO_ICEBERG: OrderType[] = ["limit", "market", "stop", "trailing_stop", "oco"];
const NON_EQUITY: Omit<Rules, "otrCount" | "otrVolume"> = {
  ...IN_PIECES,
  ...TEN_PERCENT_CORRIDORS,
  orderTypes: NO_ICEBERG,
};

const FUND: Rules = { ...NON_EQUITY, ...otrRow([1, 1000, 5000], [1000, 200_000, 2_000_000]) };
const BOND: Rules = { ...NON_EQUITY, ...FINEST_TICK, ...BOND_OTR, pricing: "percent", otrVolumeUnit: "nominal" };
const CERTIFICATE: Rules = {
  ...NON_EQUITY,
  ...otrRow([1, 50_000, 500_000], [1000, 500_000, 5_000_000]),
  model: "continuous_auction",
};
const TURBO: Rules = { ...CERTIFICATE, dynamicPercent: "50", staticPercent: "50" };
const CERTIFICATE_TICKS = { lowestPrice: "0.1", ticks: tickTable(["0", "0.1"], ["10", "1"]) };

export const MAIN_GROUPS: Group[] = [
  ...groups(
    `${SHARE_GROUP} | Equities, Prime or Standard | HUF
     BEQP | Equities Prime    | HUF
     BQPF | Equities Prime, foreign currency
     BEQS | Equities Standard | HUF
     BQSF | Equities Standard, foreign currency`,
    EQUITY_RULES,
  ),
  ...groups(
    `BETF | ETFs | HUF
     BTFE | ETFs, foreign currency`,
    { ...EQUITY_RULES, dynamicPercent: "3", staticPercent: "6" },
  ),
  ...groups("BQTF | Decategorised equities | HUF", {
    ...EQUITY_RULES,
    model: "auction",
    orderTypes: ["limit", "market", "stop"],
  }),
  ...groups("BNOT | Compensation notes | HUF", {
    ...NON_EQUITY,
    ...otrRow([1, 1000, 50_000], [1000, 100_000, 1_000_000]),
    assumed: ["otrCount"],
  }),
  ...groups("BFCD | Investment notes, closed-end | HUF", {
    ...FUND,
    lowestPrice: "0.01",
    ticks: tickTable(["0", "0.01"], ["100", "0.1"], ["1000", "1"]),
  }),
  ...groups("BFOD | Investment notes, open-end | HUF", {
    ...FUND,
    lowestPrice: "0.0001",
    ticks: tickTable(["0", "0.0001"], ["10", "0.001"], ["100", "0.01"], ["1000", "0.1"], ["10000", "1"]),
  }),
  ...groups("BFCF | Investment notes, closed-end, foreign currency", { ...FUND, ...FINEST_TICK }),
  ...groups(
    `BCEB | Bonus certificates      | HUF
     BCEI | Investment certificates | HUF
     BCCI | Investment certificates | HUF`,
    { ...CERTIFICATE, ...CERTIFICATE_TICKS },
  ),
  ...groups("BCIF | Investment certificates, foreign currency", { ...CERTIFICATE, ...FINEST_TICK }),
  ...groups("BCET | Turbo certificates and warrants | HUF", { ...TURBO, ...CERTIFICATE_TICKS }),
  ...groups("BCTF | Turbo certificates and warrants, foreign currency", { ...TURBO, ...FINEST_TICK }),
  ...groups("BCEX | Structured bonds | HUF", {
    ...BOND,
    assumed: ["tick", "lowestPrice", "pricing", "otrCount", "otrVolume", "otrVolumeUnit"],
  }),
  ...groups(
    `BBFD | Corporate bonds, floating rate  | HUF
     BBFF | Corporate bonds, floating rate, foreign currency
     BBXD | Corporate bonds, fixed rate     | HUF
     BBXF | Corporate bonds, fixed rate, foreign currency
     BGFD | Government bonds, floating rate | HUF
     BGTD | Treasury bills                  | HUF
     BGXD | Government bonds, fixed rate    | HUF
     BMFD | Mortgage bonds, floating rate   | HUF
     BMXD | Mortgage bonds, fixed rate      | HUF
     BMXF | Mortgage bonds, fixed rate, foreign currency`,
    BOND,
  ),
  ...groups(
    `BBBA | Gross settlement corporate bonds, fixed rate    | HUF
     BBBB | Gross settlement corporate bonds, floating rate | HUF
     BBBC | Gross settlement corporate bonds, fixed rate, foreign currency
     BBBD | Gross settlement corporate bonds, floating rate, foreign currency`,
    { ...BOND, assumed: ["orderTypes"] },
  ),
];
