import { columnName, FIELD_WORDS, FIELDS } from "../../src/model/order.js";
import { seeded } from "./random.js";

// Events that are well formed and otherwise unruly: every field at its edges, in no sensible order.

const declared = (symbol, market, group, more) => ({ symbol, market, group, currency: "HUF", ...more });
const account = (name, clientIndicator, marketMaking) => ({ account: name, clientIndicator, marketMaking });

export const WILD_CONFIG = {
  instruments: [
    declared("GOV", "main", "BGXD", { nominal: "10000" }),
    declared("BARE", "main", "BBXD"),
    declared("CORP", "xbond", "BCXF", { nominal: "0.5" }),
    declared("TURBO", "main", "BCET"),
    declared("FUND", "main", "BFOD"),
    declared("QUIET", "main", "BQTF", { liquidityBand: 1 }),
    declared("NEWCO", "main", "BEQP"),
    declared("DOLLAR", "beta", "BETA", { currency: "USD", liquidityBand: 6 }),
    declared("BUX", "derivatives", "index_futures", { contractSize: "10" }),
    declared("ASLEEP", "main", "BFCD", { status: "inactive", maxValueHuf: "1000000" }),
    declared("WHEAT", "derivatives", "grain_options"),
  ],
  prices: [
    { instrument: "OTP", lastPrice: "27000", auctionPrice: "26900" },
    { instrument: "MOL", date: "2025-06-02", lastPrice: "3000" },
    { instrument: "GOV", lastPrice: "100", auctionPrice: "100" },
  ],
  rates: { "2025-05-30": { HUF: "403.6", USD: "1.1339" } },
  marketMakers: [{ member: "M2", instrument: "OTP", to: "2025-06-04" }],
  traderLimits: [
    { trader: "T1", maxValue: "50000000", maxQty: "10000" },
    { trader: "T2", member: "M1", maxQty: "100", from: "2025-06-03", to: "2025-06-09" },
  ],
  riskLimits: [
    { member: "M1", instrument: "OTP", buy: "100000000", sell: "50000000" },
    { member: "M2", instrument: "GOV", buy: "9000000", from: "2025-06-03", to: "2025-06-09" },
    { member: "M1", instrument: "BARE", sell: "1" },
  ],
  suspensions: [{ instrument: "MOL", from: "2025-06-03" }],
  accounts: [account("CLIENT", "LE", "0"), account("OWN", "NC", "0"), account("MAKER", "NC", "1")],
};

const INSTRUMENTS = [
  ...["OTP", "OTP", "OTP", "otp", "MOL", "MTEL", "GSPARK", "KARPOT", "SAP", "NAP", "CYBERG", "OXOTECH", "NOPE"],
  ...WILD_CONFIG.instruments.map(({ symbol }) => symbol),
];
const PRICES = [
  ...["27000", "27000", "27810", "27820", "26190", "26180", "28620", "28630", "27063", "3000", "100", "110", "89.9999"],
  ...["0.1", "0.09", "0.0001", "0.00005", "98.1234", "1.5", "9900", "27810.000000001", "0.000000001", "0", "-5"],
  ...["92233720368.54775807", "92233720368.5477", "1407374.88355328", "12345678.12345678", "00027000.500"],
];
const REFERENCES = ["27000", "3000", "100", "0.00000001", "92233720368.54775807", "1366383.37"];
const QUANTITIES = [
  ...["1", "10", "10", "55", "56", "100", "100", "555", "556", "1000", "10001", "366666", "1000000"],
  ...["999999999", "1000000000", "9223372036854775807", "72057594037927936", "0", "-1", "1.5", "20.0"],
];
const IDS = [
  "1",
  "2",
  "3",
  "9",
  "10",
  "007",
  "0012",
  "12345",
  "18446744073709551615",
  "18446744073709551616",
  "HU19800101ANNA#KISS#",
  "x",
];
const CLOCKS = [
  "08:14:59",
  "08:15:00",
  "08:45:00",
  "09:00:29",
  "09:01:30",
  "17:00:00",
  "17:05:30",
  "17:06:59",
  "17:15:00",
  "17:20:00",
];
const DAYS = [
  "2024-03-28",
  "2025-05-31",
  "2025-06-02",
  "2025-06-03",
  "2025-06-04",
  "2025-06-09",
  "2025-06-10",
  "2025-10-27",
  "2026-01-05",
];
const ORDER_IDS = [
  ...[
    "A",
    "B",
    "C",
    "a",
    "1",
    "01",
    "123456789012345",
    "1234567890123456",
    "12345678901234567",
    "a b",
    'q"q',
    "c,d",
    "árvíz",
  ],
  ...["5f0c7a1e-3b1d-4c55-9a0e-000000000001", "5f0c7a1e-3b1d-4c55-9a0e-000000000002", "two\nlines"],
];
const KINDS = [
  "new",
  "new",
  "new",
  "new",
  "modify",
  "modify",
  "cancel",
  "cancel",
  "fill",
  "fill",
  "fill",
  "trigger",
  "reject",
  "restate",
  "reject",
  "reversal",
  "correction",
];

const OPTIONAL_FIELDS = {
  type: [0.5, FIELD_WORDS.type],
  stopPrice: [0.15, PRICES],
  peakQty: [0.15, QUANTITIES],
  askPrice: [0.15, PRICES],
  askQty: [0.1, QUANTITIES],
  tif: [0.4, FIELD_WORDS.tif],
  expireDate: [0.15, [...DAYS, "1970-01-01", "9999-12-31"]],
  restriction: [0.1, FIELD_WORDS.restriction],
  bookOrCancel: [0.1, [true, false]],
  liquidityProvision: [0.15, [true, false]],
  priceCheck: [0.15, [true, false]],
  capacity: [0.4, FIELD_WORDS.capacity],
  clientId: [0.25, IDS],
  executionQualifier: [0.15, ["22", "24", "23"]],
  executionId: [0.15, IDS],
  investmentQualifier: [0.15, ["22", "24", "0"]],
  investmentId: [0.15, IDS],
  account: [0.2, ["CLIENT", "OWN", "MAKER", "STRANGER"]],
  phase: [0.1, FIELD_WORDS.phase],
  lastPrice: [0.15, REFERENCES],
  auctionPrice: [0.1, REFERENCES],
  trader: [0.2, ["T1", "T2", "T3"]],
};

function timeOn(random, day) {
  const clock = random.chance(0.3)
    ? random.pick(CLOCKS)
    : `1${random.below(5)}:00:${random.below(6)}${random.below(10)}`;
  return `${day}T${clock}${random.pick(["", "", ".123", ".999999999"])}${random.pick(["", "", "", "Z", "+02:00", "-0130"])}`;
}

export function wildOrder(random, day = random.pick(DAYS), instruments = INSTRUMENTS) {
  const order = {
    instrument: random.pick(instruments),
    member: random.pick(["M1", "M1", "M2"]),
    side: random.pick(FIELD_WORDS.side),
  };
  if (random.chance(0.9)) order.time = timeOn(random, day);
  if (random.chance(0.85)) order.price = random.pick(PRICES);
  if (random.chance(0.95)) order.qty = random.pick(QUANTITIES);
  for (const [field, [share, values]] of Object.entries(OPTIONAL_FIELDS)) {
    if (random.chance(share)) order[field] = random.pick(values);
  }
  return order;
}

/** Few ids in few books, so that most rows meet an order. The days mostly run forward. */
export function wildEvents(seed, count) {
  const random = seeded(seed);
  const instruments = ["OTP", random.pick(INSTRUMENTS), random.pick(INSTRUMENTS)];
  const ids = Array.from({ length: 4 }, () => random.pick(ORDER_IDS));
  return Array.from({ length: count }, (_, index) => {
    const day = random.chance(0.01) ? random.pick(DAYS) : DAYS[Math.floor((index / count) * DAYS.length)];
    const event = { time: timeOn(random, day), ...wildOrder(random, day, instruments), event: random.pick(KINDS) };
    if (random.chance(0.95)) event.orderId = random.pick(ids);
    if (random.chance(0.5)) event.reason = random.pick(FIELD_WORDS.reason);
    if (event.event === "reject" && random.chance(0.5)) event.reason = "entry";
    // Runs of one type, so that quotes replace quotes and icebergs are modified after a fill.
    if (seed % 4 === 3 && random.chance(0.8)) event.type = index % 200 < 100 ? "quote" : "iceberg";
    const blankShare = event.event === "new" ? 0.03 : 0.6;
    for (const field of ["side", "type", "price", "qty", "tif"]) if (random.chance(blankShare)) delete event[field];
    return event;
  });
}

export function toCsv(events, { fields = FIELDS, lineEnd = "\n", quoteAll = false } = {}) {
  const cell = (value) => {
    const text = String(value ?? "");
    return quoteAll || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = [fields.map(columnName), ...events.map((event) => fields.map((field) => event[field]))];
  return rows.map((row) => row.map(cell).join(",") + lineEnd).join("");
}
