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
