// The terms are those of 4/BÉTa/2025, §8: Kereskedő for a member, OTRdb and OTRvol, limitsértés, pénzbírság.
import { grouped, percent } from "../wording.js";
import type { ReportTexts } from "./en.js";

const decimal = (plain: string): string => plain.replace(".", ",");
const forints = (amount: number): string => `${grouped(amount)} Ft`;
const kinds = { count: "OTRdb", volume: "OTRvol" };
const actions = {
  warning: "figyelmeztetés",
  fine: "pénzbírság",
  recorded: "nyilvántartásba véve",
  sanctionable: "szankcionálható",
};
const MARKETS = { main: "Azonnali", derivatives: "Származékos", xtend: "Xtend", xbond: "XBond", beta: "BÉTa" };

export const hu: ReportTexts = {
  decimal,
  percent: (use, decimals) => decimal(percent(use, decimals)),
  forints,
  market: (market) => (market ? MARKETS[market] : "ismeretlen"),
  actions,
  kinds,
  severities: { reject: "hiba", warn: "figyelemfelhívás", info: "megjegyzés" },
  drivers: {
    entries: "megadás",
    modifications: "módosítás",
    cancels: "törlés",
    triggers: "aktiválás",
    "not recorded": "nincs rögzítve",
  },
  readings: {
    fills: "Minden részteljesülés külön ügyletnek számít.",
    orders: "Egy teljesült megbízás naponta egy ügyletnek számít.",
    weighted: "A módosítás volumene a súly × az új nyitott mennyiség.",
    replace: "A módosítás volumene a régi és az új nyitott mennyiség összege.",
    kept: "Az ügylet az első jelentés szerint számít, akkor is, ha később törlik vagy helyesbítik.",
    removed: "Az ügylet aznapi törlése vagy helyesbítése módosítja a mutatókat.",
  },
  reading: (_name, _value, meaning) => meaning,
  marketMakerMark: "árjegyző",
  yes: "igen",
  no: "nem",
  notJudged: "nincs értékelve",
  place: (file, line) => `${file}, ${line}. sor`,
  span: (first, last) => (first === last ? first : `${first} – ${last}`),
  more: (count) => `további ${grouped(count)}`,
  moreWithAll: (count) => `… és további ${grouped(count)}; az --all kapcsoló mindet kiírja.`,

  headings: {
    day: "Nap",
    days: "Napok",
    month: "Hónap",
    year: "Év",
    market: "Piac",
    member: "Kereskedő",
    instrument: "Instrumentum",
    marketMaker: "Árjegyző",
    kind: "Mutató",
    ratio: "Érték",
    limit: "Maximum",
    use: "Kihasználtság",
    highestUse: "Legnagyobb kihasználtság",
    higherUse: "Nagyobb kihasználtság",
    orderCount: "Megbízások száma",
    tradeCount: "Ügyletek száma",
    orderVolume: "Megbízások volumene",
    tradeVolume: "Ügyletek volumene",
    countRatio: "OTRdb",
    volumeRatio: "OTRvol",
    countLimit: "OTRdb max.",
    volumeLimit: "OTRvol max.",
    breach: "Limitsértés",
    breachDay: "Limitsértő nap",
    breachDays: "Limitsértő napok",
    yearBreachDays: "Napok az évben",
    warningsLeft: "Hátralévő figyelmeztetés",
    fines: "Pénzbírság (Ft)",
    yearFines: "Pénzbírság az évben",
    latest: "Legutóbbi",
    ladder: "Fokozatok",
    sanction: "Szankció",
    formula: "Képlet",
    driver: "Összetevő",
    drivenBy: "Összetétel",
    weighted: "Súlyozva",
    share: "Részarány",
    code: "Kód",
    severity: "Súlyosság",
    events: "Események",
    example: "Első példa",
    resolution: "Határozat",
    inForceFrom: "Hatályos",
    countedAs: "A napok ide számítanak",
    yearSanctions: "Szankciók egy naptári évben",
    input: "Állomány",
    records: "Rekordok",
    used: "Felhasználva",
    leftOut: "Kihagyva",
    reasons: "Okok",
  },

  title: (monthly, month) => `${monthly ? "OTR-jelentés" : "OTR mutatók"}${month ? `: ${month}` : ""}`,
  made: (date, version) => `Készült: ${date}, tickgate ${version}`,
  disclaimer:
    "A tickgate számítása az ajánlati naplók alapján. A Budapesti Értéktőzsde saját adatai és magyar nyelvű szabályai az irányadók.",
  page: { before: "", between: " / ", after: ". oldal" },
  signing: { title: "Aláírások", roles: ["Készítette", "Jóváhagyta"], blanks: ["Név", "Dátum", "Aláírás"] },

  read: {
    title: "Beolvasott adatok",
    inputs: "Bemeneti állományok",
    totals: (inputs, records, used) =>
      `Beolvasva ${grouped(records)} rekord ${grouped(inputs)} állományból: ${grouped(used)} felhasználva, ${grouped(records - used)} kihagyva`,
    reasons: {
      session: "kapcsolati üzenet, például bejelentkezés vagy életjel",
      repeat: "már beszámított rekord ismétlése",
      other_venue: "más kereskedési helyszín megbízása vagy ügylete",
      no_effect: "megbízást nem változtató rekord, például függő állapot",
      mapped_to_null: "a beállítások szerint kihagyandó sor",
      unreadable: "olvashatatlan, kihagyott rekord",
      not_an_order: "megbízást nem tartalmazó üzenet",
      unread_type: "nem támogatott típusú megbízási üzenet",
      stored_day: "már tárolt naphoz tartozó rekord",
    },
    unrecorded: "Az eredmény nem rögzíti, mely állományokból készült.",
    otherMonths: (inputs) => `Itt nem szerepel ${grouped(inputs)} állomány, amely más hónap napjait is tartalmazza.`,
    alsoOtherMonths: "más hónapot is tartalmaz",
    noHash: "nincs rögzítve",
    listedBelow: "Az állományok listája a jelentés végén található.",
  },

  verdict: {
    title: "Eredmény",
    events: (count) => `${grouped(count)} esemény`,
    scope: (days, span, members, instruments) =>
      `${grouped(days)} nap (${span}), ${grouped(members)} Kereskedő, ${grouped(instruments)} instrumentum`,
    breaches: (count) => (count === 0 ? "Nincs limitsértés" : `${grouped(count)} limitsértés`),
    fines: (amount) => (amount === 0 ? "nincs pénzbírság" : `${forints(amount)} pénzbírság`),
    findings: (rejects, warns) => `${grouped(rejects)} hiba, ${grouped(warns)} figyelemfelhívás`,
    tiles: { breaches: "Limitsértések", fines: "Pénzbírság", rejects: "Hibák", warns: "Figyelemfelhívások" },
  },

  caveats: {
    title: "Egy mutató túl alacsony lehet, vagy egy limitsértés rejtve maradhat:",
    unjudged: (rows) => `${grouped(rows)} napi sor nem értékelhető teljesen.`,
    skipped: (rows) => `${grouped(rows)} olvashatatlan sor kimaradt; a mutatók ezeket nem tartalmazzák.`,
    unreadTypes: (records) =>
      `${grouped(records)} megbízási üzenet típusa nem támogatott; a mutatók ezeket nem tartalmazzák.`,
    unknownOrders: (events) =>
      `${grouped(events)} eseményhez nem tartozik sem mennyiség, sem nyitott ajánlat; ezek 0 volumennel számítanak.`,
    mayBeOtherMonths: "Ezek egy része ugyanazon eredmény másik hónapjára vonatkozhat.",
    moreLikeIt: (count) => `További ${grouped(count)} hasonló az értesítések között található.`,
  },

  sanctions: {
    title: "Szankciók",
    ladderTitle: "Szankciók fokozatai",
    none: "Egy Kereskedőnek sincs limitsértő napja.",
    noneInMonth: "Ebben a hónapban egy Kereskedőnek sincs limitsértő napja.",
    legend:
      "A sárga napok figyelmeztetéssel vagy nyilvántartásba vétellel, a pirosak pénzbírsággal vagy szankcionálhatósággal járnak. A szaggatott fokozatok még hátravannak.",
    of: ({ breachDay, action, fineHuf }) =>
      `${breachDay}. nap: ${action === "fine" ? `${forints(fineHuf)} pénzbírság` : actions[action]}`,
    ladder: ({ graceDays, graceAction, laterAction, fineHuf }) => {
      const later = laterAction === "fine" ? `naponta ${forints(fineHuf)} pénzbírság` : actions[laterAction];
      return graceDays === 0 ? later : `1–${graceDays}. nap: ${actions[graceAction]}; utána ${later}`;
    },
    step: (breachDay) => `${breachDay}. nap`,
    stepAhead: (breachDay) => `${breachDay}. limitsértő nap: még nem következett be`,
    stepEarlier: (breachDay) => `${breachDay}. limitsértő nap: a bemutatott napok előtt történt`,
    countedIn: {
      logs: "A limitsértő napok száma csak ezekre a naplókra vonatkozik. Az éves számot a --history kapcsoló vagy a tickgate report parancs adja meg.",
      results:
        "A limitsértő napok száma az összevont eredményekre vonatkozik: január 1-jétől minden napot meg kell adni.",
      history: "A limitsértő napok száma az év összes tárolt napjára vonatkozik.",
    },
  },

  breaches: {
    title: "Limitsértések",
    worstTitle: "A maximumot leginkább meghaladó limitsértések",
    furtherTitle: "További limitsértések",
    none: "Egy értékelt mutató sem haladja meg a maximumát.",
    legend:
      "OTR mutató = súlyozott megbízások / (ügyletek + minimum érték) − 1. A sávok a súlyozott megbízások összetételét mutatják.",
    worst: (count) => `A maximumát leginkább meghaladó ${count} mutató.`,
    others: "A többi lejjebb található.",
    ratios: (count) => `${grouped(count)} mutató`,
    use: (kind, use, isMarketMaker) =>
      `Az ${kinds[kind]} mutató ${isMarketMaker ? "az árjegyzői maximumhoz" : "a maximumhoz"} képest: ${use}.`,
    sanction: (market, sanction) => `${market} piac, ${sanction}.`,
    minimum: "minimum érték",
  },

  use: {
    title: "Legnagyobb kihasználtság",
    passingTitle: "Legnagyobb kihasználtság limitsértés nélkül",
    dailyTitle: "A maximumok kihasználtsága naponta",
    dailyLegend:
      "Az egyes napok legnagyobb kihasználtsága az összes Kereskedő és instrumentum közül. A sárga 80% feletti érték, a piros limitsértés. Az oszlopok 200%-nál véget érnek.",
    ratio: (kind) => `${kinds[kind]} mutató`,
    chart: (kind) => `Az ${kinds[kind]} maximum legnagyobb kihasználtsága naponta`,
    tooltip: (kind, ratio, use, limit) => `${kinds[kind]} ${ratio}, maximum ${limit}, kihasználtság ${use}`,
  },

  heatMap: {
    title: "Kereskedők és instrumentumok",
    label: "Legnagyobb kihasználtság Kereskedőnként és instrumentumonként",
    legend: "A két maximum bármelyikének legnagyobb napi kihasználtsága.",
    members: (shown, all) => `${grouped(all)} Kereskedőből a legnagyobb kihasználtságú ${shown} látható.`,
    instruments: (shown, all) => `${grouped(all)} instrumentumból a legnagyobb kihasználtságú ${shown} látható.`,
    upTo: (share) => `${share}%-ig`,
    breach: "limitsértés",
  },

  findings: {
    title: "Megállapítások kód szerint",
    none: "Egy eseményhez sem tartozik megállapítás.",
    notByMonth:
      "Az események és a megállapítások nem szerepelnek: az egyik eredmény más hónap napjait is tartalmazza, és ezeket nem tárolja naponként. Ha szükségesek, értékelje ki a hónapot külön.",
  },

  statements: { title: "Havi kimutatások", month: (month) => `Hónap: ${month}` },

  rows: {
    title: "Napi OTR mutatók",
    shown: (shown, all) =>
      `${grouped(all)} sorból a legnagyobb kihasználtságú ${shown} látható. A CSV és az xlsx formátum mindet tartalmazza.`,
  },

  basis: { title: "Határozatok és beállítások", notices: "Értesítések", summary: "Összefoglaló" },
};
