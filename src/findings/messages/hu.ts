import type { MessageKey } from "./en.js";

// Values stand in brackets or after a colon, since a Hungarian article or suffix depends on how a number is spoken.
export const HU: Record<MessageKey, string> = {
  price: "Az ár",
  stopPrice: "A stop ár",
  askPrice: "Az eladási ár",
  qty: "A mennyiség",
  askQty: "Az eladási mennyiség",
  peakQty: "A látható mennyiség",
  executionId: "A végrehajtó azonosítója",
  investmentId: "A befektetési döntéshozó azonosítója",
  executionQualifier: "A végrehajtó jelölője",
  investmentQualifier: "A befektetési döntés jelölője",

  UNKNOWN_INSTRUMENT: "Nincs ilyen nevű, tickerű vagy ISIN-kódú instrumentum: {name}.",
  notListed: "Ezen a napon nincs bevezetve: {name}.",
  didYouMean: "Talán erre gondolt: {suggestions}?",
  declareIt: "Vegye fel a konfiguráció instruments listájába.",

  PRICE_MISSING: "{field} hiányzik, pedig ennél az ajánlattípusnál ({type}) kötelező.",
  PRICE_INVALID: "{field} csak nullánál nagyobb lehet.",
  priceOnMarket: "Piaci ajánlatnak nem lehet ára. Törölje az árat, vagy adjon limit ajánlatot.",
  priceBelowLowest: "{field} ({#actual}) kisebb a legalacsonyabb megadható árnál ({#limit}).",
  PRICE_OFF_TICK: "{field} ({#actual}) nem illeszkedik az árlépésközhöz ({#tick}).",
  nearestPrices: "A legközelebbi érvényes árak: {#below} és {#above}.",
  nextUp: "A legközelebbi érvényes ár: {#above}.",
  nextDown: "A legközelebbi érvényes ár: {#below}.",
  QUOTE_CROSSED: "A vételi árnak ({#actual}) kisebbnek kell lennie az eladási árnál ({#limit}).",

  OUTSIDE_DYNAMIC_CORRIDOR:
    "{field} ({#actual}) kívül esik a dinamikus ársávon ({#low} – {#high}): a kötés volatilitási szakaszt indít.",
  OUTSIDE_STATIC_CORRIDOR:
    "{field} ({#actual}) kívül esik a statikus ársávon ({#low} – {#high}): a kötés volatilitási szakaszt indít.",
  OUTSIDE_EXTENDED_CORRIDOR:
    "{field} ({#actual}) kívül esik a kiterjesztett ársávon ({#low} – {#high}): a kötés extra volatilitási szakaszt indít.",
  PASSIVE_OUTSIDE_CORRIDOR: "{field} ({#actual}) az ársávon ({#low} – {#high}) kívül, a piactól távol van.",
  highestInside: "A legmagasabb sávon belüli ár: {#below}.",
  lowestInside: "A legalacsonyabb sávon belüli ár: {#above}.",
  REFERENCE_PRICE_MISSING: "Az ársávok ellenőrzése elmaradt: adja meg az utolsó árat és az aukciós árat.",
  noLastPrice: "A dinamikus ársáv ellenőrzése elmaradt: adja meg az utolsó árat.",
  noAuctionPrice: "A statikus ársáv ellenőrzése elmaradt: adja meg az aukciós árat.",

  QTY_INVALID: "{field} csak nullánál nagyobb egész szám lehet.",
  QTY_ABOVE_MAX: "{field} ({#actual}) meghaladja a maximális ajánlati mennyiséget ({#limit}).",
  VALUE_ABOVE_MAX: "Az érték ({#actual} {currency}) meghaladja a maximális ajánlati értéket ({#limit} {currency}).",
  TRADER_LIMIT_EXCEEDED: "{field} ({#actual}) meghaladja az üzletkötő limitjét ({#limit}).",
  traderValue: "Az érték ({#actual} {currency}) meghaladja az üzletkötő limitjét ({#limit} {currency}).",
  RISK_LIMIT_EXCEEDED:
    "A kihasználtság ({#actual} {currency}) meghaladná a vételi kockázati limitet ({#limit} {currency}).",
  sellRiskLimit:
    "A kihasználtság ({#actual} {currency}) meghaladná az eladási kockázati limitet ({#limit} {currency}).",
  largestQty: "A legnagyobb megadható mennyiség: {#maxQty}.",
  nothingFits: "Ezen az áron semmilyen mennyiség nem fér bele.",
  ICEBERG_PEAK_INVALID: "A látható mennyiség ({#actual}) nagyobb a teljes mennyiségnél ({#limit}).",
  ICEBERG_PEAK_TOO_SMALL:
    "A látható mennyiség értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
  ICEBERG_TOTAL_TOO_SMALL:
    "Az iceberg ajánlat értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
  icebergMustExceed:
    "Az iceberg ajánlat értéke ({#actual} {currency}) nem haladja meg az alsó határt ({#limit} {currency}).",
  NEGOTIATED_BELOW_MIN: "A fix ügylet értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
  LIS_BELOW_MIN: "A LIS-ügylet értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
  belowMinimum: "Ezen az áron semmilyen mennyiség nem éri el a minimális értéket.",
  smallestQty: "A legkisebb elegendő mennyiség: {#minQty}.",
  FX_RATE_MISSING:
    "Az értékhatárok ellenőrzése elmaradt: töltsön be a kereskedési nap előtti friss EKB-árfolyamot ({currency}/HUF).",
  VALUE_UNKNOWN: "Az értékhatárok ellenőrzése elmaradt: a konfigurációból hiányzik {symbol} egyik adata ({key}).",
  noMarketValue:
    "Az értékhatárok ellenőrzése elmaradt: adja meg az utolsó árat, mert a piaci ajánlat értéke abból adódik.",
  noPrice: "Az értékhatárok ellenőrzése elmaradt: az ajánlat ára nem ismert.",

  ORDER_TYPE_NOT_ALLOWED: "Ez az ajánlattípus ({actual}) {symbol} esetén nem engedélyezett.",
  VALIDITY_NOT_ALLOWED: "Ez az időbeli hatály ({actual}) {symbol} esetén nem engedélyezett.",
  RESTRICTION_NOT_ALLOWED: "Ez az ajánlati feltétel ({actual}) {symbol} esetén nem engedélyezett.",
  useOneOf: "Engedélyezett: {allowed}.",
  noneAllowed: "Egy sem adható meg.",
  COMBINATION_NOT_ALLOWED: "Együtt nem adható meg: {actual} és {other}. Hagyja el az egyiket.",
  EXPIRY_INVALID: "A lejárat ({actual}) korábbi a kereskedési napnál ({limit}).",
  expiryMissing: "Az adott dátumig érvényes ajánlathoz meg kell adni a lejárat napját.",
  NEGOTIATED_SUSPENDED: "A fix ügyletek kötése {symbol} esetén fel van függesztve.",
  MARKET_CLOSED: "A piac ekkor zárva van (budapesti idő: {actual}). Kereskedési idő: {opens} – {closes}.",
  closedDay: "A piac ezen a napon zárva van: {actual}.",
  tradingEnded: "A kereskedés vége (ENDTR) után a piac zárva van.",
  PHASE_NOT_ALLOWED: "Book or Cancel ajánlat csak folyamatos kereskedésben adható, ebben a szakaszban ({actual}) nem.",
  dayInPostTrading: "A lezárás szakaszban nem adható napi ajánlat. Válasszon gtd vagy gtc hatályt.",
  SCHEDULE_NOT_CHECKED:
    "A kereskedési idő ellenőrzése elmaradt: adjon meg időpontot vagy szakaszt. A legújabb szabályok és árfolyam érvényesek.",
  RULE_UNKNOWN:
    "Egy szabály ellenőrzése elmaradt, mert {symbol} paraméterét egyik forrás sem közli. Adja meg a konfigurációban: {keys}.",
  RULEBOOK_NOT_IN_FORCE:
    "Ezen a napon ({actual}) egyik betöltött szabálykönyv sem volt hatályos, ezért a legrégebbi ({limit}) érvényesül.",

  CLIENT_ID_MISSING: "Ügyfélmegbízáshoz ügyfélazonosító kell: short code, 1 (összevont) vagy 2 (függő allokáció).",
  CLIENT_ID_NOT_ALLOWED:
    "Saját számlás ajánlatnál az ügyfélazonosító maradjon üres. Törölje, vagy adja be ügyfélmegbízásként.",
  CLIENT_ID_INVALID:
    "Az ügyfélazonosító 1 (összevont), 2 (függő allokáció), vagy 10 és 2^64 - 1 közötti short code lehet.",
  QUALIFIER_INVALID: "{field} 22 (algoritmus), 24 (személy) vagy üres lehet.",
  EXECUTION_ID_INVALID: "{field} üres, 3 (az ügyfél), vagy 10 és 2^64 - 1 közötti short code lehet.",
  INVESTMENT_ID_INVALID: "{field} üres, vagy 10 és 2^64 - 1 közötti short code lehet.",
  algorithmId: "{field} 22-es jelölő mellett csak 10 és 2^64 - 1 közötti algoritmusazonosító lehet.",
  investmentIdUnqualified:
    "{field} üres jelölő mellett nem tölthető ki. Törölje, vagy adjon meg 22-es vagy 24-es jelölőt.",
  derivativeExecutionId: "{field} üres, 3, National ID, vagy 10 és 2^64 - 1 közötti algoritmusazonosító lehet.",
  EXECUTION_CLIENT_IGNORED:
    "A 3-as végrehajtói azonosítóhoz az ügyfél short code-ja kell. Enélkül a tőzsde az üzletkötőt rögzíti.",
  LIQUIDITY_FLAG_INVALID: "Ügyfélmegbízás nem jelölhető likviditásbiztosításnak.",
  liquidityFlagMissing: "Az árjegyzői ajánlatot likviditásbiztosításnak kell jelölni.",
  ACCOUNT_MISSING: "Származékos ajánlathoz meg kell adni a pozícióvezetési számlát.",
  ACCOUNT_UNKNOWN: "A pozícióvezetési számla nem szerepel a betöltött számlák között.",
  ACCOUNT_MISMATCH: "Ügyfélmegbízáshoz ügyfélszámla kell, nem a tag saját számlája.",
  ownAccountNeeded: "Saját számlás ajánlat nem adható ügyfélszámláról.",
  makerAccountNeeded: "Árjegyzői ajánlathoz árjegyzésre megjelölt saját számla kell.",
  AUDIT_FIELDS_MISSING: "Az audit trail mezők ellenőrzése nem teljes: adja meg a kereskedési szerepkört (capacity).",

  UNKNOWN_ORDER: "Az eseményben nincs mennyiség, és nem tartozik nyitott ajánlathoz, ezért 0 volumennel számít.",
  DUPLICATE_ORDER_ID: "Ezzel az azonosítóval még van nyitott ajánlat; az új a helyébe lép.",
  OVERFILL: "A kötés mennyisége ({#actual}) nagyobb a nyitott mennyiségnél ({#limit}).",
  OTR_NEAR_LIMIT: "A darabszám szerinti OTR ({#actual}) megközelítené a maximumot ({#limit}).",
  volumeRatioNear: "A volumen szerinti OTR ({#actual}) megközelítené a maximumot ({#limit}).",
  OTR_LIMIT_EXCEEDED: "A darabszám szerinti OTR ({#actual}) meghaladná a maximumot ({#limit}).",
  volumeRatioExceeded: "A volumen szerinti OTR ({#actual}) meghaladná a maximumot ({#limit}).",
  ordersLeft: "Még beadható egyszerű ajánlatok: {#ordersLeft}.",
  ACCOUNTABILITY_LEVEL_EXCEEDED: "A nettó pozíció meghaladja a kontraktus elszámoltathatósági szintjét.",
};
