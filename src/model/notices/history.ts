// Notices on the history of daily results. Every export is a `NoticeText`.

export const DAYS_REPLACED = {
  en: "The history had these days already, and they are replaced: {days}.",
  hu: "Ezek a napok már szerepeltek az előzményekben, és lecserélődtek: {days}.",
} as const;

export const DAY_LOSES_INPUTS = {
  en: "{day} was stored from {files}, which this run did not read. If the day has several logs, score them in one run.",
  hu: "{day} korábban ebből lett tárolva: {files}; ezt ez a futás nem olvasta be. Ha a napnak több naplója van, azokat egy futásban értékelje ki.",
  caveat: true,
} as const;

export const DAY_CONTINUED = {
  en: "A log runs past midnight, so {day} continues from its stored events up to {time}. Its sums take in both parts.",
  hu: "Egy napló átnyúlik éjfélen, ezért {day} a {time} időpontig tárolt eseményeivel folytatódik. Az összegei mindkét részt tartalmazzák.",
} as const;

export const DAY_ORDERS_NOT_KEPT = {
  en: "Too many day orders were open on {day} at {time} for the history to keep them. Score that day's logs in one run.",
  hu: "{day} {time} időpontjában túl sok napi ajánlat volt nyitva ahhoz, hogy az előzmények megőrizzék. A nap naplóit egy futásban értékelje ki.",
  caveat: true,
} as const;

export const STORED_DAYS_LEFT_OUT = {
  en: "The logs begin with records of days that the history holds in full: {days}. They are taken for repeats and left out. If they are new, score them together with those days' own logs.",
  hu: "A naplók olyan napok rekordjaival kezdődnek, amelyek teljes egészében szerepelnek az előzményekben: {days}. Ezek ismétlésként kimaradtak. Ha újak, az adott napok saját naplóival együtt értékelje ki őket.",
  caveat: true,
} as const;

export const DAYS_MISSING = {
  en: "Trading days are missing from the history: {days}. If they had orders, score their logs, or breach days and open orders may be missed.",
  hu: "Kereskedési napok hiányoznak az előzményekből: {days}. Ha voltak rajtuk ajánlatok, értékelje ki a naplóikat, különben limitsértési napok és nyitott ajánlatok maradhatnak ki.",
  caveat: true,
} as const;

export const DAYS_OUT_OF_DATE = {
  en: "These stored days are out of date, since the open orders before them have changed: {days}. Score them again, the earliest first.",
  hu: "Ezek a tárolt napok elavultak, mert az előttük nyitva maradt ajánlatok megváltoztak: {days}. Értékelje ki őket újra, a legkorábbival kezdve.",
  caveat: true,
} as const;

export const LATER_DAYS_STAND = {
  en: "Later days are stored: {days}. They start from the same open orders as before, so their ratios are not out of date. report --history counts their breach days again.",
  hu: "Későbbi napok is tárolva vannak: {days}. Ugyanazokkal a nyitott ajánlatokkal indulnak, mint korábban, így a mutatóik nem avultak el. A report --history újraszámolja a limitsértési napjaikat.",
} as const;

export const NOTHING_STORED = {
  en: "The logs have no event, so nothing is stored in the history.",
  hu: "A naplókban nincs esemény, ezért az előzményekbe semmi nem került.",
} as const;
