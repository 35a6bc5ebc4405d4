export const DAY = "2025-06-02";
export const NEXT_DAY = "2025-06-03";
export const PRICES = [
  { instrument: "OTP", lastPrice: "27000", auctionPrice: "27000" },
  { instrument: "MOL", lastPrice: "3000", auctionPrice: "3000" },
];

/** `at("01.5")` is one and a half seconds after ten. */
export const at = (seconds, day = DAY) => `${day}T10:00:${seconds}`;

/** 100 OTP at 27 000, which is 2 700 000 HUF. */
export const order = (orderId, fields = {}) => ({
  time: at("00"),
  instrument: "OTP",
  side: "buy",
  price: "27000",
  qty: "100",
  ...(orderId && { orderId }),
  ...fields,
});

export const event = (kind, orderId, fields = {}) => ({
  time: at("00"),
  instrument: "OTP",
  event: kind,
  orderId,
  ...fields,
});

/** The codes that reject or warn. */
export const flagged = ({ findings }) => findings.filter(({ severity }) => severity !== "info").map(({ code }) => code);
export const allCodes = ({ findings }) => findings.map(({ code }) => code);
export const ids = (orders) => orders.map(({ orderId }) => orderId);

export async function monitorOn(createGate, config = {}, options = {}) {
  return (await createGate({ prices: PRICES, ...config })).monitor({ member: "M1", ...options });
}

/** Through JSON, as a state that was stored. */
export const restored = (monitor, gate = monitor.gate) =>
  gate.monitor({ state: JSON.parse(JSON.stringify(monitor.save())) });
