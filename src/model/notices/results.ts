// Notices on merging results and on the history. Every export is a `NoticeText`.

export const RESULT_REPEATS_ROWS = {
  en: "{file} repeats {count} of its rows from {other}. They count once in the ratios and sanctions, but twice in the totals of events and findings, which are not kept by row.",
  hu: "{file}: {count} sora megismétli ennek a sorait: {other}. Ezek a mutatókban és a szankciókban egyszer, az események és a megállapítások összegében viszont kétszer szerepelnek, mert azok nincsenek soronként tárolva.",
} as const;
