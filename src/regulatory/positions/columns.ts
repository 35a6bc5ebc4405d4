import { EVENT_LOG } from "../../io/events/event-columns.js";
import { fold } from "../../io/names.js";
import { type ColumnSpec, type TableSpec, Vocabulary } from "../../io/table/table.js";
import { ACCOUNTABILITY_LEVELS, type AccountabilityLevel } from "../../rules/rulebooks/accountability.js";

const COLUMNS = {
  holder: {
    aliases: ["position holder", "owner", "tulajdonos", "pozíció tulajdonosa"],
    fallbacks: ["lei", "client", "client id", "ügyfél", "ügyfél azonosító", "account", "számla", "member", "tag"],
  },
  contract: {
    required: true,
    aliases: ["name of contract", "contract name", "kontraktus", "kontraktus neve"],
    fallbacks: ["product", "termék", "commodity", "áru", "instrument", "instrumentum", "symbol"],
  },
  expiry: {
    required: true,
    kind: "date",
    aliases: ["expiry date", "expiry month", "expiration", "lejárat", "lejárat napja", "lejárati hónap"],
    fallbacks: ["maturity", "delivery month", "contract month", "month", "határidő"],
  },
  position: {
    required: true,
    or: "long",
    kind: "decimal",
    aliases: ["net position", "net", "pozíció", "nettó pozíció"],
    fallbacks: [
      "net qty",
      "qty",
      "quantity",
      "contracts",
      "number of contracts",
      "lots",
      "mennyiség",
      "kontraktusszám",
    ],
  },
  side: { aliases: [...(EVENT_LOG.columns.side.aliases ?? []), "long/short", "direction"] },
  long: { kind: "decimal", aliases: ["long position", "long qty", "hosszú", "vételi pozíció"] },
  short: { kind: "decimal", aliases: ["short position", "short qty", "rövid", "eladási pozíció"] },
  date: { ...EVENT_LOG.columns.date, aliases: ["dátum", "position date", "as of"] },
} satisfies Record<string, ColumnSpec>;

export type PositionColumn = keyof typeof COLUMNS;

export const POSITIONS: TableSpec<PositionColumn> = { subject: "a table of positions", columns: COLUMNS };

export const DIRECTIONS = new Vocabulary({
  long: ["l", "buy", "b", "hosszú", "vétel", "vételi", "v"],
  short: ["s", "sell", "rövid", "eladás", "eladási", "e"],
});

export const EXPIRY_GROUPS = new Vocabulary({
  next: ["next expiry", "spot", "spot month", "front", "front month", "következő", "legközelebbi"],
  other: ["others", "other expiries", "other months", "egyéb", "többi", "további"],
});

/** Words of the contracts' names that tell none from another, and are often left out. */
const FILLER = /iscc|nutsii|sustainable|fenntarthato|futures?|hataridos|seed$|mag$/g;

const essence = (name: string): string => fold(name).replace(FILLER, "").replace(FILLER, "");

/** By the English name. The resolution that we hold is in English, so these are translations. */
const OTHER_NAMES = new Map(
  Object.entries({
    "euro wheat": ["eurobúza"],
    "high oil content rapeseed": ["rapeseed", "magas olajtartalmú repce", "repce"],
    "feed wheat": ["takarmánybúza"],
    "feed corn": ["corn", "maize", "takarmánykukorica", "kukorica"],
    "feed barley": ["barley", "takarmányárpa", "árpa"],
    "high oil content sunflower": ["magas olajtartalmú napraforgó"],
    "extra high oil content sunflower": ["extra magas olajtartalmú napraforgó"],
  }).map(([name, others]) => [essence(name), others]),
);

const LEVELS = new Map(
  ACCOUNTABILITY_LEVELS.flatMap((level) =>
    [level.contract, ...(OTHER_NAMES.get(essence(level.contract)) ?? [])].map((name) => [essence(name), level]),
  ),
);

export function levelOf(contract: string): AccountabilityLevel | undefined {
  return LEVELS.get(essence(contract));
}
