const plural = (count: string): string => (count === "1" ? "" : "s");

const en = {
  title: "What made the ratios",
  nothing:
    "No ratio is above its limit, so there is nothing to explain. --day, --member and --instrument choose other rows.",
  furtherRows: (count: string) => `Rows that are not shown: ${count}. The JSON and CSV formats have them all.`,
  ratio: { count: "Count ratio", volume: "Volume ratio" },
  breach: (limit: string) => `above the limit of ${limit}`,
  within: (limit: string) => `within the limit of ${limit}`,
  notJudged: "Its ratios cannot be judged; the notices say why.",
  passed: (time: string, place: string) => `It passed the limit for good at ${time} (${place}).`,
  place: (file: string, line: number) => `${file}, line ${line}`,
  avoid: {
    count: (fewer: string, more: string) =>
      `Either would have avoided it: ${fewer} fewer weighted message${plural(fewer)}, or ${more} more trade${plural(more)}.`,
    volume: (fewer: string, more: string) =>
      `Either would have avoided it: ${fewer} less in weighted order volume, or ${more} more in traded volume.`,
  },
  chart: { count: "The count ratio through the day", volume: "The volume ratio through the day" },
  limit: "limit",
  tables: {
    byTrader: "By trader",
    byAlgorithm: "By algorithm",
    byClient: "By client",
    byMinute: "Busiest minutes",
    topOrders: "Largest orders",
    readings: "Under the open readings",
  },
  keys: { byTrader: "Trader", byAlgorithm: "Algorithm", byClient: "Client", byMinute: "Minute", topOrders: "Order" },
  sums: { orderCount: "Order count", tradeCount: "Trades", orderVolume: "Order volume", tradeVolume: "Traded volume" },
  share: { count: "Share of count", volume: "Share of volume" },
  firstEvent: "First event",
  none: "(none)",
  others: (count: string) => `(${count} more)`,
  unnamed: (groupings: string) => `The log does not name: ${groupings}.`,
  verdict: "Breach",
  verdicts: { true: "yes", false: "no", null: "not judged" },
  configured: "The first line is the configured setting.",
  sameEverywhere: "The ratios are the same under every setting of the open readings.",
};

export type ExplanationTexts = typeof en;

const hu: ExplanationTexts = {
  title: "A mutatók összetétele",
  nothing:
    "Egyik mutató sem haladja meg a limitet, így nincs mit megmagyarázni. Más sorok a --day, --member és --instrument kapcsolóval választhatók.",
  furtherRows: (count) => `Nem látható sorok: ${count}. A JSON- és a CSV-formátum mindet tartalmazza.`,
  ratio: { count: "Darabszám szerinti OTR mutató", volume: "Volumen szerinti OTR mutató" },
  breach: (limit) => `meghaladja a limitet (${limit})`,
  within: (limit) => `a limiten belül van (${limit})`,
  notJudged: "A mutatói nem értékelhetők; az okot az értesítések adják meg.",
  passed: (time, place) => `A limitet ${time}-kor lépte át véglegesen (${place}).`,
  place: (file, line) => `${file}, ${line}. sor`,
  avoid: {
    count: (fewer, more) =>
      `A limitsértés elkerülhető lett volna, ha a súlyozott ajánlatszám ennyivel kisebb: ${fewer}; vagy ha az ügyletek száma ennyivel nagyobb: ${more}.`,
    volume: (fewer, more) =>
      `A limitsértés elkerülhető lett volna, ha az ajánlatok súlyozott volumene ennyivel kisebb: ${fewer}; vagy ha az ügyletek volumene ennyivel nagyobb: ${more}.`,
  },
  chart: { count: "A darabszám szerinti mutató a nap folyamán", volume: "A volumen szerinti mutató a nap folyamán" },
  limit: "limit",
  tables: {
    byTrader: "Üzletkötőnként",
    byAlgorithm: "Algoritmusonként",
    byClient: "Ügyfelenként",
    byMinute: "A legforgalmasabb percek",
    topOrders: "A legnagyobb ajánlatok",
    readings: "A nyitott értelmezések szerint",
  },
  keys: {
    byTrader: "Üzletkötő",
    byAlgorithm: "Algoritmus",
    byClient: "Ügyfél",
    byMinute: "Perc",
    topOrders: "Ajánlat",
  },
  sums: {
    orderCount: "Ajánlatszám",
    tradeCount: "Ügyletek",
    orderVolume: "Ajánlati volumen",
    tradeVolume: "Ügyletek volumene",
  },
  share: { count: "Darabszám aránya", volume: "Volumen aránya" },
  firstEvent: "Első esemény",
  none: "(nincs)",
  others: (count) => `(további ${count})`,
  unnamed: (groupings) => `A napló nem adja meg: ${groupings}.`,
  verdict: "Limitsértés",
  verdicts: { true: "igen", false: "nem", null: "nem értékelhető" },
  configured: "Az első sor a beállított értelmezés.",
  sameEverywhere: "A mutatók a nyitott értelmezések minden beállítása mellett azonosak.",
};

export const EXPLANATION_TEXTS = { en, hu };
