// Notices on reading tables, and on inputs of any format. Every export is a `NoticeText`.

export const IGNORED_COLUMN = { en: "Ignored column: {name}.", hu: "Figyelmen kívül hagyott oszlop: {name}." } as const;

export const IGNORED_COLUMNS = {
  en: "Ignored columns: {names}.",
  hu: "Figyelmen kívül hagyott oszlopok: {names}.",
} as const;

export const IGNORED_ARRAYS = {
  en: "These columns are ignored: {names}.",
  hu: "Ezek az oszlopok figyelmen kívül maradnak: {names}.",
} as const;

export const SKIPPED_MORE_ROWS = {
  en: "Skipped {count} more rows.",
  hu: "További {count} olvashatatlan sor kimaradt.",
} as const;

export const NO_QUANTITY_COLUMN = {
  en: 'A table has no column that is known to be qty, so its volumes are 0. Map one under "columns" in the configuration.',
  hu: 'Egy táblázatban nincs felismert mennyiség (qty) oszlop, ezért a volumenei nullák. Rendeljen hozzá egyet a beállításokban a "columns" alatt.',
  caveat: true,
} as const;

export const FILLS_TAKE_ORDER_QTY = {
  en: "A table has ExecType and OrderQty but no LastQty, so each fill is taken to be of its row's OrderQty. Export LastQty too.",
  hu: "Egy táblázatban van ExecType és OrderQty, de nincs LastQty, ezért minden teljesülés a sora OrderQty értékével számít. Exportálja a LastQty oszlopot is.",
  caveat: true,
} as const;

export const UNOPENED_ORDERS = {
  en: "Events that name an order that no input opened, or that had ended: {total} (fills: {fills}, modifications: {modifications}, cancels: {cancels}). The logs may start late, lack a file or be out of time order.",
  hu: "Események, amelyek ajánlatát egyik bemenet sem nyitotta meg, vagy az már lezárult: {total} (teljesülés: {fills}, módosítás: {modifications}, törlés: {cancels}). Lehet, hogy a naplók későn kezdődnek, hiányzik egy fájl, vagy nincsenek időrendben.",
  caveat: true,
} as const;

export const DOUBTFUL_REJECTS = {
  en: 'Rejects that may have been of entries: {count}. Those entries still count. If the orders never opened, give their rejects the reason "entry".',
  hu: 'Elutasítások, amelyek az ajánlat bevitelére is vonatkozhatnak: {count}. Ezek a bevitelek beszámítanak. Ha az ajánlatok meg sem nyíltak, adja meg az elutasítás okaként: "entry".',
} as const;

export const TIME_STEPS_BACK = {
  en: "Events at which time steps back within an order's life: {count}, first in {file} on line {line}. They are applied in the order of their rows; sort the log by time.",
  hu: "Események, amelyeknél az idő visszalép egy ajánlat életén belül: {count}, először itt: {file}, {line}. sor. Feldolgozásuk a sorok sorrendjében történt; rendezze a naplót időrendbe.",
  caveat: true,
} as const;

export const SHARED_ROWS = {
  en: "{file} overlaps {others}. Rows that they share, and that count once: {count}.",
  hu: "{file} átfedésben van ezzel: {others}. Közös, egyszer számított sorok: {count}.",
} as const;

export const ANONYMOUS_TWINS = {
  en: "Rows of {file} that have no order id and are equal to rows of {others}: {count}. They count in both.",
  hu: "{file} ajánlatazonosító nélküli sorai, amelyek megegyeznek ennek a soraival: {others}. Számuk: {count}. Mindkét helyen beszámítanak.",
} as const;

export const OVERLAP_NOT_CHECKED = {
  en: "{file} covers some of the same time as {others}, and not all of their records could be compared. Any that they share may count twice.",
  hu: "{file} részben ugyanazt az időszakot fedi le, mint {others}, és nem minden rekordjukat lehetett összevetni. A közös rekordok kétszer számíthatnak.",
  caveat: true,
} as const;

export const UNKNOWN_VENUES = {
  en: 'Venues that are not known MICs count as the exchange\'s: {names}. Map them under "values" in the configuration.',
  hu: 'Az ismert MIC-kóddal nem azonosítható kereskedési helyszínek a Tőzsdének számítanak: {names}. Rendelje hozzá őket a beállításokban a "values" alatt.',
  caveat: true,
} as const;

export const NEAR_NAME = {
  en: "The configuration names {configured}, which is not in the log, but {seen} is. If they are one, its limits were not applied.",
  hu: "A beállításokban szereplő {configured} nem fordul elő a naplóban, {seen} viszont igen. Ha a kettő azonos, a limitjei nem érvényesültek.",
  caveat: true,
} as const;
