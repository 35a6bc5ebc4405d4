import { isoDate } from "../model/days.js";
import type { Unchecked, Unknown } from "../model/instrument-rules.js";
import type { Field } from "../model/order.js";
import { clockText } from "../model/time.js";
import type { Topic } from "../model/topics.js";
import { isDeal, isKnown } from "../rules/catalog/known.js";
import { openingHours, periodAt } from "../rules/schedule.js";
import { isUsable } from "./amounts.js";
import { type Diagnosis, define, type KnownContext } from "./definition.js";
import { text } from "./text.js";

const USE_ONE_OF = text("Allowed: {allowed}.", "Engedélyezett: {allowed}.");
const NONE_ALLOWED = text("None is allowed.", "Egy sem adható meg.");
const EXPIRY_MISSING = text(
  "A good-till-date order needs an expiry date.",
  "Az adott dátumig érvényes ajánlathoz meg kell adni a lejárat napját.",
);
const TRADING_ENDED = text(
  "The market is closed in the phase ENDTR.",
  "A kereskedés vége (ENDTR) után a piac zárva van.",
);
const CLOSED_DAY = text("The market is closed on {actual}.", "A piac ezen a napon zárva van: {actual}.");
const DAY_IN_POST_TRADING = text(
  "A day order is not taken in post-trading. Use gtd or gtc.",
  "A lezárás szakaszban nem adható Nap hatályú ajánlat. Válasszon Adott dátumig vagy Visszavonásig érvényes hatályt.",
);

function notAllowed(
  field: Field,
  actual: string,
  list: readonly string[] | Unknown | Unchecked,
): Diagnosis<"actual" | "allowed"> {
  const allowed = isKnown(list) ? [...list] : [];
  return { field, hint: allowed.length > 0 ? USE_ONE_OF : NONE_ALLOWED, details: { actual, allowed } };
}

function restrictionNotAllowed({
  order: { restriction },
  rules: { restrictions },
}: KnownContext): Diagnosis<"actual" | "allowed"> {
  const isFaulty = restriction !== undefined && !restrictions.includes(restriction);
  return isFaulty
    ? notAllowed("restriction", restriction, restrictions)
    : notAllowed("bookOrCancel", "book_or_cancel", restrictions);
}

function combinationNotAllowed({ order }: KnownContext): Diagnosis<"actual"> {
  const { type = "limit", tif = "day", restriction = "" } = order;
  const isImmediate = tif === "ioc" || tif === "fok";
  const clash = (field: Field, actual: string, other: string): Diagnosis<"actual"> => ({
    field,
    details: { actual },
    words: { other },
  });
  if (isImmediate && type !== "limit" && type !== "market") return clash("tif", tif, type);
  if (order.bookOrCancel === "yes" && (type !== "limit" || isImmediate)) {
    return clash("bookOrCancel", "book_or_cancel", isImmediate ? tif : type);
  }
  return clash("restriction", restriction, order.bookOrCancel === "yes" ? "book_or_cancel" : isImmediate ? tif : type);
}

function expiryInvalid({ order: { expireDate }, time }: KnownContext): Diagnosis {
  if (expireDate === undefined || !time) return { field: "expireDate", message: EXPIRY_MISSING };
  return { field: "expireDate", details: { actual: expireDate, limit: isoDate(time.day) } };
}

function marketClosed({ order, rules, time }: KnownContext): Diagnosis {
  if (order.phase || !time) return { field: "phase", message: TRADING_ENDED, details: { actual: order.phase } };
  if (!rules.tradingDay || !isKnown(rules.schedule)) {
    return { field: "time", message: CLOSED_DAY, details: { actual: isoDate(time.day) } };
  }
  const { opens, closes } = openingHours(rules.schedule);
  const words = { opens: clockText(opens), closes: clockText(closes) };
  const limit = time.second < opens ? words.opens : words.closes;
  return { field: "time", details: { actual: clockText(time.second), limit }, words };
}

function phaseNotAllowed({ order, rules: { schedule }, time }: KnownContext): Diagnosis<"actual"> {
  const phases = order.phase ? [order.phase] : time && isKnown(schedule) ? periodAt(schedule, time.second).phases : [];
  const details = { actual: phases.join("/") };
  return order.bookOrCancel === "yes"
    ? { field: "bookOrCancel", details }
    : { field: "tif", message: DAY_IN_POST_TRADING, details };
}

interface MissingParameter {
  field: Field;
  topic: Topic;
  /** What to set in the configuration. */
  key: string;
}

/** The parameters that this order needs and its instrument lacks. */
function missingParametersOf({ order, rules, time }: KnownContext): MissingParameter[] {
  const { type = "limit", tif = "day" } = order;
  const isPriced = [order.price, order.stopPrice, order.askPrice].some((price) => isUsable(price, rules));
  const rests = isPriced && ["limit", "iceberg", "oco", "quote"].includes(type);
  const allowed = !isKnown(rules.orderTypes) || rules.orderTypes.includes(type);
  const restricted = order.restriction !== undefined || order.bookOrCancel === "yes";
  const needs: [isNeeded: boolean, parameter: unknown, Field, Topic, key: string][] = [
    [isPriced && !isDeal(type), rules.ticks, "price", "ticks", "liquidityBand"],
    [rests, rules.dynamicPercent, "price", "corridors", "dynamicPercent"],
    [rests, rules.staticPercent, "price", "corridors", "staticPercent"],
    [allowed && type === "iceberg", rules.iceberg, "type", "iceberg", "iceberg"],
    [allowed && type === "negotiated", rules.negotiatedMin, "type", "negotiated", "negotiatedMin"],
    [allowed && type === "lis", rules.lisMinHuf, "type", "lis", "lisMinHuf"],
    [tif !== "day", rules.validities, "tif", "orderParameters", "validities"],
    [
      restricted,
      rules.restrictions,
      order.restriction ? "restriction" : "bookOrCancel",
      "orderParameters",
      "restrictions",
    ],
    [Boolean(time) && !order.phase && rules.tradingDay, rules.schedule, "time", "schedule", "schedule"],
  ];
  return needs
    .filter(([isNeeded, parameter]) => isNeeded && parameter === "unknown")
    .map(([, , field, topic, key]) => ({ field, topic, key }));
}

function ruleUnknown(context: KnownContext): Diagnosis {
  const missing = missingParametersOf(context);
  const [{ field, topic } = { field: "instrument" as const, topic: undefined }] = missing;
  return { field, source: topic, words: { keys: missing.map(({ key }) => key).join(", ") } };
}

export const PARAMETER_FINDINGS = {
  ORDER_TYPE_NOT_ALLOWED: define({
    severity: "reject",
    source: "orderTypes",
    details: ["actual", "allowed"],
    message: text(
      "The type {actual} is not allowed for {symbol}.",
      "Ez az ajánlattípus ({actual}) {symbol} esetén nem engedélyezett.",
    ),
    diagnose: ({ order, rules }) => notAllowed("type", order.type ?? "limit", rules.orderTypes),
  }),
  VALIDITY_NOT_ALLOWED: define({
    severity: "reject",
    source: "orderParameters",
    details: ["actual", "allowed"],
    message: text(
      "The validity {actual} is not allowed for {symbol}.",
      "Ez az időbeli hatály ({actual}) {symbol} esetén nem engedélyezett.",
    ),
    diagnose: ({ order, rules }) => notAllowed("tif", order.tif ?? "day", rules.validities),
  }),
  RESTRICTION_NOT_ALLOWED: define({
    severity: "reject",
    source: "orderParameters",
    details: ["actual", "allowed"],
    message: text(
      "The restriction {actual} is not allowed for {symbol}.",
      "Ez az ajánlati feltétel ({actual}) {symbol} esetén nem engedélyezett.",
    ),
    diagnose: restrictionNotAllowed,
  }),
  COMBINATION_NOT_ALLOWED: define({
    severity: "reject",
    source: "orderParameters",
    details: ["actual"],
    message: text(
      "An order cannot be both {actual} and {other}. Drop one of them.",
      "Együtt nem adható meg: {actual} és {other}. Hagyja el az egyiket.",
    ),
    diagnose: combinationNotAllowed,
  }),
  EXPIRY_INVALID: define({
    severity: "reject",
    source: "orderParameters",
    details: [],
    message: text(
      "The expiry date {actual} is before the trading day, {limit}.",
      "A lejárat ({actual}) korábbi a kereskedési napnál ({limit}).",
    ),
    diagnose: expiryInvalid,
  }),
  NEGOTIATED_SUSPENDED: define({
    severity: "reject",
    source: "suspensions",
    details: [],
    message: text(
      "Negotiated deals in {symbol} are suspended.",
      "A fix ügyletek kötése {symbol} esetén fel van függesztve.",
    ),
    diagnose: () => ({ field: "type" }),
  }),
  MARKET_CLOSED: define({
    severity: "reject",
    source: "schedule",
    details: [],
    message: text(
      "The market is closed at {actual} Budapest time. Its hours are {opens} to {closes}.",
      "A piac ekkor zárva van (budapesti idő: {actual}). Kereskedési idő: {opens} – {closes}.",
    ),
    diagnose: marketClosed,
  }),
  PHASE_NOT_ALLOWED: define({
    severity: "reject",
    source: "schedule",
    details: ["actual"],
    message: text(
      "Book-or-cancel is taken only in continuous trading, not in {actual}.",
      "Book or Cancel ajánlat csak folyamatos kereskedésben adható, ebben a szakaszban ({actual}) nem.",
    ),
    diagnose: phaseNotAllowed,
  }),
  SCHEDULE_NOT_CHECKED: define({
    severity: "info",
    source: "schedule",
    details: [],
    message: text(
      "Trading hours were not checked: give a time or a phase. The newest rulebook and rate apply.",
      "A kereskedési idő ellenőrzése elmaradt: adjon meg időpontot vagy szakaszt. A legújabb szabályok és árfolyam érvényesek.",
    ),
    diagnose: () => ({ field: "time" }),
    cacheable: true,
  }),
  RULE_UNKNOWN: define({
    severity: "warn",
    source: "instruments",
    details: [],
    message: text(
      "A rule was not checked, since no source gives its parameter for {symbol}. Set in the configuration: {keys}.",
      "Egy szabály ellenőrzése elmaradt, mert {symbol} paraméterét egyik forrás sem közli. Adja meg a konfigurációban: {keys}.",
    ),
    diagnose: ruleUnknown,
  }),
};
