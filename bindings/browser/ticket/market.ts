import type { InstrumentDescription, PhaseOutlook } from "../../../src/api/index.js";
import type { Language, Order, Phase } from "../../../src/model/index.js";
import { valueFactor } from "../../../src/model/index.js";
import { type Child, h } from "../ui/dom.js";
import { showNumber } from "../ui/numbers.js";
import { corridorView } from "./corridors.js";
import { fact, headroomView } from "./headroom.js";
import { isHalted, type Review } from "./review.js";
import { TICKET_TEXTS } from "./texts.js";

/** The panel beside the fields: the phase, the corridors, the tick, the order's value, headroom and the rules' age. */
export function marketView(review: Review, language: Language): Child[] {
  const { order, rules, phase, tick } = review;
  const texts = TICKET_TEXTS[language];
  if (!rules) return [h("p", { class: "muted" }, texts.noMarket)];
  const value = orderValue(order, rules);
  const facts = [
    fact(texts.tick, tick && showNumber(tick, language)),
    fact(texts.value, value && `${showNumber(value, language)} ${rules.currency}`),
  ];
  return [
    isHalted(review) && h("h2", { class: "phase reject", part: "halt" }, texts.verdicts.halted),
    phaseView(order.phase, phase, language),
    corridorView(review, language),
    h("dl", { class: "facts" }, ...facts),
    headroomView(review, language),
    ageView(rules, language),
  ];
}

function ageView({ rulebook, age }: InstrumentDescription, language: Language): Child {
  const texts = TICKET_TEXTS[language].age;
  const lines = [
    texts.rules(rulebook.resolution, rulebook.from, age.ageDays < 0 ? undefined : showNumber(age.ageDays, language)),
    age.bandDate !== null && age.bandDate !== rulebook.from && texts.band(age.bandDate),
  ];
  return h(
    "p",
    { class: "muted age", part: "age" },
    lines.filter(Boolean).join(" "),
    age.stale && h("strong", { class: "warn" }, ` ${texts.stale}`),
  );
}

/** A phase that the page gives wins over the clock, as it does in the check. */
function phaseView(given: Phase | undefined, outlook: PhaseOutlook | undefined, language: Language): Child {
  const texts = TICKET_TEXTS[language];
  const phases = given ? [given] : outlook?.phases;
  if (!phases) return undefined;
  const named = (list: Phase[]) => list.map((phase) => texts.phases[phase]).join(texts.or);
  const tone = phases.includes("TRADE") ? "accept" : phases.every((phase) => phase === "ENDTR") ? "reject" : "warn";
  const next = !given && outlook?.next && texts.next(named(outlook.next.phases), clockOf(outlook.next.time, outlook));
  return h(
    "section",
    { part: "phase" },
    h("h2", { class: `phase ${tone}` }, named(phases)),
    next && h("p", { class: "muted" }, next),
  );
}

/** An ISO time as the clock shows it, with its date unless that is today's. */
function clockOf(time: string, { time: now }: PhaseOutlook): string {
  const [date, clock] = [time.slice(0, 10), time.slice(11, 19).replace(/:00$/, "")];
  return now.startsWith(date) ? clock : `${date} ${clock}`;
}

function orderValue({ price, qty, type }: Order, rules: InstrumentDescription): string | undefined {
  const factor = valueFactor(rules);
  if (price === undefined || qty === undefined || !factor || type === "quote") return undefined;
  return factor.times(price).times(qty).toDecimal();
}
