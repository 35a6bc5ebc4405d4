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
