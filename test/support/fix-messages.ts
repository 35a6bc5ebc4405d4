import { fixLog } from "./fix.js";

// Short ways to write the messages of one member's session on 2 June 2025.

export const ORDER = "55=OTP 54=1 40=2 44=27000";
export const sent = (type, body) => `35=${type} 49=M1 56=XBUD 52=20250602-08:00:00 ${body}`;
export const received = (type, body) => `35=${type} 49=XBUD 56=M1 52=20250602-08:00:00 ${body}`;
export const report = (body) => received(8, `${ORDER} ${body}`);
export const entered = (id, more = "") => report(`37=${id} 11=c${id} 17=e${id} 150=0 38=100 151=100 ${more}`);

/** By instrument, as order count, order volume, trade count and trade volume. */
export const sumsOf = ({ otr }) =>
  Object.fromEntries(
    otr.map((row) => [
      row.instrument,
      [row.orderCount, Number(row.orderVolume), row.tradeCount, Number(row.tradeVolume)],
    ]),
  );

/** Several logs, each a list of message bodies. */
export const asLogs = (...logs) => logs.map((bodies, index) => ({ name: `${index}.log`, source: fixLog(bodies) }));
