import type { OrderControls } from "../model/controls.js";
import type { Day } from "../model/days.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import type { Field, Order, OrderFacts } from "../model/order.js";
import { isBlank, readText } from "../model/read-order.js";
import { SIDES } from "../model/vocabulary.js";
import { isDeal } from "../rules/catalog/known.js";
import type { Catalog } from "../rules/catalog/types.js";

const ALGORITHM_QUALIFIER = "22";
const ONLY_UNCHECKED: OrderControls = { collarPercent: undefined, forbiddenBy: undefined, unchecked: true };

/** A name or an id of an order that an engine has read; "" if it is blank. */
export const nameIn = (field: Field, value: unknown): string => (isBlank(value) ? "" : readText(field, value));

export const isByAlgorithm = ({ executionQualifier }: Order): boolean =>
  nameIn("executionQualifier", executionQualifier) === ALGORITHM_QUALIFIER;

function hasRiskLimit(
  catalog: Catalog,
  { side, type }: Order,
  member: string,
  symbol: string,
  day: Day | undefined,
): boolean {
  if (isDeal(type) || !catalog.hasRiskLimit(symbol)) return false;
  if (member === "") return true;
  const limit = catalog.riskLimit(member.normalize(), symbol, day);
  const sides = type === "quote" || side === undefined ? SIDES : [side];
  return limit !== undefined && sides.some((each) => limit[each] !== null);
}

/** The controls of a well-formed order that is checked with no monitor. */
export function controlsWithoutMonitor(
  catalog: Catalog,
  order: Order,
  { symbol }: InstrumentRules,
  day: Day | undefined,
): OrderControls | undefined {
  const member = nameIn("member", order.member);
  const parties = {
    member,
    trader: nameIn("trader", order.trader),
    algorithm: isByAlgorithm(order) ? nameIn("executionId", order.executionId) : "",
    client: nameIn("clientId", order.clientId),
    instrument: symbol,
  };
  const controls = catalog.controls.onOrder(parties, false);
  if (controls?.unchecked || !hasRiskLimit(catalog, order, member, symbol, day)) return controls;
  return controls ? { ...controls, unchecked: true } : ONLY_UNCHECKED;
}

/** The controls of an order in a log. Risk limits are checked there, but the controls that need a monitor are not. */
export function controlsInLog(
  { controls }: Catalog,
  { member, instrument }: { member: string; instrument: string },
  { trader = "", client = "", executor = "", executionQualifier }: OrderFacts,
): OrderControls | undefined {
  if (controls.all.length === 0) return undefined;
  const algorithm = executionQualifier === "algorithm" ? executor : "";
  return controls.onOrder({ member, trader, algorithm, client, instrument }, false);
}
