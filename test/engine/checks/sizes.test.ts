import { edges } from "./support.js";

const VALUE = "VALUE_ABOVE_MAX";
const TRADER = "TRADER_LIMIT_EXCEEDED";
const STALE = "2025-06-10T10:00:00";

edges("quantities", { base: { price: "1" } }, [
  [{ qty: undefined }, "QTY_INVALID"],
  [{ qty: "0" }, "QTY_INVALID"],
  [{ qty: "-1" }, "QTY_INVALID"],
  [{ qty: "1.5" }, "QTY_INVALID"],
  [{ qty: "1.0" }],
  [{ qty: "999999999" }],
  [{ qty: "1000000000" }, "QTY_ABOVE_MAX"],
  [{ qty: "9223372036854775807" }, "QTY_ABOVE_MAX", VALUE],
  [{ qty: "1000000000", price: undefined }, "QTY_ABOVE_MAX", "PRICE_MISSING"],
  [{ type: "quote", askPrice: "2", askQty: "0" }, "QTY_INVALID"],
  [{ type: "quote", askPrice: "2", qty: "999999999", askQty: "999999999" }],
  [{ type: "quote", askPrice: "2", askQty: "1000000000" }, "QTY_ABOVE_MAX"],
  [{ instrument: "FUTURE", qty: "1000000000" }],
  [{ instrument: "DECLARED", qty: "500" }],
  [{ instrument: "DECLARED", qty: "501" }, "QTY_ABOVE_MAX"],
]);

// 9.9 bn HUF is 330 000 pieces at 30 000, 24.75 m EUR, or 30 937 500 USD.
edges("the maximum value", { base: { price: "30000", qty: "330000" } }, [
  [{}],
  [{ qty: "330001" }, VALUE],
  [{ price: "30010" }, VALUE],
  [{ price: "30000.000000001" }, VALUE, "PRICE_OFF_TICK"],
  ...["NAP", "SAP"].flatMap((instrument) => [[{ instrument }], [{ instrument, qty: "330001" }, VALUE]]),
  [{ type: "market", price: undefined, lastPrice: "30000" }],
  [{ type: "market", price: undefined, lastPrice: "30000.00000001" }, VALUE],
  [{ type: "market", price: undefined }, "VALUE_UNKNOWN"],
  [{ type: "stop", price: undefined, stopPrice: "30010" }, VALUE],
  [{ type: "stop", stopPrice: "30010" }],
  [{ type: "quote", price: "29990", askPrice: "30000" }],
  [{ type: "quote", askPrice: "30010" }, VALUE],
  [{ type: "negotiated", qty: "1000000000" }],
  [{ type: "lis", qty: "1000000000" }, VALUE, "QTY_ABOVE_MAX"],
  ...["BOND", "XB"].flatMap((instrument) => [
    [{ instrument, price: "99", qty: "1000000" }],
    [{ instrument, price: "99.0001", qty: "1000000" }, VALUE],
  ]),
  [{ instrument: "BARE_BOND", price: "99" }, "VALUE_UNKNOWN"],
  [{ instrument: "FUTURE", price: "100000", qty: "25000" }],
  [{ instrument: "FUTURE", price: "100000.00000001", qty: "25000" }, VALUE],
  [{ instrument: "BARE_FUTURE" }, "VALUE_UNKNOWN"],
  [{ instrument: "GSPARK", price: "10", qty: "2475000" }],
  [{ instrument: "GSPARK", price: "10", qty: "2475001" }, VALUE],
  [{ instrument: "GSPARK", time: "2025-06-06T10:00:00" }, VALUE],
  [{ instrument: "GSPARK", time: STALE }, "FX_RATE_MISSING"],
  [{ instrument: "GSPARK", time: "2025-05-30T10:00:00" }, "FX_RATE_MISSING"],
  [{ instrument: "GSPARK", time: undefined, phase: "TRADE" }, VALUE],
  [{ instrument: "BOND_USD", price: "125", qty: "24750" }],
  [{ instrument: "BOND_USD", price: "125.0001", qty: "24750" }, VALUE],
  [{ instrument: "BOND_CHF", price: "100" }, "FX_RATE_MISSING"],
]);

edges("LIS deals with the maxima switched off", { config: { lisMaxLimits: false } }, [
  [{ type: "lis", qty: "1000000000" }],
  [{ qty: "1000000000" }, VALUE, "QTY_ABOVE_MAX"],
]);

const traderLimits = [
  { trader: "T1", maxValue: "50000000", maxQty: "10000" },
  { trader: "T2", member: "M1", maxQty: "10" },
  { trader: "BOLD", maxValue: "999999999999999", maxQty: "999999999999999" },
];

edges("traders' limits", { base: { trader: "T1" }, config: { traderLimits } }, [
  [{ price: "25000", qty: "2000" }],
  [{ price: "25000", qty: "2001" }, TRADER],
  [{ price: "1", qty: "10000" }],
  [{ price: "1", qty: "10001" }, TRADER],
  [{ instrument: "GSPARK", price: "25", qty: "5000" }],
  [{ instrument: "GSPARK", price: "25", qty: "5001" }, TRADER],
  [{ type: "negotiated", qty: "2000" }, TRADER],
  [{ type: "quote", askPrice: "27010", askQty: "2000" }, TRADER],
  [{ trader: "T2", member: "M1" }, TRADER],
  [{ trader: "T2", member: "M2" }],
  [{ trader: "T3", qty: "10001" }],
  [{ trader: "BOLD", qty: "1000000000" }, VALUE, "QTY_ABOVE_MAX"],
]);

const PEAK = "ICEBERG_PEAK_TOO_SMALL";
const TOTAL = "ICEBERG_TOTAL_TOO_SMALL";

// At 30 000, 1.5 m HUF is 50 pieces and 15 m HUF is 500.
edges("icebergs", { base: { type: "iceberg", price: "30000", qty: "500", peakQty: "50" } }, [
  ...["OTP", "NAP", "SAP"].flatMap((instrument) => [
    [{ instrument }],
    [{ instrument, peakQty: "49" }, PEAK],
    [{ instrument, qty: "499" }, TOTAL],
  ]),
  [{ price: "29999.999999999" }, PEAK, TOTAL, "PRICE_OFF_TICK"],
  [{ peakQty: "500" }],
  ...[undefined, "0", "1.5", "501"].map((peakQty) => [{ peakQty }, "ICEBERG_PEAK_INVALID"]),
  [{ time: STALE }],
  [{ instrument: "GSPARK", price: "10", qty: "3750", peakQty: "375" }],
  [{ instrument: "GSPARK", price: "10", qty: "3749", peakQty: "374" }, PEAK, TOTAL],
  [{ instrument: "GSPARK", price: "10", qty: "1000", time: STALE }, "FX_RATE_MISSING"],
  [{ instrument: "GSPARK", price: "10", qty: "999", time: STALE }, "FX_RATE_MISSING", TOTAL],
  [{ instrument: "OXOTECH", price: "10", qty: "1000", time: STALE }, "FX_RATE_MISSING", TOTAL],
  [{ instrument: "OXOTECH", price: "10", qty: "1001", time: STALE }, "FX_RATE_MISSING"],
  [{ instrument: "FUTURE" }, "RULE_UNKNOWN"],
]);

// The rule of 10 000 EUR bites only once that is more than 15 m HUF: here it is 1000 pieces.
edges(
  "icebergs at 3000 HUF to the euro",
  { base: { type: "iceberg", price: "30000", peakQty: "50" }, config: { rates: { "2025-05-30": { HUF: "3000" } } } },
  [
    [{ qty: "999" }, TOTAL],
    [{ qty: "1000" }],
    ...["NAP", "SAP"].flatMap((instrument) => [[{ instrument, qty: "1000" }, TOTAL], [{ instrument, qty: "1001" }]]),
  ],
);

const suspensions = [{ instrument: "MOL", from: "2025-06-03", to: "2025-06-04" }];

edges("negotiated deals", { base: { type: "negotiated", price: "40000", qty: "1000" }, config: { suspensions } }, [
  [{}],
  [{ price: "39999.9999" }, "NEGOTIATED_BELOW_MIN"],
  [{ instrument: "SAP" }],
  [{ instrument: "SAP", qty: "999" }, "NEGOTIATED_BELOW_MIN"],
  [{ instrument: "GSPARK", price: "100", time: STALE }],
  [{ instrument: "GSPARK", price: "99.9999", time: STALE }, "NEGOTIATED_BELOW_MIN"],
  [{ instrument: "BOND_USD", price: "100", qty: "100" }],
  [{ instrument: "BOND_USD", price: "100", qty: "99" }, "NEGOTIATED_BELOW_MIN"],
  [{ instrument: "BOND_CHF", price: "100" }, "RULE_UNKNOWN"],
  [{ instrument: "BARE_BOND", price: "100" }, "VALUE_UNKNOWN"],
  [{ instrument: "MOL" }],
  [{ instrument: "MOL", time: "2025-06-03T10:00:00" }, "NEGOTIATED_SUSPENDED"],
  [{ instrument: "MOL", time: "2025-06-04T10:00:00" }, "NEGOTIATED_SUSPENDED"],
  [{ instrument: "MOL", time: "2025-06-05T10:00:00" }],
  [{ instrument: "MOL", time: "2025-06-03T10:00:00", type: "lis", qty: "2500" }],
]);

edges("LIS deals", { base: { type: "lis", price: "30000" } }, [
  [{ qty: "5000" }],
  [{ qty: "5000", price: "29999.9999" }, "LIS_BELOW_MIN"],
  [{ instrument: "VVT", qty: "250" }],
  [{ instrument: "VVT", qty: "249" }, "LIS_BELOW_MIN"],
  [{ instrument: "SPLUS", price: "10", qty: "7500" }],
  [{ instrument: "SPLUS", price: "10", qty: "7499" }, "LIS_BELOW_MIN"],
  [{ instrument: "SPLUS", price: "10", qty: "1", time: STALE }, "FX_RATE_MISSING"],
  [{ instrument: "CYBERG" }, "RULE_UNKNOWN"],
  [{ instrument: "KARPOT" }, "RULE_UNKNOWN"],
]);
