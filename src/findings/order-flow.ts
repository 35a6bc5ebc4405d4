import type { FindingContext } from "./context.js";
import { type Diagnosis, define, unlocated } from "./definition.js";
import { type Text, text } from "./text.js";

const ORDERS_LEFT = text(
  "Plain orders that still fit: {#ordersLeft}.",
  "Még beadható egyszerű ajánlatok: {#ordersLeft}.",
);
const VOLUME_RATIO_NEAR = text(
  "This would take the order-to-trade ratio by volume to {#actual}, near its maximum of {#limit}.",
  "A volumen szerinti OTR ({#actual}) megközelítené a maximumot ({#limit}).",
);
const VOLUME_RATIO_EXCEEDED = text(
  "This would take the order-to-trade ratio by volume to {#actual}, past its maximum of {#limit}.",
  "A volumen szerinti OTR ({#actual}) meghaladná a maximumot ({#limit}).",
);

function otrProjection({ otr }: FindingContext, onVolume: Text): Diagnosis<"actual" | "limit"> {
  if (!otr) return unlocated("instrument");
  const isVolume = otr.ratio === "volume";
  return {
    field: isVolume ? "qty" : "instrument",
    message: isVolume ? onVolume : undefined,
    hint: isVolume ? undefined : ORDERS_LEFT,
    details: { actual: otr.actual, limit: otr.limit },
    words: { ordersLeft: `${otr.ordersLeft}` },
  };
}

export const ORDER_FLOW_FINDINGS = {
  UNKNOWN_ORDER: define({
    severity: "warn",
    source: "otr",
    details: [],
    message: text(
      "The event has no quantity and names no open order, so it counts with a volume of 0.",
      "Az eseményben nincs mennyiség, és nem tartozik nyitott ajánlathoz, ezért 0 volumennel számít.",
    ),
    diagnose: () => ({ field: "orderId" }),
  }),
  DUPLICATE_ORDER_ID: define({
    severity: "warn",
    source: "otr",
    details: [],
    message: text(
      "An order with this id is still open, and the new one replaces it.",
      "Ezzel az azonosítóval még van nyitott ajánlat; az új a helyébe lép.",
    ),
    diagnose: () => ({ field: "orderId" }),
  }),
  OVERFILL: define({
    severity: "warn",
    source: "otr",
    details: [],
    message: text(
      "The fill of {#actual} is above the open quantity of {#limit}.",
      "A kötés mennyisége ({#actual}) nagyobb a nyitott mennyiségnél ({#limit}).",
    ),
    diagnose: ({ order, openQty }) => ({ field: "qty", details: { actual: order.qty, limit: openQty } }),
  }),
  OTR_NEAR_LIMIT: define({
    severity: "warn",
    source: "otr",
    details: ["actual", "limit"],
    message: text(
      "This would take the order-to-trade ratio by count to {#actual}, near its maximum of {#limit}.",
      "A darabszám szerinti OTR ({#actual}) megközelítené a maximumot ({#limit}).",
    ),
    diagnose: (context) => otrProjection(context, VOLUME_RATIO_NEAR),
  }),
  OTR_LIMIT_EXCEEDED: define({
    severity: "warn",
    source: "otr",
    details: ["actual", "limit"],
    message: text(
      "This would take the order-to-trade ratio by count to {#actual}, past its maximum of {#limit}.",
      "A darabszám szerinti OTR ({#actual}) meghaladná a maximumot ({#limit}).",
    ),
    diagnose: (context) => otrProjection(context, VOLUME_RATIO_EXCEEDED),
  }),
  ACCOUNTABILITY_LEVEL_EXCEEDED: define({
    severity: "warn",
    source: "accountability",
    details: [],
    message: text(
      "The net position is above the contract's accountability level.",
      "A nettó pozíció meghaladja a kontraktus elszámoltathatósági szintjét.",
    ),
    diagnose: () => ({ field: "qty" }),
  }),
};
