// Notices on the rules and on how they were applied. Every export is a `NoticeText`.

export const UNKNOWN_INSTRUMENTS = {
  en: 'Unknown instruments are summed in pieces, and their ratios are not judged: {names}. Declare them under "instruments".',
  hu: 'Az ismeretlen instrumentumok összesítése darabszámban készül, mutatóik nincsenek értékelve: {names}. Adja meg őket az "instruments" alatt.',
  caveat: true,
} as const;

export const DEBT_WITHOUT_NOMINAL = {
  en: 'Debt with no nominal is summed in pieces, and its volume ratio is not judged: {names}. Declare its "nominal".',
  hu: 'A névérték nélküli hitelpapírok összesítése darabszámban készül, OTRvol mutatójuk nincs értékelve: {names}. Adja meg a névértéket ("nominal").',
  caveat: true,
} as const;

export const MEMBERS_DIFFER_IN_CASE = {
  en: 'Members that differ only in case are scored apart: {names}. Join them under "values" if they are one.',
  hu: 'A csak kis- és nagybetűben eltérő nevű Kereskedők mutatói külön készülnek: {names}. Ha azonosak, vonja össze őket a "values" alatt.',
  caveat: true,
} as const;

export const CALENDAR_LACKS_YEARS = {
  en: 'The calendar has no holidays for {years}, so only weekends count as closed. Add them under "calendar": { "closed": [...] } in the configuration.',
  hu: 'A naptár nem tartalmazza ezen évek tőzsdei szünnapjait: {years}, ezért csak a hétvégék számítanak zártnak. Adja meg őket a beállításokban: "calendar": { "closed": [...] }.',
} as const;

export const BREACH_WITHOUT_BUSTS = {
  en: 'On {day}, member {member} would breach in {instrument} without its busted or corrected trades, which count here as first reported. Set "otr": { "busts": "removed" } to see that result.',
  hu: '{day}: a(z) {member} Kereskedő limitet sértene ebben az instrumentumban: {instrument}, ha a törölt vagy javított ügyletek nem az eredetileg jelentett módon számítanának. Ezt az eredményt az "otr": { "busts": "removed" } beállítás adja.',
  caveat: true,
} as const;

export const UNMATCHED_BUSTS = {
  en: "Busts and corrections that match no trade of their own day, and so change no ratio: {count}. They are matched by order id and quantity, or by ExecRefID.",
  hu: "Ügylettörlések és -javítások, amelyekhez nem található aznapi ügylet, ezért egyik mutatót sem módosítják: {count}. A párosítás az ajánlat azonosítója és a mennyiség, vagy az ExecRefID alapján történik.",
  caveat: true,
} as const;

export const CANCELS_READ_AS_EXPIRY = {
  en: "Cancels with no reason that came at or after the close of their order's last day, and count as expiries with a weight of 0: {count}. Give the reason member where the member cancelled.",
  hu: "Ok nélküli törlések, amelyek az ajánlat utolsó napjának zárásakor vagy azután érkeztek, ezért 0 súlyú lejáratnak számítanak: {count}. Ahol a Kereskedő törölte az ajánlatot, adja meg a member okot.",
  caveat: true,
} as const;

/** The list of rulebooks has English words, so the Hungarian leaves it out. */
export const BANDS_MAY_BE_STALE = {
  en: 'Liquidity bands are revised each April, and this run has days past the next April after its rulebook ({rulebooks}). Load newer parameters: edit what "tickgate rulebook export" writes and pass it as --config, or give "liquidityBand" and "from" under "instruments".',
  hu: "A likviditási kategóriákat minden áprilisban felülvizsgálják, és a futás a határozat utáni első áprilisnál későbbi napokat is tartalmaz. Töltsön be újabb paramétereket, például a T7 törzsadatfájljából (--instruments).",
} as const;
