import { expect, test } from "vitest";
import { ORDER_TYPES, RESTRICTIONS, VALIDITIES } from "../../../src/model/vocabulary.js";
import { codesOf, edges, ORDER, onBothEngines } from "./support.js";

const COMBINATION = "COMBINATION_NOT_ALLOWED";

/** A sound order of each type, at a price that is on every instrument's tick. */
const SOUND = {
  limit: {},
  market: { price: undefined, lastPrice: "1000" },
  iceberg: { peakQty: "10000" },
  stop: { stopPrice: "1000" },
  trailing_stop: { price: undefined, stopPrice: "1000" },
  oco: { stopPrice: "2000" },
  quote: { askPrice: "2000" },
  negotiated: {},
  lis: { qty: "200000" },
};
const orderOf = (type, fields) => ({
  ...ORDER,
  price: "1000",
  qty: "40000",
  type,
  expireDate: "2025-06-30",
  ...SOUND[type],
  ...fields,
});

onBothEngines("what each instrument allows", {}, (gate) => {
  const refused = (code, words, toOrder) =>
    words.filter((word) => codesOf(gate().check(toOrder(word))).includes(code)).join(" ");

  test.each([
    ["OTP", ""],
    ["ETFBUXOTP", ""],
    ["KARPOT", "iceberg"],
    ["BOND", "iceberg"],
    ["OPEN_FUND", "iceberg"],
    ["CERT", "iceberg"],
    ["AUCTIONED", "iceberg trailing_stop oco"],
    ["NAP", "negotiated"],
    ["SAP", "lis"],
    ["XB", "iceberg stop trailing_stop oco negotiated lis"],
    ["FUTURE", ""],
    ["DECLARED", "market iceberg stop trailing_stop oco negotiated lis"],
  ])("%s refuses the types [%s]", (instrument, types) => {
    expect(refused("ORDER_TYPE_NOT_ALLOWED", ORDER_TYPES, (type) => orderOf(type, { instrument }))).toBe(types);
  });

  test.each([
    ["OTP", "", "intraday_auction"],
    ["BOND", "", "intraday_auction"],
    ["AUCTIONED", "ioc fok", "main_phase main_phase_auctions book_or_cancel"],
    ["CERT", "ioc fok", `${RESTRICTIONS.join(" ")} book_or_cancel`],
    ["NAP", "", "main_phase main_phase_auctions"],
    ["SAP", "", "main_phase main_phase_auctions"],
    ["XB", "", "main_phase main_phase_auctions"],
    ["DECLARED", "gtd ioc fok", ""],
  ])("%s refuses the validities [%s] and the restrictions [%s]", (instrument, validities, restrictions) => {
    const restricted = (word) =>
      orderOf(
        "limit",
        word === "book_or_cancel" ? { instrument, bookOrCancel: true } : { instrument, restriction: word },
      );
    expect(refused("VALIDITY_NOT_ALLOWED", VALIDITIES, (tif) => orderOf("limit", { instrument, tif }))).toBe(
      validities,
    );
    expect(refused("RESTRICTION_NOT_ALLOWED", [...RESTRICTIONS, "book_or_cancel"], restricted)).toBe(restrictions);
  });

  const IMMEDIATE_REFUSED = "iceberg stop trailing_stop oco quote negotiated lis";
  const EVERY_TYPE = ORDER_TYPES.join(" ");
  const AUCTIONS = RESTRICTIONS.filter((restriction) => restriction !== "main_phase");

  test.each([
    [{ tif: "gtc" }, ""],
    [{ tif: "ioc" }, IMMEDIATE_REFUSED],
    [{ tif: "fok" }, IMMEDIATE_REFUSED],
    [{ bookOrCancel: true }, `market ${IMMEDIATE_REFUSED}`],
    [{ bookOrCancel: true, tif: "ioc" }, EVERY_TYPE],
    [{ bookOrCancel: true, tif: "fok" }, EVERY_TYPE],
    [{ restriction: "main_phase" }, ""],
    ...AUCTIONS.flatMap((restriction) => [
      [{ restriction }, "iceberg trailing_stop oco"],
      [{ restriction, tif: "ioc" }, EVERY_TYPE],
      [{ restriction, tif: "fok" }, EVERY_TYPE],
      [{ restriction, bookOrCancel: true }, EVERY_TYPE],
    ]),
  ])("%j does not go with [%s]", (fields, types) => {
    expect(refused(COMBINATION, ORDER_TYPES, (type) => orderOf(type, fields))).toBe(types);
  });
});

edges("rules with no parameter", {}, [
  [{ instrument: "FUTURE" }],
  [{ instrument: "FUTURE", tif: "gtc" }, "RULE_UNKNOWN"],
  [{ instrument: "FUTURE", restriction: "auction" }, "RULE_UNKNOWN"],
  [{ instrument: "FUTURE", bookOrCancel: true, tif: "ioc" }, "RULE_UNKNOWN"],
  [{ instrument: "FUTURE", type: "negotiated" }, "RULE_UNKNOWN"],
  [{ instrument: "NAP", type: "negotiated" }, "ORDER_TYPE_NOT_ALLOWED"],
  [{ instrument: "SAP", type: "lis" }, "ORDER_TYPE_NOT_ALLOWED"],
  [{ instrument: "XB", type: "iceberg", price: "100", peakQty: "10" }, "ORDER_TYPE_NOT_ALLOWED"],
]);

edges("the wording of refused parameters", {}, [
  [
    { instrument: "CERT", tif: "ioc", restriction: "auction" },
    "VALIDITY_NOT_ALLOWED",
    "RESTRICTION_NOT_ALLOWED",
    COMBINATION,
  ],
  [{ restriction: "intraday_auction" }, "RESTRICTION_NOT_ALLOWED"],
]);

edges(
  "assumed rules switched off",
  { config: { overrides: [{ market: "main", combinationRules: false, phaseRules: false }] } },
  [
    [{ bookOrCancel: true, tif: "ioc", phase: "OCALL" }],
    [{ phase: "POSTR" }],
    [{ instrument: "NAP", bookOrCancel: true, tif: "ioc", phase: "OCALL" }, COMBINATION, "PHASE_NOT_ALLOWED"],
  ],
);

edges("expiry", { base: { tif: "gtd" } }, [
  [{}, "EXPIRY_INVALID"],
  [{ expireDate: "2025-06-01" }, "EXPIRY_INVALID"],
  [{ expireDate: "2025-06-02" }],
  [{ expireDate: "2025-06-02", time: "2025-06-02T22:00:00Z", phase: "TRADE" }, "EXPIRY_INVALID"],
  [{ expireDate: "2020-01-01", time: undefined, phase: "TRADE" }],
]);

edges(
  "the day that each rulebook takes effect",
  { base: { price: "100" } },
  [
    ["OTP", "2024-12-20", "2024-12-23"],
    ["FUTURE", "2024-12-20", "2024-12-23"],
    ["NAP", "2024-03-28", "2024-04-02"],
    ["XB", "2023-12-07", "2023-12-08"],
    ["SAP", "2025-03-31", "2025-04-01"],
  ].flatMap(([instrument, before, first]) => [
    [{ instrument, time: `${before}T10:00:00` }, "RULEBOOK_NOT_IN_FORCE"],
    [{ instrument, time: `${first}T10:00:00` }],
  ]),
);
