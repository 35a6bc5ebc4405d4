import type { ColumnSpec, EventColumn, TableSpec } from "../types.js";

export const INSTRUMENT_COLUMN = {
  aliases: ["instrumentum"],
  fallbacks: [
    ...["symbol", "szimbólum", "ticker", "instrument id", "instrument code", "isin", "isin kód", "isin code"],
    ...["értékpapír", "értékpapír kód", "papír", "termék", "security", "security id", "részvény", "stock", "eszköz"],
  ],
} satisfies ColumnSpec;

/** The headings of an event log, in English and Hungarian. */
export const EVENT_LOG: TableSpec<EventColumn> = {
  subject: "an event log",
  columns: {
    time: {
      required: true,
      or: "date",
      kind: "date",
      aliases: ["idő", "időpont"],
      fallbacks: [
        ...["timestamp", "időbélyeg", "date time", "date and time", "dátum és idő", "dátum idő", "event time"],
        ...["transact time", "transaction time", "order time", "ts"],
      ],
    },
    date: {
      kind: "date",
      aliases: ["dátum"],
      fallbacks: ["trade date", "trading date", "trading day", "kereskedési nap", "üzletnap", "day", "nap"],
    },
    member: {
      aliases: ["member id", "member code", "tag", "tőzsdetag", "tagkód", "tag azonosító", "kereskedési tag"],
      fallbacks: ["participant", "firm", "broker", "bróker"],
    },
    instrument: { ...INSTRUMENT_COLUMN, required: true },
    event: {
      required: true,
      aliases: ["event type", "esemény", "esemény típusa", "eseménytípus"],
      fallbacks: ["action", "művelet", "operation", "exec type"],
    },
    orderId: {
      aliases: [
        ...["order no", "order number", "order #", "ajánlat azonosító", "ajánlat azonosítója", "ajánlatszám"],
        ...["megbízás azonosító", "megbízás azonosítója", "megbízásszám", "megbízás száma", "ajánlat száma"],
      ],
      fallbacks: ["order ref", "order reference", "order", "megbízás", "ajánlat", "ClOrdID", "azonosító"],
    },
    side: { aliases: ["buy/sell", "B/S", "irány", "oldal", "vétel/eladás", "V/E"], fallbacks: ["direction"] },
    type: { aliases: ["order type", "ord type", "típus", "ajánlat típusa", "ajánlattípus", "megbízás típusa"] },
    price: { kind: "decimal", aliases: ["ár", "px"], fallbacks: ["limit price", "limitár", "order price", "árfolyam"] },
    qty: {
      kind: "decimal",
      aliases: ["quantity", "mennyiség"],
      fallbacks: ["order qty", "order quantity", "darabszám", "darab", "db", "size", "shares", "volume"],
    },
    stopPrice: { kind: "decimal", aliases: ["stop px", "trigger price", "stop ár", "aktiválási ár"] },
    peakQty: {
      kind: "decimal",
      aliases: ["peak quantity", "peak size", "display qty", "max floor", "csúcsmennyiség", "látható mennyiség"],
    },
    askPrice: { kind: "decimal", aliases: ["offer price", "offer px", "eladási ár"] },
    askQty: { kind: "decimal", aliases: ["ask quantity", "ask size", "offer size", "eladási mennyiség"] },
    tif: { aliases: ["time in force", "validity", "érvényesség", "időbeli hatály", "hatály"] },
    expireDate: {
      kind: "date",
      aliases: ["expiry date", "valid until", "érvényesség vége", "lejárati dátum"],
      fallbacks: ["expiry", "lejárat"],
    },
    restriction: { aliases: ["trading restriction", "korlátozás", "kereskedési korlátozás"] },
    priceCheck: { aliases: ["price validity check", "price reasonability check"] },
    bookOrCancel: { aliases: ["boc", "post only"] },
    liquidityProvision: { aliases: ["liquidity provision flag", "likviditásbiztosítás"] },
    capacity: { aliases: ["trading capacity", "order capacity", "kapacitás", "kereskedési minőség", "minőség"] },
    clientId: { aliases: ["client short code", "ügyfél azonosító", "ügyfélkód"] },
    executionQualifier: { aliases: ["execution decision qualifier", "végrehajtó minősítő"] },
    executionId: { aliases: ["execution decision id", "végrehajtó azonosító"] },
    investmentQualifier: { aliases: ["investment decision qualifier", "döntéshozó minősítő"] },
    investmentId: { aliases: ["investment decision id", "döntéshozó azonosító"] },
    account: { aliases: ["position account", "számla", "pozícióvezetési számla"] },
    phase: { aliases: ["trading phase", "szakasz", "kereskedési szakasz"] },
    lastPrice: { kind: "decimal", aliases: ["dynamic reference price", "utolsó ár", "dinamikus referenciaár"] },
    auctionPrice: { kind: "decimal", aliases: ["static reference price", "aukciós ár", "statikus referenciaár"] },
    trader: { aliases: ["trader id", "üzletkötő", "kereskedő"] },
    reason: { aliases: ["cancel reason", "ok", "törlés oka", "visszavonás oka"], fallbacks: ["indok"] },
  },
};
