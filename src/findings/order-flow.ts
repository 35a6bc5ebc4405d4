import type { FindingContext } from "./context.js";
import type { Diagnoses, Diagnosis } from "./diagnosis.js";
import type { MessageKey } from "./messages/en.js";

function otrProjection({ otr }: FindingContext, onVolume: MessageKey): Diagnosis {
  const isVolume = otr?.ratio === "volume";
  return {
    field: isVolume ? "qty" : "instrument",
    message: isVolume ? onVolume : undefined,
    hint: isVolume ? undefined : "ordersLeft",
    details: { actual: otr?.actual, limit: otr?.limit },
    words: { ordersLeft: `${otr?.ordersLeft}` },
  };
}

export const ORDER_FLOW_DIAGNOSES = {
  UNKNOWN_ORDER: () => ({ field: "orderId" }),
  DUPLICATE_ORDER_ID: () => ({ field: "orderId" }),
  OVERFILL: ({ order, openQty }) => ({ field: "qty", details: { actual: order.qty, limit: openQty } }),
  OTR_NEAR_LIMIT: (context) => otrProjection(context, "volumeRatioNear"),
  OTR_LIMIT_EXCEEDED: (context) => otrProjection(context, "volumeRatioExceeded"),
  ACCOUNTABILITY_LEVEL_EXCEEDED: () => ({ field: "qty" }),
} satisfies Diagnoses;
