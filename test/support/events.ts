// Short forms for the events of one order in OTP, on Monday 2025-06-02 unless a time says otherwise.

export const at = (event, cells) => ({
  time: "2025-06-02T10:00:00",
  member: "M1",
  instrument: "OTP",
  event,
  orderId: "1",
  ...cells,
});
export const entry = (cells) => at("new", { side: "buy", price: "27000", qty: "100", ...cells });
export const quote = (cells) => entry({ type: "quote", side: undefined, askPrice: "27010", askQty: "50", ...cells });

/** Order count / trades / order volume / trade volume, for each row. */
export const sumsOf = ({ otr }) =>
  otr.map((row) => [row.orderCount, row.tradeCount, row.orderVolume, row.tradeVolume].join(" / ")).join(", ");

export const rejectsOf = ({ findings, severities }) =>
  Object.fromEntries(Object.entries(findings).filter(([code]) => severities[code] === "reject"));
