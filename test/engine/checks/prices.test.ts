import { expect, test } from "vitest";
import { OrderError } from "../../../src/model/errors.js";
import { edges, ORDER, onBothEngines } from "./support.js";

const OFF = "PRICE_OFF_TICK";

edges("instruments", {}, [
  [{ instrument: "otp" }],
  [{ instrument: "HU0000061726" }],
  [{ instrument: "Richt" }],
  [{ instrument: "forrás/t" }],
]);

edges("an unknown instrument", { ignored: ["RULEBOOK_STALE"] }, [
  [{ instrument: "OTPP", price: "-1", qty: "0", time: undefined }, "UNKNOWN_INSTRUMENT"],
]);

edges("missing and invalid prices", {}, [
  [{ price: undefined }, "PRICE_MISSING"],
  [{ type: "iceberg", price: undefined, peakQty: "10" }, "PRICE_MISSING"],
  [{ type: "negotiated", price: undefined }, "PRICE_MISSING"],
  [{ type: "lis", price: undefined }, "PRICE_MISSING"],
  [{ type: "quote", side: undefined }, "PRICE_MISSING"],
  [{ type: "stop" }, "PRICE_MISSING"],
  [{ type: "trailing_stop", price: undefined }, "PRICE_MISSING"],
  [{ type: "oco" }, "PRICE_MISSING"],
  [{ type: "oco", price: undefined, stopPrice: "27000" }, "PRICE_MISSING"],
  [{ type: "stop", price: undefined, stopPrice: "27000" }],
  [{ type: "oco", stopPrice: "27500" }],
  [{ type: "market", price: undefined, lastPrice: "27000" }],
  [{ type: "market", qty: "999999999" }, "PRICE_INVALID"],
  [{ price: "0" }, "PRICE_INVALID"],
  [{ price: "-27003", lastPrice: "27000" }, "PRICE_INVALID"],
  [{ price: "0.0001" }],
  [{ stopPrice: "0" }, "PRICE_INVALID"],
  [{ instrument: "CERT", price: "0.09" }, "PRICE_INVALID"],
  [{ instrument: "CERT", price: "0.1" }],
  [{ instrument: "CLOSED_FUND", price: "0.009" }, "PRICE_INVALID"],
  [{ instrument: "CLOSED_FUND", price: "0.01" }],
  [{ instrument: "XB", price: "0.00009" }, "PRICE_INVALID"],
  [{ instrument: "XB", price: "0.0001" }],
]);

edges("ticks", {}, [
  [{ price: "19995" }],
  [{ price: "19999" }, OFF],
  [{ price: "20000" }],
  [{ price: "20005" }, OFF],
  [{ price: "20010" }],
  [{ price: "27000.00000000000" }],
  [{ price: "27000.00000001" }, OFF],
  [{ price: "27000.000000001" }, OFF],
  [{ price: 0.3 }],
  [{ price: 0.1 + 0.2 }, OFF],
  [{ price: "92233720360", qty: "1" }, "VALUE_ABOVE_MAX"],
  [{ price: "92233720368.54775807", qty: "1" }, OFF, "VALUE_ABOVE_MAX"],
  [{ type: "stop", price: "19995", stopPrice: "20005" }, OFF],
  [{ type: "quote", price: "19995", askPrice: "20005" }, OFF],
  [{ type: "negotiated", price: "27000.0001", qty: "2000" }],
  [{ type: "negotiated", price: "27000.00005", qty: "2000" }, OFF],
  [{ type: "lis", price: "27000.0001", qty: "6000" }],
  [{ instrument: "CERT", price: "9.9" }],
  [{ instrument: "CERT", price: "10" }],
  [{ instrument: "CERT", price: "10.1" }, OFF],
  [{ instrument: "CERT", price: "11" }],
  [{ instrument: "CLOSED_FUND", price: "99.99" }],
  [{ instrument: "CLOSED_FUND", price: "100.01" }, OFF],
  [{ instrument: "CLOSED_FUND", price: "999.9" }],
  [{ instrument: "CLOSED_FUND", price: "1000.1" }, OFF],
  [{ instrument: "OPEN_FUND", price: "9.9999" }],
  [{ instrument: "OPEN_FUND", price: "10.0001" }, OFF],
  [{ instrument: "OPEN_FUND", price: "9999.9" }],
  [{ instrument: "OPEN_FUND", price: "10000.1" }, OFF],
  [{ instrument: "BOND", price: "99.1234" }],
  [{ instrument: "BOND", price: "99.12345" }, OFF],
  [{ instrument: "FUTURE", price: "95000.12345678" }],
  [{ instrument: "FUTURE", price: "95000.123456789" }, OFF],
  [{ instrument: "DECLARED", price: "95000.5" }],
  [{ instrument: "DECLARED", price: "95000.25" }, OFF],
  [{ instrument: "BARE_SHARE" }, "RULE_UNKNOWN"],
]);

edges("quotes", { base: { type: "quote", side: undefined } }, [
  [{ askPrice: "27010" }],
  [{ askPrice: "27010", side: "sell" }],
  [{ askPrice: "27000" }, "QUOTE_CROSSED"],
  [{ askPrice: "26990" }, "QUOTE_CROSSED"],
  [{ askPrice: "0" }, "PRICE_INVALID"],
]);

const [DYNAMIC, STATIC, EXTENDED] = ["DYNAMIC", "STATIC", "EXTENDED"].map((name) => `OUTSIDE_${name}_CORRIDOR`);
const PASSIVE = "PASSIVE_OUTSIDE_CORRIDOR";
const NO_REFERENCE = "REFERENCE_PRICE_MISSING";

// OTP has 3 % and 6 %. Around 27 000 that is 26 190 to 27 810, extended 25 380 to 28 620; around 26 000, 24 440 to 27 560.
edges(
  "corridors",
  { base: { lastPrice: "27000", auctionPrice: "27000" }, ignored: ["AUDIT_FIELDS_MISSING", "RULEBOOK_STALE"] },
  [
    [{ price: "27810" }],
    [{ price: "27820" }, DYNAMIC],
    [{ price: "28620" }, DYNAMIC],
    [{ price: "28630" }, DYNAMIC, STATIC, EXTENDED],
    [{ price: "26190" }],
    [{ price: "26180" }, PASSIVE],
    [{ side: "sell", price: "26190" }],
    [{ side: "sell", price: "26180" }, DYNAMIC],
    [{ side: "sell", price: "25380" }, DYNAMIC],
    [{ side: "sell", price: "25370" }, DYNAMIC, STATIC, EXTENDED],
    [{ side: "sell", price: "27820" }, PASSIVE],
    [{ auctionPrice: "26000", price: "27560" }],
    [{ auctionPrice: "26000", price: "27570" }, STATIC],
    [{ auctionPrice: "26000", price: "27570", side: "sell" }, PASSIVE],
    [{ price: "27810.000000001" }, DYNAMIC, "PRICE_OFF_TICK"],
    [{ type: "iceberg", qty: "1000", peakQty: "100", price: "27820" }, DYNAMIC],
    [{ type: "oco", stopPrice: "30000", price: "27820" }, DYNAMIC],
    [{ type: "quote", price: "26100", askPrice: "26180" }, DYNAMIC, PASSIVE],
    [{ type: "stop", price: "30000", stopPrice: "30000" }],
    [{ type: "trailing_stop", price: undefined, stopPrice: "30000", lastPrice: undefined }],
    [{ type: "negotiated", price: "30000", qty: "2000" }],
    [{ type: "lis", price: "30000", qty: "5000", lastPrice: undefined }],
    [{ instrument: "TURBO", lastPrice: "100", auctionPrice: "100", price: "150" }],
    [{ instrument: "TURBO", lastPrice: "100", auctionPrice: "100", price: "151" }, DYNAMIC, STATIC],
    [{ instrument: "ETFBUXOTP", price: "27815" }, DYNAMIC],
    [{ instrument: "FUTURE", price: "90000", lastPrice: undefined }],
    [{ instrument: "DECLARED", price: "28350", auctionPrice: undefined }],
    [{ instrument: "DECLARED", price: "28350.5", auctionPrice: undefined }, DYNAMIC],
    [{ lastPrice: undefined, price: "28630" }, STATIC, NO_REFERENCE],
    [{ auctionPrice: undefined, price: "27820" }, DYNAMIC, NO_REFERENCE],
  ],
);

const prices = [{ instrument: "OTP", date: "2025-06-02", lastPrice: "26000", auctionPrice: "26000" }];

edges("the price list", { config: { prices }, ignored: ["AUDIT_FIELDS_MISSING", "RULEBOOK_STALE"] }, [
  [{}, DYNAMIC],
  [{ lastPrice: "27000" }],
  [{ time: "2025-06-03T10:00:00" }, NO_REFERENCE],
]);

onBothEngines("verdicts", { severity: { [STATIC]: "reject" } }, (gate) => {
  test.each([
    [{}, "accept"],
    [{ lastPrice: "26000" }, "warn"],
    [{ auctionPrice: "25000" }, "reject"],
    [{ lastPrice: "26000", qty: "0" }, "reject"],
  ])("%j is %s", (changes, verdict) => {
    expect(gate().check({ ...ORDER, ...changes }).verdict).toBe(verdict);
  });

  test.each([
    ["price", "92233720368.54775808"],
    ["qty", "9223372036854775808"],
    ["side", undefined],
    ["instrument", undefined],
  ])("%s of %s throws", (field, value) => {
    expect(() => gate().check({ ...ORDER, [field]: value })).toThrow(
      expect.objectContaining({ name: OrderError.name, field }),
    );
  });
});
