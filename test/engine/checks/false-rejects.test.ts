import { edges } from "./support.js";

const QUOTE = { type: "quote", side: undefined, instrument: "CERT", price: "100", askPrice: "101" };

edges("a price without turnover", { base: QUOTE }, [
  [{ qty: "0" }],
  [{ qty: "0", askQty: "0" }],
  [{ qty: "0", askQty: "5" }],
  [{ qty: "5", askQty: "0" }],
  [{ qty: "-1" }, "QTY_INVALID"],
  [{ qty: "0", askQty: "0.5" }, "QTY_INVALID"],
  [{ qty: undefined }, "QTY_INVALID"],
  [{ qty: "0", askPrice: "101.5" }, "PRICE_OFF_TICK"],
  [{ qty: "0", type: "limit", side: "buy", askPrice: undefined }, "QTY_INVALID"],
  [{ qty: "0", instrument: "OTP" }, "QTY_INVALID"],
]);

edges("where it is switched off", { base: QUOTE, config: { overrides: [{ market: "main", emptyQuotes: false }] } }, [
  [{ qty: "0" }, "QTY_INVALID"],
]);

edges("a deal in post-trading", { base: { qty: "6000", time: "2025-06-02T17:19:59" } }, [
  [{ type: "negotiated" }],
  [{ type: "lis" }],
  [{ type: "negotiated", phase: "POSTR" }],
  [{ type: "limit" }, "PHASE_NOT_ALLOWED"],
  [{ type: "negotiated", time: "2025-06-02T17:20:00" }, "MARKET_CLOSED"],
]);
