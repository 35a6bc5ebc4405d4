import { EVENT_LOG, INSTRUMENT_COLUMN } from "../../io/events/event-columns.js";
import { type ColumnSpec, type TableSpec, Vocabulary } from "../../io/table/table.js";
import { fieldNumber, type MifidField } from "./fields.js";

const { date, time, side, capacity, qty } = EVENT_LOG.columns;

const COLUMNS = {
  reference: {
    required: true,
    aliases: ["transaction reference", "trade reference", "ref", "hivatkozási szám", "az ügylet hivatkozási száma"],
    fallbacks: ["trade ref", "transaction id", "trade id", "id", "hivatkozás", "ügyletazonosító", "azonosító"],
  },
  date: { ...date, aliases: ["dátum", "kötés napja", "a kereskedés napja"] },
  time: {
    ...time,
    aliases: [
      "idő",
      "időpont",
      "trade time",
      "trading time",
      "execution time",
      "kötés ideje",
      "a kereskedés időpontja",
    ],
  },
  side: { ...side, required: true },
  capacity: { ...capacity, required: true, fallbacks: ["kereskedési szerep", "szerep", "role"] },
  instrument: {
    aliases: ["instrumentum", "isin"],
    fallbacks: INSTRUMENT_COLUMN.fallbacks,
    required: true,
    or: "product",
  },
  product: { aliases: ["product code", "aii product", "tőzsdei termék név", "termékkód"] },
  instrumentType: { aliases: ["cfi", "cfi code", "eszköz típusa", "az eszköz típusa"], fallbacks: ["asset class"] },
  price: { required: true, kind: "decimal", aliases: ["ár", "egységár", "unit price"], fallbacks: ["árfolyam", "px"] },
  currency: { aliases: ["price notation", "ccy", "pénznem", "deviza", "devizanem", "árjelzés"] },
  qty: { ...qty, required: true, fallbacks: [...(qty.fallbacks ?? []), "contracts", "face value"] },
  nominal: { kind: "decimal", aliases: ["nominal per piece", "denomination", "névérték", "címlet"] },
  venue: {
    aliases: ["mic", "trading venue", "execution venue", "helyszín"],
    fallbacks: ["market", "exchange", "piac"],
  },
  tradeNumber: {
    aliases: ["trade no", "exchange trade id", "bse trade number", "kötésszám", "kötés sorszáma", "kötésazonosító"],
  },
  client: { aliases: ["client id", "client code", "customer", "ügyfél", "ügyfélkód", "ügyfél azonosító"] },
  counterparty: { aliases: ["counterparty id", "partner"] },
  exchangeMember: { aliases: ["is member", "is exchange member", "membership", "tőzsdetagság", "tőzsdetag"] },
  executingFirm: { aliases: ["executing broker", "executor", "executor bic", "executing firm bic", "végrehajtó"] },
  executorUnderMifid: {
    aliases: ["executing firm under mifid", "executor mifid", "executor in eu", "végrehajtó mifid alatt"],
  },
  settlementDate: { kind: "date", aliases: ["value date", "elszámolás napja", "az elszámolás napja", "értéknap"] },
  settlementCurrency: { aliases: ["settlement ccy", "elszámolás devizaneme"] },
  underlying: { aliases: ["underlying isin", "alapeszköz", "mögöttes termék"] },
  derivativeType: { aliases: ["származtatott ügylet típusa", "derivatíva típusa"] },
  maturityDate: { kind: "date", aliases: ["maturity", "expiry", "expiry date", "lejárat", "lejárat napja"] },
  putCall: { aliases: ["option type", "opció típusa"] },
  strikePrice: { kind: "decimal", aliases: ["strike", "exercise price", "küszöbár", "lehívási ár"] },
  multiplier: { kind: "decimal", aliases: ["price multiplier", "contract size", "árszorzó", "kontraktusméret"] },
  description: { aliases: ["complex derivative", "komplex derivatíva jellemzői"] },
  cancellation: { aliases: ["cancel", "cancelled", "cancellation flag", "törlés"] },
  reportingFirm: { aliases: ["firm", "firm bic", "reporting firm bic", "bejelentő", "bejelentő cég"] },
  submitter: { aliases: ["submitted by", "benyújtó"] },
  reportDate: { kind: "date", aliases: ["reporting date", "jelentés napja", "jelentés készítés napja"] },
  clientCodeType: { aliases: ["client type", "client id type", "ügyfél kód típusa"] },
  counterpartyCodeType: { aliases: ["counterparty type", "partner kód típusa"] },
  venueCodeType: { aliases: ["venue type", "helyszín kód típusa"] },
  submitterCodeType: { aliases: ["submitter type", "benyújtó kód típusa"] },
} satisfies Record<string, ColumnSpec>;

export type TradeColumn = keyof typeof COLUMNS;

export const TRADES: TableSpec<TradeColumn> = { subject: "a table of trades", columns: COLUMNS };

/** The columns that are not named as the field that they fill. */
const FILLED_FIELDS: Partial<Record<TradeColumn, MifidField>> = {
  date: "tradeDate",
  time: "tradeTime",
  product: "aiiProduct",
  currency: "priceNotation",
  qty: "quantity",
  nominal: "quantity",
  executingFirm: "counterparty",
  executorUnderMifid: "counterparty",
  exchangeMember: "counterparty",
};

export const filledFieldNumber = (column: TradeColumn): number | undefined =>
  fieldNumber(FILLED_FIELDS[column] ?? column);

export const INSTRUMENT_TYPES = new Vocabulary({
  E: ["equity", "share", "stock", "etf", "részvény"],
  B: ["bond", "debt", "kötvény"],
  D: ["equity derivative"],
  F: ["bond derivative"],
  G: ["commodity derivative"],
  I: ["index derivative"],
  J: ["interest rate derivative"],
  X: ["other", "egyéb"],
});

export const DERIVATIVE_TYPES = new Vocabulary({
  O: ["option", "opció"],
  F: ["future", "futures", "határidős"],
  S: ["swap", "csereügylet"],
  W: ["warrant", "varrant"],
  X: ["other", "egyéb"],
});

export const PUT_OR_CALL = new Vocabulary({ P: ["put", "eladási"], C: ["call", "vételi"] });

export const CODE_TYPES = new Vocabulary({
  B: ["bic"],
  M: ["mic"],
  I: ["internal", "belső", "belső kód"],
  O: ["otc", "off exchange", "tőzsdén kívüli"],
  X: ["otc derivative"],
});
