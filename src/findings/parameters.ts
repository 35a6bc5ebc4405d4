import { isoDate } from "../model/days.js";
import type { Unchecked, Unknown } from "../model/instrument-rules.js";
import type { Field } from "../model/order.js";
import { clockText } from "../model/time.js";
import type { Topic } from "../model/topics.js";
import { isDeal, isKnown } from "../rules/catalog/known.js";
import { openingHours, periodAt } from "../rules/schedule.js";
import { isUsable } from "./amounts.js";
import type { Diagnoses, Diagnosis, KnownContext } from "./diagnosis.js";

function notAllowed(field: Field, actual: string, list: readonly string[] | Unknown | Unchecked): Diagnosis {
  const allowed = isKnown(list) ? [...list] : [];
  return { field, hint: allowed.length > 0 ? "useOneOf" : "noneAllowed", details: { actual, allowed } };
}

function restrictionNotAllowed({ order: { restriction }, rules: { restrictions } }: KnownContext): Diagnosis {
  const isFaulty = restriction !== undefined && !restrictions.includes(restriction);
  return isFaulty
    ? notAllowed("restriction", restriction, restrictions)
    : notAllowed("bookOrCancel", "book_or_cancel", restrictions);
}

function combinationNotAllowed({ order }: KnownContext): Diagnosis {
  const { type = "limit", tif = "day", restriction = "" } = order;
  const isImmediate = tif === "ioc" || tif === "fok";
  const clash = (field: Field, actual: string, other: string): Diagnosis => ({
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
  if (expireDate === undefined || !time) return { field: "expireDate", message: "expiryMissing" };
  return { field: "expireDate", details: { actual: expireDate, limit: isoDate(time.day) } };
}

function marketClosed({ order, rules, time }: KnownContext): Diagnosis {
  if (order.phase || !time) return { field: "phase", message: "tradingEnded", details: { actual: order.phase } };
  if (!rules.tradingDay || !isKnown(rules.schedule)) {
    return { field: "time", message: "closedDay", details: { actual: isoDate(time.day) } };
  }
  const { opens, closes } = openingHours(rules.schedule);
  const words = { opens: clockText(opens), closes: clockText(closes) };
  const limit = time.second < opens ? words.opens : words.closes;
  return { field: "time", details: { actual: clockText(time.second), limit }, words };
}

function phaseNotAllowed({ order, rules: { schedule }, time }: KnownContext): Diagnosis {
  const phases = order.phase ? [order.phase] : time && isKnown(schedule) ? periodAt(schedule, time.second).phases : [];
  const details = { actual: phases.join("/") };
  return order.bookOrCancel === "yes"
    ? { field: "bookOrCancel", details }
    : { field: "tif", message: "dayInPostTrading", details };
}

interface Gap {
  field: Field;
  topic: Topic;
  /** What to set in the configuration. */
  key: string;
}

/** The parameters that this order needs and its instrument lacks. */
function gapsOf({ order, rules, time }: KnownContext): Gap[] {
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
  const gaps = gapsOf(context);
  const [{ field, topic } = { field: "instrument" as const, topic: undefined }] = gaps;
  return { field, topic, words: { keys: gaps.map(({ key }) => key).join(", ") } };
}

export const PARAMETER_DIAGNOSES = {
  ORDER_TYPE_NOT_ALLOWED: ({ order, rules }) => notAllowed("type", order.type ?? "limit", rules.orderTypes),
  VALIDITY_NOT_ALLOWED: ({ order, rules }) => notAllowed("tif", order.tif ?? "day", rules.validities),
  RESTRICTION_NOT_ALLOWED: restrictionNotAllowed,
  COMBINATION_NOT_ALLOWED: combinationNotAllowed,
  EXPIRY_INVALID: expiryInvalid,
  NEGOTIATED_SUSPENDED: () => ({ field: "type" }),
  MARKET_CLOSED: marketClosed,
  PHASE_NOT_ALLOWED: phaseNotAllowed,
  SCHEDULE_NOT_CHECKED: () => ({ field: "time" }),
  RULE_UNKNOWN: ruleUnknown,
  RULEBOOK_NOT_IN_FORCE: ({ rules, time }) => ({
    field: "time",
    details: { actual: time && isoDate(time.day), limit: rules.rulebook.from },
  }),
} satisfies Diagnoses;
