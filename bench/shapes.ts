import { type BenchEvent, DAY, type Shape } from "./workload.js";

const COLUMNS = "time,member,instrument,event,order_id,side,type,price,qty,tif,capacity,client_id".split(",");
const HUNGARIAN_COLUMNS = "Időpont;Tag;Értékpapír;Esemény;order_id;Irány;Típus;Ár;Mennyiség;tif;capacity;client_id";
const EXTRA_COLUMNS = Array.from({ length: 18 }, (_, index) => `extra_${index}`);
const EXTRA_CELLS = EXTRA_COLUMNS.map((_, index) => ["XBUD", "", "20250602", "N", "desk 4", "0.00"][index % 6]).join(
  ",",
);

const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");
export const clock = (micros: number): string =>
  `${two(micros / 3600e6)}:${two((micros / 60e6) % 60)}:${two((micros / 1e6) % 60)}.${String(micros % 1e6).padStart(6, "0")}`;
const grouped = (number: string): string => number.replace(".", ",").replace(/^(\d+)(\d{3})(?=,|$)/, "$1\u00a0$2");

function plainRow({ micros, event, order, qty }: BenchEvent): string {
  const { member, share, id, side, price, tif, client } = order;
  const audit = client ? `agent,${client}` : "proprietary,";
  return `${DAY}T${clock(micros)},${member},${share.symbol},${event},${id},${side},limit,${price},${qty},${tif},${audit}\n`;
}

const cellsOf = (event: BenchEvent): string[] => plainRow(event).trimEnd().split(",");

function table(edit: (cells: string[], event: BenchEvent) => unknown, moreColumns: string[] = []): Shape {
  return {
    header: `${[...COLUMNS, ...moreColumns].join(",")}\n`,
    row(event) {
      const cells = cellsOf(event);
      edit(cells, event);
      return `${cells.join(",")}\n`;
    },
  };
}

const PLAIN: Shape = { header: `${COLUMNS.join(",")}\n`, row: plainRow };

function uuidOf(id: number): string {
  const hex = (Math.imul(id, 0x9e3779b1) >>> 0).toString(16).padStart(8, "0");
  return `5f0c7a1e-3b1d-4c55-9a0e-0000${hex}`;
}

function hungarianRow(event: BenchEvent): string {
  const cells = cellsOf(event);
  cells[0] = `${DAY.replaceAll("-", ". ")}. ${clock(event.micros).slice(0, 8)}`;
  cells[5] = event.order.side === "buy" ? "vétel" : "eladás";
  cells.splice(7, 2, grouped(event.order.price), grouped(String(event.qty)));
  return `${cells.join(";")}\r\n`;
}

/** The same events, written as they come in practice. `plain` fills every cell, so that a stateless query can score it. */
export const SHAPES = {
  plain: PLAIN,
  "text order ids (36 bytes)": table((cells, { order }) => cells.splice(4, 1, uuidOf(order.id))),
  "blank cells on later rows": table((cells, { event }) => {
    if (event !== "new")
      for (const column of event === "cancel" ? [5, 6, 7, 8, 9, 10, 11] : [5, 6, 9, 10, 11]) cells[column] = "";
  }),
  "reference prices on each row": table(
    (cells, { order }) => cells.push(order.share.lastPrice, order.share.lastPrice),
    ["last_price", "auction_price"],
  ),
  "30 columns": table((cells) => cells.push(EXTRA_CELLS), EXTRA_COLUMNS),
  "every price a finding": { ...PLAIN, offTickEvery: 1 },
  "every cell quoted": table((cells) => cells.splice(0, cells.length, ...cells.map((cell) => `"${cell}"`))),
  "day-first dates and accented ids": table((cells, { micros, order }) => {
    cells[0] = `${DAY.split("-").reverse().join(".")} ${clock(micros)}`;
    cells[4] = `Ő${order.id}`;
  }),
  "Hungarian Excel": { header: `\ufeff${HUNGARIAN_COLUMNS}\r\n`, row: hungarianRow },
} satisfies Record<string, Shape>;
