import type { Corridor, Corridors } from "../../../src/api/index.js";
import type { Language } from "../../../src/model/index.js";
import { Fraction } from "../../../src/model/index.js";
import { h } from "../ui/dom.js";
import { showNumber } from "../ui/numbers.js";
import type { Review } from "./review.js";
import { TICKET_TEXTS } from "./texts.js";

/** The room beside the widest corridor, as a percentage of the track, where a price outside it is drawn. */
const MARGIN = 8;

type Scale = (price: string) => string;

/** The order's prices drawn on each corridor, all to one scale. The text says all that the drawing does. */
export function corridorView({ order, rules, corridors, impact }: Review, language: Language): HTMLElement | undefined {
  const texts = TICKET_TEXTS[language];
  const isOffBook = order.type === "negotiated" || order.type === "lis";
  const hasCorridors = [rules?.dynamicPercent, rules?.staticPercent].some((percent) => /^\d/.test(percent ?? ""));
  if (isOffBook || !hasCorridors) return undefined;
  const known = Object.entries(corridors ?? {}).filter((entry): entry is [keyof Corridors, Corridor] => !!entry[1]);
  const scale = scaleOf(known.map(([, corridor]) => corridor));
  const prices = [order.price, order.askPrice].filter((price) => typeof price === "string");
  const rows = known.map(([name, corridor]) => {
    const [percent, low, high] = [corridor.percent, corridor.lowestPrice, corridor.highestPrice].map((number) =>
      showNumber(number, language),
    );
    const label = h("span", {}, texts.corridorNames[name], h("span", { class: "muted" }, ` ±${percent}%`));
    return h("li", {}, label, h("span", {}, `${low} – ${high}`), track(corridor, prices, scale));
  });
  const caption = known.length === 0 ? texts.noReference : impact && texts.impacts[impact.starts];
  return h(
    "section",
    { class: "corridors", part: "corridors" },
    h("h2", {}, texts.corridors),
    rows.length > 0 && h("ul", {}, ...rows),
    h("p", { class: "muted impact" }, caption),
  );
}

function scaleOf(corridors: Corridor[]): Scale {
  const edges = corridors.flatMap(({ low, high }) => [Fraction.of(low), Fraction.of(high)]);
  const [lowest = Fraction.of(0), ...higher] = edges.sort((left, right) => left.compare(right));
  const span = (higher.at(-1) ?? lowest).minus(lowest);
  if (span.compare(0) === 0) return () => "50%";
  return (price) => {
    const share = Fraction.of(price).minus(lowest).over(span);
    return `clamp(0%, ${share
      .times(100 - 2 * MARGIN)
      .plus(MARGIN)
      .toFixed(2)}%, 100%)`;
  };
}

function track({ low, high, reference }: Corridor, prices: string[], scale: Scale): HTMLElement {
  const mark = (name: string, from: string, to = from): HTMLElement => {
    const element = h("span", { class: name });
    element.style.setProperty("--from", scale(from));
    element.style.setProperty("--to", scale(to));
    return element;
  };
  const isOutside = (price: Fraction) => price.compare(low) < 0 || price.compare(high) > 0;
  const markers = prices.map((price) => mark(isOutside(Fraction.of(price)) ? "marker warn" : "marker", price));
  return h("span", { class: "track" }, mark("band", low, high), mark("reference", reference), ...markers);
}
