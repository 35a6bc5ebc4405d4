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
