/** A history store in memory. `files` is keyed by revision and name. */
export function memoryStore() {
  const files = new Map();
  const keyOf = ({ revision, name }) => `${revision}/${name}`;
  let latest = 0;
  return {
    name: "history",
    files,
    latest: async () => latest,
    read: async (file) => files.get(keyOf(file)),
    async commit(revision, added) {
      if (revision !== latest + 1) return false;
      for (const [name, text] of [...added]) files.set(keyOf({ revision, name }), text);
      latest = revision;
      return true;
    },
    async remove(obsolete) {
      for (const file of obsolete) files.delete(keyOf(file));
    },
  };
}

export const HEADER = "time,member,instrument,event,order_id,side,price,qty,tif\n";

/** A log of M1 in OTP, from lines such as "06-02T10:00:00 new A 100 gtc". */
export function otpLog(...lines) {
  const rows = lines.map((line) => {
    const [time, event, id, qty = "", tif = ""] = line.split(" ");
    return `2025-${time},M1,OTP,${event},${id},${event === "new" ? "buy,27000" : ","},${qty},${tif}\n`;
  });
  return HEADER + rows.join("");
}

/** Order count / trades / order volume / trade volume. */
export const sumsOf = ({ orderCount, tradeCount, orderVolume, tradeVolume }) =>
  [orderCount, tradeCount, orderVolume, tradeVolume].join(" / ");
