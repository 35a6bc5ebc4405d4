import type { Language, Side } from "../../../src/model/index.js";
import { SIDES } from "../../../src/model/index.js";
import { type Child, h } from "../ui/dom.js";
import { showNumber } from "../ui/numbers.js";
import type { Review } from "./review.js";
import { TICKET_TEXTS } from "./texts.js";

/** A figure that is not known keeps its line, so that typing moves nothing. */
export function fact(name: string, text?: string | null): HTMLElement {
  return h("div", {}, h("dt", {}, name), h("dd", {}, text || "–"));
}

/** What the monitor has left for the order's member and instrument, before this order. */
export function headroomView({ order, rules, headroom }: Review, language: Language): Child {
  if (!headroom) return undefined;
  const texts = TICKET_TEXTS[language].headroom;
  const shown = (amount: string | number | null) => (amount === null ? null : showNumber(amount, language));
  const risk = (side: Side): HTMLElement => {
    const { limit, left } = headroom.risk[side];
    return fact(texts.risk[side], limit === null ? texts.noLimit : left && `${shown(left)} ${rules?.currency}`);
  };
  const { ordersLeft, volumeLeft } = headroom.otr;
  const facts = [
    ...SIDES.filter((side) => order.type === "quote" || side === order.side).map(risk),
    fact(texts.orders, shown(ordersLeft)),
    fact(texts.volume, shown(volumeLeft)),
  ];
  return h("section", { part: "headroom" }, h("h2", {}, texts.title), h("dl", { class: "facts" }, ...facts));
}
