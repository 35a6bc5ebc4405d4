// Notices on reading FIX logs. Every export is a `NoticeText`.

export const FIX_MESSAGE_COUNTS = {
  en: "FIX messages: {used} used, {ignored} ignored, {resent} resent and counted once.",
  hu: "FIX-üzenetek: {used} felhasználva, {ignored} figyelmen kívül hagyva, {resent} újraküldve és egyszer számítva.",
} as const;

export const COUNTED_FROM_REQUESTS = {
  en: "Where a member's day has requests only, it is counted from those. With no execution reports, trades and refusals are not seen.",
  hu: "Ahol egy Kereskedő napjáról csak kérések vannak, a számítás ezekből készül. Végrehajtási jelentések nélkül az ügyletek és az elutasítások nem láthatók.",
  caveat: true,
} as const;

export const UNANSWERED_REQUESTS = {
  en: "FIX requests with no report, validated but not counted: {count}.",
  hu: "Válasz nélküli FIX-kérések, amelyek ellenőrizve vannak, de a mutatókba nem számítanak bele: {count}.",
  caveat: true,
} as const;

export const UNKNOWN_FIX_VALUES = {
  en: "Unknown FIX values are read as blank, and a cancel with one as the member's own: {values}.",
  hu: "Az ismeretlen FIX-értékek üresnek számítanak, az ilyen értékű törlés pedig a Kereskedő saját törlésének: {values}.",
  caveat: true,
} as const;

export const UNREAD_FIX_TYPES = {
  en: "FIX messages of these types carry orders or trades, but are not read: {types}. Their orders count only where execution reports show them.",
  hu: "Az alábbi típusú FIX-üzenetek ajánlatokat vagy ügyleteket tartalmaznak, de nincsenek feldolgozva: {types}. Ajánlataik csak akkor számítanak, ha végrehajtási jelentésben is szerepelnek.",
  caveat: true,
} as const;

export const UNKNOWN_FIX_VENUES = {
  en: 'These venues in tags 100, 30 and 207 are no known MIC, so their orders count as the exchange\'s: {venues}. Map them under "values" in the configuration.',
  hu: 'A 100-as, 30-as és 207-es mezők alábbi helyszínei nem ismert MIC-kódok, ezért ajánlataik tőzsdei ajánlatnak számítanak: {venues}. A konfiguráció "values" részében rendelhetők hozzá MIC-kódhoz.',
  caveat: true,
} as const;

export const UNKNOWN_CANCEL_SCOPES = {
  en: "FIX mass cancels and quote cancels whose scope the log cannot show, such as an underlying: {count}. Only the orders that they list, or that have reports of their own, count as cancelled.",
  hu: "Olyan tömeges FIX-törlések és árjegyzés-törlések, amelyek hatóköre (például egy alaptermék) a naplóból nem állapítható meg: {count}. Csak az általuk felsorolt vagy saját jelentéssel rendelkező ajánlatok számítanak töröltnek.",
  caveat: true,
} as const;

export const UNMATCHED_QUOTE_REFUSALS = {
  en: "Refusals of FIX quotes that match no recent quote of their session: {count}. A quote that they meant still counts.",
  hu: "FIX-árjegyzések elutasításai, amelyek a kapcsolat egyik friss árjegyzéséhez sem illenek: {count}. Az érintett árjegyzés továbbra is számít.",
} as const;

export const MEMBERS_BY_COMP_ID = {
  en: "FIX reports that are repeated name their member only by a CompID, and the result has several members. If a session and its drop copy stand there as two members, the ratios of both are too low: pass --member, or map the CompIDs to one member.",
  hu: "Az ismétlődő FIX-jelentések a Kereskedőt csak CompID alapján nevezik meg, és az eredményben több Kereskedő szerepel. Ha egy kapcsolat és a másolata (drop copy) két Kereskedőként jelenik meg, mindkettő mutatója túl alacsony: adja meg a --member kapcsolót, vagy rendelje a CompID-kat egy Kereskedőhöz.",
  caveat: true,
} as const;

export const REPEATS_MAY_BE_MISSED = {
  en: "A large log goes back to a day that it had left. A record that repeats one from the earlier part of that day counts twice: give the log in time order, or in several files.",
  hu: "Egy nagy napló visszatér egy már elhagyott napra. Az a rekord, amely a nap korábbi részének egyik rekordját ismétli, kétszer számít: adja meg a naplót időrendben vagy több fájlban.",
  caveat: true,
} as const;
