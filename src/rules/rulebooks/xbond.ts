import { BOND_OTR, CASH_MARKET, FINEST_TICK, fines, MTF_DEFAULTS, MTF_MODEL, OTR_WEIGHTS } from "./common.js";
import { groups } from "./tables.js";
import type { Rulebook } from "./types.js";

export const XBOND: Rulebook = {
  ...CASH_MARKET,
  market: "xbond",
  resolution: "12/Xbond/2023",
  from: "2023-12-08",
  sections: {
    schedule: "§1",
    instruments: "§2",
    orderTypes: "§2",
    models: "§3",
    orderParameters: "§3",
    maxima: "§4",
    corridors: "§5",
    otr: "§6",
    ticks: "§7",
    auditTrail: "§8",
  },
  // The table of weights in §6 has no row for immediate-or-cancel.
  weights: { ...OTR_WEIGHTS, iocCancel: 0 },
  sanctions: fines("xbond"),
  defaults: { ...MTF_DEFAULTS, extraOrderTypes: ["quote"] },
  models: [MTF_MODEL],
  groups: groups(
    `BCXF | XBond corporate bonds  | HUF
     BFOF | XBond government bonds | HUF`,
    {
      pricing: "percent",
      otrVolumeUnit: "pieces",
      orderTypes: ["limit", "market"],
      ...FINEST_TICK,
      ...BOND_OTR,
      assumed: ["currency"],
    },
  ),
  liquidityBands: [],
  instruments: [],
};
