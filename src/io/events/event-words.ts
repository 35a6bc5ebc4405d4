import { InputError, quote } from "../../model/errors.js";
import type { InputMaps } from "../../model/input-maps.js";
import { columnName, FIELD_KINDS, type FIELD_WORDS, FIELDS, type WordField } from "../../model/order.js";
import { eventWithReason, type RowKind, VENUE_COLUMNS } from "../../model/report-fields.js";
import { CANCEL_REASONS, EVENT_KINDS } from "../../model/vocabulary.js";
import { FLAG_WORDS, fold, type Synonyms, Vocabulary } from "../names.js";
import { Unreadable } from "../table/cells.js";
import type { LogColumn, ValueMaps } from "../types.js";

const SYNONYMS: { [Name in WordField]: Synonyms<(typeof FIELD_WORDS)[Name][number]> } = {
  event: {
    new: ["new order", "add", "enter", "entry", "insert", "új", "új ajánlat", "új megbízás", "bevitel", "beadás"],
    modify: ["modified", "modification", "amend", "amended", "replace", "replaced", "change", "módosítás", "módosítva"],
    cancel: [
      "cancelled",
      "canceled",
      "cancellation",
      "delete",
      "deleted",
      "törlés",
      "törölve",
      "visszavonás",
      "visszavonva",
    ],
    trigger: ["triggered", "triggered or activated by system", "aktiválás", "aktiválódás"],
    fill: [
      "filled",
      "partial fill",
      "partially filled",
      "trade",
      "execution",
      "executed",
      "kötés",
      "teljesülés",
      "teljesítés",
      "részteljesülés",
    ],
    reject: ["rejected", "rejection", "elutasítás", "elutasítva", "visszautasítás"],
    restate: ["restated", "suspended", "restatement"],
    reversal: ["trade reversal", "trade cancel", "trade bust", "bust", "kötés törlése"],
    correction: ["trade correction", "trade correct", "kötés javítása"],
    mass_cancel: ["tömeges törlés"],
  },
  side: {
    buy: ["b", "1", "bid", "v", "vétel", "vételi"],
    sell: ["s", "2", "sell short", "ask", "offer", "e", "eladás", "eladási"],
  },
  type: {
    limit: ["lmt", "limit order", "limitáras", "limit ajánlat"],
    market: ["mkt", "market order", "piaci", "piaci ajánlat", "piaci áras"],
    iceberg: ["jéghegy"],
    stop: ["stp", "stop limit", "stop market", "stop piaci"],
    trailing_stop: ["trailing", "követő stop"],
    oco: ["one cancels other", "one cancels the other"],
    quote: ["árjegyzés", "árjegyzői"],
    negotiated: ["negotiated deal", "fix", "fix ügylet"],
    lis: ["large in scale"],
  },
  tif: {
    day: ["gfd", "good for day", "nap", "napi", "napos"],
    gtd: ["good till date", "dátumig", "adott dátumig"],
    gtc: ["good till cancel", "good till cancelled", "good till canceled", "visszavonásig"],
    ioc: ["immediate or cancel", "azonnali részleges"],
    fok: ["fill or kill", "azonnali teljes"],
  },
  restriction: {
    opening_auction: ["opening auction only", "nyitó aukció"],
    closing_auction: ["closing auction only", "záró aukció"],
    intraday_auction: ["intraday auction only", "napközbeni aukció"],
    auction: ["auction only", "aukció"],
    main_phase: ["main trading phase only", "fő szakasz"],
    main_phase_auctions: ["auctions in main trading phase only"],
  },
  capacity: {
    agent: ["a", "agency", "aotc", "bizományos", "bizományosi", "megbízói", "ügyfél"],
    proprietary: ["p", "prop", "principal", "own account", "deal", "saját", "saját számlás"],
    market_maker: ["m", "mm", "market making", "árjegyző", "árjegyzői"],
  },
  phase: {
    PRETR: ["pre-trading"],
    OCALL: ["opening auction"],
    TRADE: ["continuous", "continuous trading"],
    BETW: ["between auctions"],
    ICALL: ["intraday auction"],
    CCALL: ["closing auction"],
    TRDAC: ["trade at close"],
    POSTR: ["post-trading"],
    ENDTR: ["end of trading"],
    VOLA: ["volatility interruption"],
    XPREC: [],
    XCALL: [],
  },
  reason: {
    member: ["user", "tag", "felhasználó"],
    ioc: ["immediate or cancel"],
    fok: ["fill or kill"],
    boc: ["book or cancel"],
    exchange: ["tőzsde"],
    auction: ["aukció"],
    disconnect: ["disconnected", "cancel on disconnect", "kapcsolatvesztés"],
    kill: ["kill switch"],
    entry: [],
    expired: ["expiry", "lejárt", "lejárat"],
  },
};

/** The event words that say more, or less, than one of our events does. */
const OTHER_EVENT_WORDS: Partial<Record<RowKind, readonly string[]>> = {
  expire: ["expired", "expiry", "lejárt", "lejárat"],
  done_for_day: [],
  no_effect: [
    ...["pending", "pending new", "pending cancel", "pending replace", "pending modify", "függőben"],
    ...["order status", "stopped", "calculated", "accepted for bidding"],
  ],
  ended_ioc: ["ioc cancel"],
  ended_fok: ["fok cancel"],
  ended_exchange: ["cancelled by exchange", "canceled by exchange", "unsolicited cancel"],
  ended_disconnect: ["cancel on disconnect"],
  ended_kill: ["kill switch"],
  ended_entry: ["entry rejected", "new rejected"],
};

/** `cancel:kill` is a cancel with that reason, and `reject:entry` a refused entry. */
const EVENT_WORDS = new Vocabulary<string>({
  ...SYNONYMS.event,
  ...OTHER_EVENT_WORDS,
  ...Object.fromEntries(
    CANCEL_REASONS.map((reason) => [
      `ended_${reason}`,
      [eventWithReason(reason), ...(OTHER_EVENT_WORDS[`ended_${reason}`] ?? [])],
    ]),
  ),
});

const VOCABULARIES = new Map<string, Vocabulary<string>>([
  ...Object.entries(SYNONYMS).map(([field, synonyms]) => [field, new Vocabulary<string>(synonyms)] as const),
  ["event", EVENT_WORDS],
  ["ordStatus", EVENT_WORDS],
  ...FIELDS.filter((field) => FIELD_KINDS[field] === "flag").map((field) => [field, FLAG_WORDS] as const),
]);

/** Columns of names, which the user's map matches exactly: members M-1 and M1 are two. */
const NAME_COLUMNS: readonly string[] = ["member", "instrument", "trader", "account", ...VENUE_COLUMNS];
const MAPPED_FIELDS = [...FIELDS.filter(hasWords), "venue" as const];

/** What a word that the user has mapped to `null` is read as. No cell can hold it. */
export const SKIP_ROW = "\0skip";

export function hasWords(column: LogColumn): boolean {
  return VOCABULARIES.has(column) || NAME_COLUMNS.includes(column);
}

/** What a user may map the words of a column to. A column of names has no such list. */
export function wordsOf(column: LogColumn): readonly string[] | undefined {
  return column === "event" ? [...EVENT_KINDS, "expired", "no_effect"] : VOCABULARIES.get(column)?.words;
}

/** Our word for a cell of a word or flag column, or the name in a column of names. "" is blank. */
export function readWord(column: LogColumn, cell: string, { values }: { values: ValueMaps }): string | Unreadable {
  const vocabulary = VOCABULARIES.get(column);
  const map = values[column];
  const spelling = vocabulary ? (map ? fold(cell) : cell) : cell.normalize();
  if (map && Object.hasOwn(map, spelling)) return map[spelling] ?? "";
  if (!vocabulary || cell === "") return spelling;
  const word = vocabulary.find(cell);
  // Beside an event, only a few states matter.
  if (word !== undefined || column === "ordStatus") return word ?? "";
  return new Unreadable(`is not one of ${wordsOf(column)?.join(", ")}; map it under "values" in the configuration`);
}

/** The user's map of values, checked, and keyed as `readWord` looks them up. */
export function planValues(values: NonNullable<InputMaps["values"]>, file: string): ValueMaps {
  const planned = Object.entries(values).flatMap(([name, map]) => {
    const field = MAPPED_FIELDS.find((candidate) => fold(candidate) === fold(name));
    if (!field) {
      const fields = MAPPED_FIELDS.map(columnName).join(", ");
      throw new InputError({ file }, `"values" has a map for ${quote(name)}, but only these can have one: ${fields}`);
    }
    const entries = Object.entries(map).map(([theirs, ours]) => {
      const word = ours === null ? SKIP_ROW : readWord(field, ours.trim(), { values: {} });
      if (typeof word === "string") return [VOCABULARIES.has(field) ? fold(theirs) : theirs.trim().normalize(), word];
      throw new InputError(
        { file },
        `"values" maps ${quote(theirs)} to ${quote(ours)}, which is no ${columnName(field)}`,
      );
    });
    return (field === "venue" ? VENUE_COLUMNS : [field]).map((column) => [column, Object.fromEntries(entries)]);
  });
  return Object.fromEntries(planned);
}
