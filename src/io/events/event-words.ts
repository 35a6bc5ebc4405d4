import { InputError, quote } from "../../model/errors.js";
import { columnName, type FIELD_WORDS, FIELDS, type Field, type WordField } from "../../model/order.js";
import { FLAG_WORDS, fold, type Synonyms, Vocabulary } from "../names.js";
import { Unreadable } from "../table/cells.js";
import type { EventLogPlan } from "../types.js";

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
    trigger: ["triggered", "aktiválás", "aktiválódás"],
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
    restate: ["restated", "restatement"],
    reversal: ["trade reversal", "kötés törlése"],
    correction: ["trade correction", "kötés javítása"],
  },
  side: {
    buy: ["b", "1", "bid", "v", "vétel", "vételi"],
    sell: ["s", "2", "ask", "offer", "e", "eladás", "eladási"],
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

const VOCABULARIES = new Map<string, Vocabulary<string>>([
  ...Object.entries(SYNONYMS).map(([field, synonyms]) => [field, new Vocabulary<string>(synonyms)] as const),
  ["bookOrCancel", FLAG_WORDS],
  ["liquidityProvision", FLAG_WORDS],
]);

/** Columns of names, which the user's map matches exactly: members M-1 and M1 are two. */
const NAME_FIELDS: readonly Field[] = ["member", "instrument", "trader", "account"];

export function hasWords(field: Field): boolean {
  return VOCABULARIES.has(field) || NAME_FIELDS.includes(field);
}

/** Our word for a cell of a word or flag column, or the name in a column of names. "" is blank. */
export function readWord(field: Field, cell: string, { values }: Pick<EventLogPlan, "values">): string | Unreadable {
  const vocabulary = VOCABULARIES.get(field);
  const map = values[field];
  const spelling = vocabulary ? (map ? fold(cell) : cell) : cell.normalize();
  if (map && Object.hasOwn(map, spelling)) return map[spelling] ?? "";
  if (!vocabulary || cell === "") return spelling;
  const hint = 'map it under "values" in the configuration';
  return vocabulary.find(cell) ?? new Unreadable(`is not one of ${vocabulary.words.join(", ")}; ${hint}`);
}

/** The user's map of values, checked, and keyed as `readWord` looks them up. */
export function planValues(values: EventLogPlan["values"], file: string): EventLogPlan["values"] {
  const planned = Object.entries(values).map(([name, map]) => {
    const field = FIELDS.find((candidate) => fold(candidate) === fold(name));
    if (!field || !hasWords(field)) {
      const fields = FIELDS.filter(hasWords).map(columnName).join(", ");
      throw new InputError({ file }, `"values" has a map for ${quote(name)}, but only these can have one: ${fields}`);
    }
    const entries = Object.entries(map).map(([theirs, ours]) => {
      const word = readWord(field, ours.trim(), { values: {} });
      if (typeof word === "string") return [VOCABULARIES.has(field) ? fold(theirs) : theirs.trim().normalize(), word];
      throw new InputError(
        { file },
        `"values" maps ${quote(theirs)} to ${quote(ours)}, which is no ${columnName(field)}`,
      );
    });
    return [field, Object.fromEntries(entries)];
  });
  return Object.fromEntries(planned);
}
