import { clockTime } from "../../model/days.js";
import type { ExplainedRow, RatioExplanation } from "../../model/explanation.js";

// Numbers here only place marks on a page. No verdict rests on them.

/** One SVG element. A page writes it as markup, and the browser's scorer as a node. */
export interface Shape {
  tag: "line" | "path" | "text" | "circle";
  attributes: Record<string, string | number>;
  text?: string;
}

export interface Chart {
  label: string;
  width: number;
  height: number;
  shapes: Shape[];
}

export interface ChartTexts {
  label: string;
  limit: string;
  number(value: number): string;
}

const [WIDTH, HEIGHT] = [720, 190];
const PLOT = { left: 84, right: WIDTH - 24, top: 20, bottom: HEIGHT - 22 };
const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180];
const MOST_TIME_LABELS = 10;
/** An early peak, before the first trade, must not flatten the rest of the day. */
const MOST_HEADROOM = 3;

function minuteOf(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.split(":").map(Number);
  return hours * 60 + minutes + seconds / 60;
}

/** The ratio at the end of each minute that has an event. Sums with no minute are in it from the start. */
function ratioByMinute(
  { byMinute }: ExplainedRow,
  { kind, minimum }: RatioExplanation,
): [minute: number, ratio: number][] {
  let [orders, trades] = [0, 0];
  return byMinute.flatMap((part) => {
    orders += Number(kind === "count" ? part.orderCount : part.orderVolume);
    trades += Number(kind === "count" ? part.tradeCount : part.tradeVolume);
    return part.key === "" ? [] : [[minuteOf(part.key), orders / (trades + minimum) - 1]];
  });
}

/** 1, 2 or 5 times a power of ten, and at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The ratio through the day against its limit. A row with no timed event has none. */
export function ratioChart(row: ExplainedRow, ratio: RatioExplanation, texts: ChartTexts): Chart | undefined {
  const points = ratioByMinute(row, ratio);
  const [[firstMinute] = [], [lastMinute, lastRatio] = []] = [points[0], points.at(-1)];
  if (firstMinute === undefined || lastMinute === undefined || lastRatio === undefined) return undefined;
  const limit = row[`${ratio.kind}Limit`] as number;

  const minuteStep = MINUTE_STEPS.find((step) => (lastMinute + 2 - firstMinute) / step <= MOST_TIME_LABELS) as number;
  const start = Math.max(0, Math.floor((firstMinute - 1) / minuteStep) * minuteStep);
  const end = Math.ceil((lastMinute + 1) / minuteStep) * minuteStep;
  const peak = Math.min(Math.max(...points.map(([, value]) => value)), Math.max(limit, lastRatio) * MOST_HEADROOM);
  const step = roundStep(Math.max(peak, limit, 4) / 4);
  const top = (Math.floor(Math.max(peak, limit) / step) + 1) * step;
  const tenths = (value: number): number => Math.round(value * 10) / 10;
  const x = (minute: number): number =>
    tenths(PLOT.left + ((minute - start) / (end - start)) * (PLOT.right - PLOT.left));
  const y = (value: number): number =>
    tenths(PLOT.bottom - (Math.min(Math.max(value, 0), top) / top) * (PLOT.bottom - PLOT.top));

  const across = (kind: string, value: number): Shape => ({
    tag: "line",
    attributes: { class: kind, x1: PLOT.left, x2: PLOT.right, y1: y(value), y2: y(value) },
  });
  const label = (kind: string, text: string, atX: number, atY: number, anchor: string): Shape => ({
    tag: "text",
    attributes: { class: kind, x: atX, y: atY, "text-anchor": anchor },
    text,
  });
  const shapes: Shape[] = [];
  for (let value = 0; value <= top; value += step) {
    shapes.push(across("grid", value), label("soft", texts.number(value), PLOT.left - 6, y(value) + 4, "end"));
  }
  for (let minute = start; minute <= end; minute += minuteStep) {
    shapes.push(label("soft", clockTime(minute * 60).slice(0, 5), x(minute), HEIGHT - 6, "middle"));
  }

  // The ratio moves during a minute with events, and stays level until the next one.
  const opening = row.byMinute[0]?.key === "" ? (points[0]?.[1] ?? 0) : 0;
  const steps = points.map(([minute, value]) => `H${x(minute)}L${x(minute + 1)} ${y(value)}`);
  shapes.push(
    across("limit", limit),
    { tag: "path", attributes: { class: "ratio-line", d: `M${x(start)} ${y(opening)}${steps.join("")}H${x(end)}` } },
    label("limit-label", `${texts.limit} ${texts.number(limit)}`, PLOT.left + 4, y(limit) - 5, "start"),
  );
  if (ratio.passedLimit) {
    const { time } = ratio.passedLimit;
    const at = x(minuteOf(time));
    shapes.push(
      { tag: "line", attributes: { class: "crossing", x1: at, x2: at, y1: PLOT.top - 4, y2: PLOT.bottom } },
      { tag: "circle", attributes: { class: "breach", cx: at, cy: y(limit), r: 3.5 } },
      label("limit-label", time, at, PLOT.top - 8, "middle"),
    );
  }
  return { label: texts.label, width: WIDTH, height: HEIGHT, shapes };
}
