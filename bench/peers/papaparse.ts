import { createReadStream } from "node:fs";
import { Decimal } from "decimal.js";
import Papa from "papaparse";
import type { TickRange } from "../../src/model/instrument-rules.js";
import { SHARES, type Totals } from "../workload.js";

const MAX_VALUE_HUF = new Decimal("9900000000");

/** The script that a developer would write: ticks, one corridor, the maximum value, open orders and the sums. */
export async function scoreWithPapaparse(path: string): Promise<Totals> {
  const shares = new Map(
    SHARES.map(({ symbol, rules, lastPrice }) => {
      const ticks = (rules.ticks as TickRange[]).map(({ from, tick }) => ({
        from: new Decimal(from),
        tick: new Decimal(tick),
      }));
      const last = new Decimal(lastPrice);
      return [symbol, { ticks, last, width: last.times(rules.dynamicPercent).div(100) }];
    }),
  );
  const open = new Map<string, number>();
  const books = new Map<string, Totals & { outside: number }>();

  function take([time = "", member, instrument = "", event, id, , , priceText = "", qtyText]: string[]): void {
    const share = shares.get(instrument);
    if (!share) return;
    const [bookKey, orderKey] = [`${time.slice(0, 10)} ${member} ${instrument}`, `${member} ${instrument} ${id}`];
    const book = books.get(bookKey) ?? {
      events: 0,
      orderCount: 0,
      orderVolume: 0,
      tradeCount: 0,
      tradeVolume: 0,
      offTick: 0,
      outside: 0,
    };
    books.set(bookKey, book);
    const qty = event === "cancel" ? (open.get(orderKey) ?? 0) : Number(qtyText);
    const left = event === "cancel" ? 0 : event === "fill" ? (open.get(orderKey) ?? 0) - qty : qty;
    if (left > 0) open.set(orderKey, left);
    else open.delete(orderKey);
    const weight = event === "modify" ? 2 : event === "fill" ? 0 : 1;
    book.events++;
    book.orderCount += weight;
    book.orderVolume += weight * qty;
    if (event === "fill") [book.tradeCount, book.tradeVolume] = [book.tradeCount + 1, book.tradeVolume + qty];
    if (event !== "new" && event !== "modify") return;
    const price = new Decimal(priceText);
    if (!price.mod(share.ticks.findLast(({ from }) => price.gte(from))?.tick ?? 1).isZero()) book.offTick++;
    if (price.minus(share.last).abs().gt(share.width) || price.times(qty).gt(MAX_VALUE_HUF)) book.outside++;
  }

  await new Promise((complete, error) =>
    Papa.parse<string[]>(createReadStream(path), { chunk: ({ data }) => data.forEach(take), complete, error }),
  );
  const totals: Totals = { events: 0, orderCount: 0, orderVolume: 0, tradeCount: 0, tradeVolume: 0, offTick: 0 };
  for (const book of books.values())
    for (const field of Object.keys(totals) as (keyof Totals)[]) totals[field] += book[field];
  return totals;
}
