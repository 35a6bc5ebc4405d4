/** By "member instrument": the order count, the trades, the order volume and the trade volume. */
export function sumsOf({ otr }) {
  return Object.fromEntries(
    otr.map((row) => [
      `${row.member} ${row.instrument}`,
      [row.orderCount, row.tradeCount, Number(row.orderVolume), Number(row.tradeVolume)],
    ]),
  );
}

/** A table whose rows start with a time of day on 2 June 2025, or with a whole time. */
export function tableOf(header, ...rows) {
  return `${[header, ...rows.map((row) => (/^\d\d:/.test(row) ? `2025-06-02 ${row}` : row))].join("\n")}\n`;
}

/** The notices, but for the one that every day after April 2025 gets. */
export const noticesOf = ({ notices }) => notices.filter((notice) => !/revised each April/.test(notice));
