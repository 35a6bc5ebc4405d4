// Writes the example log, whose members, orders and prices are made up:
//   npx tsx scripts/generate/example-events.ts > examples/events.csv
import { fileURLToPath } from "node:url";
import { Fraction } from "../../src/model/fraction.js";

const COLUMNS = "time member instrument event order_id side type price qty capacity client_id".split(" ");
const DAYS = ["2025-05-28", "2025-05-29", "2025-05-30", "2025-06-02", "2025-06-03", "2025-06-04"];
const OPEN_SECOND = 9 * 3600 + 60;
const TRADING_SECONDS = 7 * 3600;

const LISTINGS = {
  OTP: { price: "27000", tick: "10", lot: 50 },
  MOL: { price: "3000", tick: "2", lot: 200 },
  NUTEX: { price: "16", tick: "0.05", lot: 1_000_000 },
  NAP: { price: "1200", tick: "10", lot: 100 },
  SAP: { price: "265", tick: "0.05", lot: 10 },
  DEMO2029: { price: "98.5", tick: "0.01", lot: 100 },
};
type Instrument = keyof typeof LISTINGS;

const ORDINARY_FLOW: Record<string, Instrument[]> = {
  ALPHA: ["OTP", "MOL", "NAP", "SAP"],
  BRAVO: ["OTP", "MOL"],
  CHARLIE: ["OTP", "SAP", "DEMO2029"],
};

/** A day each. With no trade, 500 amendments of one bond order, and its cancel, take it past XBond's limit of 1000. */
const BOND_AMENDMENTS = [520, 180, 560, 505, 430, 610];
/** A day each. With no trade, 51 orders of a million shares, all cancelled, pass the volume limit. */
const PENNY_ORDERS = [4, 12, 22, 44, 58, 9];

const MISTAKES: Cells[] = [
  { instrument: "OTP", price: "27063" },
  { instrument: "OTP", price: "27000", qty: "400000" },
  { instrument: "MOLL", price: "3000" },
  { instrument: "MOL", price: "3120" },
  { instrument: "MOL", price: "3001" },
  { instrument: "SAP", price: "265", client_id: "" },
];

type Cells = Record<string, string>;

class Log {
  private readonly rows: Cells[] = [];
  private seed = 20_250_602;
  private orders = 0;

  /** From 0 to `bound` − 1, by the Lehmer generator. */
  random(bound: number): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed % bound;
  }

  /** A new order at some time of the day, and then its further events, a few seconds apart. */
  addOrder(day: string, order: Cells, later: Cells[]): void {
    const { member = "", instrument = "" } = order;
    const identity = { member, instrument, order_id: String(++this.orders) };
    let second = OPEN_SECOND + this.random(TRADING_SECONDS - 20 * later.length);
    for (const cells of [{ event: "new", type: "limit", ...order }, ...later]) {
      const time = `${day}T${new Date(second * 1000).toISOString().slice(11, 19)}`;
      this.rows.push({ time, ...identity, ...cells });
      second += 1 + this.random(20);
    }
  }

  /** A few ticks on the passive side of the last price. */
  price(instrument: Instrument, side: string): string {
    const { price, tick } = LISTINGS[instrument];
    const ticks = this.random(6) * (side === "buy" ? -1 : 1);
    return Fraction.of(tick).times(ticks).plus(price).toDecimal();
  }

  toCsv(): string {
    const lines = this.rows.map((cells) => COLUMNS.map((column) => cells[column] ?? "").join(","));
    const inTimeOrder = lines.sort((a, b) => Date.parse(`${a.slice(0, 19)}Z`) - Date.parse(`${b.slice(0, 19)}Z`));
    return `${[COLUMNS.join(","), ...inTimeOrder].join("\n")}\n`;
  }
}

function addOrdinaryOrder(log: Log, day: string, member: string, instrument: Instrument): void {
  const { lot } = LISTINGS[instrument];
  const side = log.random(2) === 0 ? "buy" : "sell";
  const [price, qty] = [log.price(instrument, side), String(lot * (2 + log.random(8)))];
  const role: Cells =
    member === "ALPHA" ? { capacity: "agent", client_id: String(100 + log.random(40)) } : { capacity: "proprietary" };
  const lives: Cells[][] = [
    [{ event: "fill", price, qty }],
    [{ event: "cancel" }],
    [{ event: "fill", price, qty: String(lot) }, { event: "cancel" }],
    [{ event: "modify", price: log.price(instrument, side) }, { event: "cancel" }],
  ];
  log.addOrder(day, { member, instrument, side, price, qty, ...role }, lives[log.random(lives.length)] ?? []);
}

function addUntradedOrder(log: Log, day: string, member: string, instrument: Instrument, amendments: number): void {
  const price = (): string => log.price(instrument, "buy");
  const order = { member, instrument, side: "buy", price: price(), capacity: "proprietary" };
  const later = Array.from({ length: amendments }, () => ({ event: "modify", price: price() }));
  log.addOrder(day, { ...order, qty: String(LISTINGS[instrument].lot) }, [...later, { event: "cancel" }]);
}

function repeat(times: number, action: () => void): void {
  for (let done = 0; done < times; done++) action();
}

export function exampleLog(): string {
  const log = new Log();
  for (const [at, day] of DAYS.entries()) {
    for (const [member, instruments] of Object.entries(ORDINARY_FLOW)) {
      for (const instrument of instruments) {
        repeat(4 + log.random(8), () => addOrdinaryOrder(log, day, member, instrument));
      }
    }
    addUntradedOrder(log, day, "BRAVO", "DEMO2029", BOND_AMENDMENTS[at] ?? 0);
    repeat(PENNY_ORDERS[at] ?? 0, () => addUntradedOrder(log, day, "CHARLIE", "NUTEX", 0));
    const order = { member: "ALPHA", side: "buy", qty: "100", capacity: "agent", client_id: "117" };
    log.addOrder(day, { ...order, ...MISTAKES[at] }, []);
  }
  return log.toCsv();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.stdout.write(exampleLog());
