import { fixLog, fixTime } from "./fix.js";
import { seeded } from "./random.js";

// One trading day whose sums are known by arithmetic, and the forms in which a broker may have it.

const PRICES = { OTP: 27_000, MOL: 3000, SAP: 100_000 };
const START = Date.UTC(2025, 5, 2, 8);
/** What each execution adds to the order count, by the main market's table. */
const WEIGHTS = { new: 1, replace: 2, cancel: 1, ioc: 1 };

function enter(random, id) {
  const instrument = random.pick(Object.keys(PRICES));
  const qty = 2 + random.below(900);
  const tif = random.chance(0.15) ? "ioc" : "day";
  const isMarket = tif === "ioc" && random.chance(0.3);
  return {
    ...{ id: `O${id}`, member: random.pick(["M1", "M2"]), instrument, side: random.pick(["buy", "sell"]), tif },
    ...{ venue: random.pick(["XBUD", "XBUD", "", "XETR", "XWBO"]), price: isMarket ? 0 : PRICES[instrument] },
    ...{ total: qty, open: qty, filled: 0, version: 0 },
  };
}

function nextExecutions(random, order, isNew) {
  const part = () => ["fill", 1 + random.below(order.open - 1)];
  if (isNew) return [["new"], ...(order.tif === "ioc" ? [...(random.chance(0.5) ? [part()] : []), ["ioc"]] : [])];
  return random.pick([
    () => [["pending"], ["cancel"]],
    () => [["cancel"]],
    () => [["expire"]],
    () => [["replace", 2 + random.below(900)]],
    () => [["replace", 2 + random.below(900)]],
    () => [["fill", order.open]],
    () => [order.open > 1 ? part() : ["fill", 1]],
    // Two fills that only their times and their ExecIDs tell apart.
    () =>
      order.open > 2
        ? [
            ["fill", 1],
            ["fill", 1],
          ]
        : [["cancel"]],
  ])();
}

/** The day's execution reports, and the sums of the exchange's own orders by "member instrument". */
export function tradingDay(seed, steps) {
  const random = seeded(seed);
  const reports = [];
  const sums = {};
  let open = [];
  let clock = START;
  for (let step = 0; step < steps; step++) {
    open = open.filter((order) => order.open > 0);
    const isNew = open.length < 4 || random.chance(0.35);
    if (isNew) open.push(enter(random, step));
    const order = isNew ? open.at(-1) : random.pick(open);
    for (const [execution, qty] of nextExecutions(random, order, isNew)) {
      const before = order.open;
      if (execution === "fill") Object.assign(order, { open: before - qty, filled: order.filled + qty });
      if (execution === "replace") Object.assign(order, { open: qty, total: order.filled + qty });
      if (["cancel", "ioc", "expire"].includes(execution)) order.open = 0;
      const isRequested = ["new", "replace", "cancel"].includes(execution);
      if (isRequested) order.version++;
      clock += 1 + random.below(400);
      const time = new Date(clock).toISOString();
      reports.push({
        ...order,
        execution,
        isRequested,
        time,
        last: execution === "fill" ? qty : 0,
        execId: `E${reports.length}`,
      });
      if (["XETR", "XWBO"].includes(order.venue) || execution === "pending") continue;
      const key = `${order.member} ${order.instrument}`;
      sums[key] ??= [0, 0, 0, 0];
      const sum = sums[key];
      const weight = WEIGHTS[execution] ?? 0;
      sum[0] += weight;
      sum[1] += execution === "fill" ? 1 : 0;
      sum[2] += weight * (execution === "replace" ? qty : before);
      sum[3] += execution === "fill" ? qty : 0;
    }
  }
  return { reports, sums };
}

const clOrdIdsOf = ({ id, version, execution, isRequested }) => [
  `${id}.${version}`,
  isRequested && execution !== "new" ? `${id}.${version - 1}` : "",
];
const firstVenueOf = ({ execution, venue }) => (execution === "new" ? venue : "");
const table = (header) => (rows) => `${[header, ...rows].join("\n")}\n`;

const EXEC_TYPES = {
  new: ["New", "0"],
  replace: ["Replaced", "5"],
  cancel: ["Canceled", "4"],
  ioc: ["Canceled", "4"],
  expire: ["Expired", "C"],
  fill: ["Trade", "F"],
  pending: ["Pending Cancel", "6"],
};

function statusOf({ execution, open, filled }) {
  if (execution === "fill" || execution === "replace") return open === 0 ? "2" : filled > 0 ? "1" : "0";
  return EXEC_TYPES[execution][1];
}

function ownRow(report) {
  const { time, member, instrument, id, side, tif, price, execution } = report;
  const event =
    { replace: "modify", ioc: "cancel", expire: "expired", pending: "pending cancel" }[execution] ?? execution;
  const order = execution === "new" ? [side, price ? "limit" : "market", tif, price] : ["", "", "", ""];
  const qty = { new: report.open, replace: report.open, fill: report.last }[execution] ?? 0;
  return [time, member, instrument, event, id, ...order, qty, firstVenueOf(report)].join();
}

function exportRow(report, { hasCodes, hasOrderIds }) {
  const { time, member, instrument, id, side, tif, price, execution, total, last, open, filled, execId } = report;
  const words = hasCodes
    ? [side === "buy" ? 1 : 2, price ? 2 : 1, tif === "ioc" ? 3 : 0]
    : [side, price ? "Limit" : "Market", tif === "ioc" ? "ImmediateOrCancel" : "Day"];
  const ids = [hasOrderIds ? id : "", ...clOrdIdsOf(report), execId];
  const amounts = [price, total, last, last && PRICES[instrument], open, filled];
  const execType = EXEC_TYPES[execution][hasCodes ? 1 : 0];
  return [
    time,
    member,
    instrument,
    execType,
    statusOf(report),
    ...ids,
    ...words,
    ...amounts,
    firstVenueOf(report),
  ].join();
}

function orderTags(report) {
  const [clOrdId, origClOrdId] = clOrdIdsOf(report);
  const { instrument, side, total, price, tif } = report;
  const optional = Object.entries({ 41: origClOrdId, 44: price, 100: firstVenueOf(report) }).filter(
    ([, value]) => value,
  );
  const always = `11=${clOrdId} 55=${instrument} 54=${side === "buy" ? 1 : 2} 38=${total} 40=${price ? 2 : 1} 59=${tif === "ioc" ? 3 : 0}`;
  return [always, ...optional.map((pair) => pair.join("=")), `60=${fixTime(report.time)}`].join(" ");
}

function reportBody(report, sequence, target) {
  const { member, id, execId, execution, last, open, filled, instrument, time } = report;
  const header = `35=8 49=XBUD 56=${target} 34=${sequence} 52=${fixTime(time)} 453=1 448=${member} 447=D 452=1`;
  const trade = last ? `32=${last} 31=${PRICES[instrument]}` : "";
  const state = `150=${EXEC_TYPES[execution][1]} 39=${statusOf(report)} ${trade} 151=${open} 14=${filled}`;
  return `${header} 37=${id} 17=${execId} ${orderTags(report)} ${state}`;
}

function sessionBodies(report, sequence) {
  const type = { new: "D", replace: "G", cancel: "F" }[report.execution];
  const request = `35=${type} 49=${report.member} 56=XBUD 34=${sequence} 52=${fixTime(report.time)} ${orderTags(report)}`;
  return [...(type ? [request] : []), reportBody(report, sequence, report.member)];
}

/** Each form gives the day's records, and a file of any of them. */
export const FORMS = {
  "our CSV": (reports) => ({
    records: reports.map(ownRow),
    fileOf: table("time,member,instrument,event,order_id,side,type,tif,price,qty,venue"),
  }),
  "an order-management export": (reports, seed) => ({
    records: reports.map((report) => exportRow(report, { hasCodes: seed % 2 === 0, hasOrderIds: seed % 3 !== 0 })),
    fileOf: table(
      "TransactTime,Firm,Symbol,ExecType,OrdStatus,OrderID,ClOrdID,OrigClOrdID,ExecID,Side,OrdType,TimeInForce," +
        "Price,OrderQty,LastQty,LastPx,LeavesQty,CumQty,ExDestination",
    ),
  }),
  "a FIX session": (reports) => ({
    records: reports.flatMap((report, index) => sessionBodies(report, index + 1)),
    fileOf: (bodies) => fixLog(bodies),
  }),
  "a drop copy": (reports) => ({
    records: reports.map((report, index) => reportBody(report, index + 7, "DROP")),
    fileOf: (bodies) => fixLog(bodies, { delimiter: "|" }),
  }),
};
