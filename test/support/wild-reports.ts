import { seeded } from "./random.js";

// Tables with an execution report's columns, whose cells agree with each other only by chance.

const IDS = ["", "", "A", "B", "C", "NONE", "an-id-of-more-than-15-bytes", "árvíz"];
const AMOUNTS = ["", "", "0", "0", "1", "30", "100", "100", "-5", "2.5"];
const PRICES = ["", "0", "0.00", "27000", "27000", "27003", "-1"];
const VENUES = ["", "", "", "", "XBUD", "XETR", "xetr", "BÉT", "Skip"];
const WORDS = [
  ...["New", "New", "New", "Trade", "Trade", "Replaced", "Replaced", "Canceled", "Expired", "Rejected", "Restated"],
  ...[
    "Pending New",
    "DoneForDay",
    "Triggered",
    "Trade Cancel",
    "Trade Correct",
    "cancel:kill",
    "reject:entry",
    "mass_cancel",
    "Skip",
  ],
];
const CELLS = {
  Symbol: ["OTP", "OTP", "OTP", "MOL"],
  Firm: ["M1", "M1", "M1", "M2"],
  OrderID: IDS,
  Side: ["", "Buy", "Sell"],
  OrdType: ["", "", "Limit", "Limit", "Market", "Stop", "Quote"],
  TimeInForce: ["", "", "Day", "IOC", "GTC"],
  Price: PRICES,
  StopPx: ["", "", "0", "27000"],
  "Ask price": ["", "0", "27100"],
  MaxFloor: ["", "", "0", "10"],
  Reason: ["", "", "", "", "entry", "exchange"],
  Trader: ["", "", "", "T1", "t1", "T3"],
};
const REPORT_CELLS = {
  ClOrdID: IDS,
  OrigClOrdID: IDS,
  ExecID: ["", "0", "0", "E1", "E2"],
  OrdStatus: [
    "New",
    "New",
    "Partially filled",
    "Filled",
    "Canceled",
    "Rejected",
    "Pending Cancel",
    "Expired",
    "Replaced",
  ],
  LastQty: AMOUNTS.filter(Boolean),
  LastPx: PRICES,
  LeavesQty: AMOUNTS,
  CumQty: AMOUNTS,
  ExDestination: VENUES,
  LastMkt: VENUES,
  SecurityExchange: VENUES,
};

export const WILD_REPORT_VALUES = { event: { Skip: null }, venue: { Skip: null } };

/** A header and its rows. Each seed takes other columns, and rows recur. */
export function wildReportRows(seed, count) {
  const random = seeded(seed);
  const share = random.pick([0, 0.3, 0.6, 1]);
  const reportCells = Object.entries(REPORT_CELLS).filter(() => random.chance(share));
  const byStatus = reportCells.some(([heading]) => heading === "OrdStatus") && random.chance(0.3);
  const columns = [
    ...Object.entries(CELLS),
    [random.pick(["OrderQty", "qty"]), AMOUNTS],
    ...(byStatus ? [] : [["ExecType", WORDS]]),
    ...reportCells,
  ];
  const rows = [];
  for (let index = 0; index < count; index++) {
    const day = 2 + Math.floor((index * 3) / count);
    const second = Math.max(0, Math.floor(index / 3) - (random.chance(0.05) ? 5 : 0));
    const time = new Date(Date.UTC(2025, 5, day, 8, 0, second, random.pick([0, 0, 250]))).toISOString();
    const cells = columns.map(([, values]) => random.pick(values));
    rows.push(index > 0 && random.chance(0.1) ? rows.at(-1) : [time, ...cells].join());
  }
  return [["TransactTime", ...columns.map(([heading]) => heading)].join(), ...rows];
}

/** Adds report fields to some events, and turns a few into mass cancels. */
export function withWildReports(events, seed) {
  const random = seeded(seed);
  const ids = events.flatMap(({ orderId }) => orderId ?? []);
  const fields = {
    venue: VENUES,
    execId: ["0", "E1"],
    origOrderId: ids,
    fillQty: AMOUNTS,
    fillPrice: PRICES,
    leavesQty: AMOUNTS,
  };
  return events.map((event) => {
    if (random.chance(0.02)) return { time: event.time, member: event.member, event: "mass_cancel", side: event.side };
    const given = Object.entries(fields).filter(() => random.chance(0.15));
    return { ...event, ...Object.fromEntries(given.map(([field, values]) => [field, random.pick(values)])) };
  });
}
