import { fixTime } from "./fix.js";
import { seeded } from "./random.js";

// Orders as an exchange would handle them. A step is one action and all that follows from it at once.

const BOOKS = [
  ["OTP", "HU0000061726", 27_000, 10],
  ["MOL", "HU0000153937", 3000, 2],
  ["SAP", "DE0007164600", 100_000, 10],
];
const CAUSES = { member: 103, ioc: 105, fok: 107, boc: 212, exchange: 122, kill: 261, expired: 146 };
const VALIDITIES = { day: 0, gtc: 1, ioc: 3, fok: 4 };

function newOrder(random, id, plain) {
  const [instrument, isin, base, tick] = random.pick(BOOKS);
  const type = random.pick(["limit", "limit", "limit", "market", "iceberg", "stop", "oco"]);
  const price = base + tick * random.below(20) + (random.chance(0.05) ? 1 : 0);
  const tif = random.pick(type === "limit" || type === "market" ? ["day", "day", "gtc", "ioc", "fok"] : ["day", "gtc"]);
  const qty = 2 + random.below(900);
  return {
    ...{
      orderId: `O${id}`,
      member: random.pick(["M1", "M2"]),
      instrument,
      isin,
      side: random.pick(["buy", "sell"]),
      type,
      tif,
    },
    ...{
      price: type === "market" ? undefined : price,
      stopPrice: type === "stop" || type === "oco" ? base : undefined,
    },
    ...{
      peakQty: type === "iceberg" ? 1 : undefined,
      bookOrCancel: !plain && type === "limit" && tif === "day" && random.chance(0.1),
    },
    ...{ qty, total: qty, filled: 0, names: 0 },
  };
}

function actionsOf(random, order, isNew, plain) {
  const waits = order.stopPrice !== undefined && !order.triggered;
  const fill = (qty) => ({ event: "fill", qty });
  const someOf = (qty) => 1 + random.below(qty);
  if (isNew) {
    if (order.tif === "fok")
      return [{ event: "new" }, random.chance(0.5) ? fill(order.qty) : { event: "cancel", reason: "fok" }];
    if (order.tif === "ioc")
      return [
        { event: "new" },
        ...(random.chance(0.6) ? [fill(someOf(order.qty - 1))] : []),
        { event: "cancel", reason: "ioc" },
      ];
    if (order.bookOrCancel && random.chance(0.5)) return [{ event: "new" }, { event: "cancel", reason: "boc" }];
    return [{ event: "new" }, ...(!waits && random.chance(0.2) ? [fill(someOf(order.qty))] : [])];
  }
  if (waits && random.chance(0.4))
    return [{ event: "trigger" }, ...(random.chance(0.5) ? [fill(someOf(order.qty))] : [])];
  if (random.chance(0.3))
    return [
      {
        event: "cancel",
        reason: random.pick(plain ? ["member", "expired"] : ["member", "member", "exchange", "kill", "expired"]),
      },
    ];
  if (!waits && random.chance(0.4)) return [fill(someOf(order.qty))];
  const qty = 2 + random.below(900);
  return [{ event: "modify", qty }, ...(!waits && random.chance(0.3) ? [fill(someOf(qty))] : [])];
}

function advance(order, { event, qty, reason }) {
  if (event === "modify") Object.assign(order, { qty, total: order.filled + qty });
  if (event === "fill") Object.assign(order, { qty: order.qty - qty, filled: order.filled + qty });
  if (event === "cancel") order.qty = 0;
  if (event === "trigger") order.triggered = true;
  const isRequested = event === "new" || event === "modify" || reason === "member";
  if (isRequested) order.names++;
  return { event, qty, reason, isRequested, after: { ...order } };
}

/** `plain` keeps to what FIX 4.2 can say with no reason codes. */
export function lifeCycles(seed, count, plain) {
  const random = seeded(seed);
  let open = [];
  return Array.from({ length: count }, (_, index) => {
    const day = 2 + Math.floor((index * 3) / count);
    open = open.filter((order) => order.qty > 0 && (order.tif === "gtc" || order.day === day));
    const isNew = open.length < 5 || random.chance(0.35);
    if (isNew) open.push({ ...newOrder(random, index, plain), day });
    const order = isNew ? open.at(-1) : random.pick(open);
    const time = new Date(Date.UTC(2025, 5, day, 8, 0, index)).toISOString();
    return { time, actions: actionsOf(random, order, isNew, plain).map((action) => advance(order, action)) };
  });
}

export function asEvents(steps) {
  return steps.flatMap(({ time, actions }) =>
    actions.map(({ event, qty, reason, after: { orderId, member, instrument, ...order } }) => {
      const { side, type, tif, price, stopPrice, peakQty, bookOrCancel } = order;
      const cells =
        event === "new"
          ? { side, type, tif, price, stopPrice, peakQty, bookOrCancel, qty: order.qty }
          : { qty, reason };
      return { time, member, instrument, event, orderId, ...cells };
    }),
  );
}

function describe(order, t7) {
  const type = order.triggered ? "limit" : order.type;
  const pricing = { market: 1, stop: 4 }[type] ?? 2;
  const instrument = t7 ? `55=${order.instrument} 48=77 22=M 454=1 455=${order.isin} 456=4` : `55=${order.instrument}`;
  const optional = {
    44: order.price,
    99: order.triggered ? undefined : order.stopPrice,
    [t7 ? 1138 : 111]: order.peakQty,
    18: order.bookOrCancel && "H_6",
  };
  const rest = Object.entries(optional).flatMap(([tag, value]) => (value ? `${tag}=${value}` : []));
  return [
    instrument,
    `54=${order.side === "buy" ? 1 : 2} 38=${order.total} 40=${pricing} 59=${VALIDITIES[order.tif]}`,
    ...rest,
  ].join(" ");
}

const namesOf = ({ isRequested, event, after: { orderId, names } }) =>
  `11=${orderId}.${names}${isRequested && event !== "new" ? ` 41=${orderId}.${names - 1}` : ""}`;

function requestFor(action, time, t7) {
  const { after, event } = action;
  const header = `35=${{ new: "D", modify: "G", cancel: "F" }[event]} 49=${after.member} 56=XBUD 52=${time} ${namesOf(action)}`;
  return `${header} ${event === "cancel" ? `55=${after.instrument}` : describe(after, t7)}`;
}

function outcomeOf(actions, t7) {
  const [first] = actions;
  const { event, reason, after } = actions.at(-1);
  const fill = actions.find((action) => action.event === "fill");
  const status = event === "cancel" ? 4 : after.qty === 0 ? 2 : after.filled > 0 ? 1 : 0;
  const execution = fill
    ? t7
      ? "F"
      : status
    : reason === "expired" && !t7
      ? "C"
      : { new: 0, modify: 5, cancel: 4, trigger: "L" }[event];
  const cause =
    CAUSES[reason] ?? { new: 101, modify: 102, trigger: after.type === "oco" ? 164 : 172, fill: 108 }[first.event];
  const trade = fill ? `32=${fill.qty} 31=${after.price ?? 27_000}` : "";
  return `150=${execution} 39=${status} ${t7 ? `378=${cause}` : "20=0"} ${trade} 14=${after.filled} 151=${after.qty}`;
}

/** T7 answers a step with one report, and plain FIX with one for each event. */
export function asFixBodies(steps, { t7, requests, venueIds }) {
  let executions = 0;
  return steps.flatMap(({ time, actions }) => {
    const sent = requests && actions[0].isRequested ? [requestFor(actions[0], fixTime(time), t7)] : [];
    const reports = (t7 ? [actions] : actions.map((action) => [action])).map((group) => {
      const { after } = group.at(-1);
      const ids = `${venueIds ? `37=${after.orderId}` : ""} ${namesOf(group[0])} 17=E${executions++}`;
      return `35=8 49=XBUD 56=${after.member} 52=${fixTime(time)} ${ids} ${describe(after, t7)} ${outcomeOf(group, t7)}`;
    });
    return [...sent, ...reports];
  });
}
