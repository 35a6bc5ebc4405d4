import { FULL_USE, type Measure, peaksBy, RATIO_KINDS, type RatioKind } from "../../otr/usage.js";
import type { Overview } from "../overview.js";
import type { ReportTexts } from "../texts/index.js";
import { html, type Markup, note, scrolling, section, svg } from "./markup.js";
import { shortPercent, toneOf, tooltip } from "./tones.js";

const WIDTH = 1000;
const LEFT = 44;
const RIGHT = 36;
const TOP = 16;
const PLOT_HEIGHT = 140;
const MAX_BAR_WIDTH = 56;
const DAY_LABELS = 11;
/** A bar's figure is written above it where its slot is this wide. */
const LABELLED_SLOT = 36;

export function dailySection({ days, measures, texts }: Overview): Markup {
  const charts = RATIO_KINDS.map((kind) => {
    const ofKind = measures.filter((measure) => measure.kind === kind);
    const peaks = peaksBy(ofKind, ({ row }) => row.day);
    return html`<figure><h3>${texts.use.ratio(kind)}</h3>${scrolling(chart(kind, days, peaks, texts))}</figure>`;
  });
  return section("daily", texts.use.dailyTitle, note(texts.use.dailyLegend), charts);
}

function chart(
  kind: RatioKind,
  days: readonly string[],
  peaks: ReadonlyMap<string, Measure>,
  texts: ReportTexts,
): Markup {
  const breached = [...peaks.values()].some(({ breach }) => breach);
  const scale = breached ? [0, 50, 100, 150, 200] : [0, 25, 50, 75, 100];
  const top = FULL_USE * (breached ? 2 : 1);
  const heightOf = (use: number): number => Math.round((Math.min(use, top) * PLOT_HEIGHT) / top);
  const base = TOP + PLOT_HEIGHT;
  const slot = (WIDTH - LEFT - RIGHT) / days.length;
  const width = Math.min(slot * 0.76, MAX_BAR_WIDTH);

  const grid = scale.map((percent) => {
    const y = base - heightOf((FULL_USE / 100) * percent);
    return html`<line class="${percent === 100 ? "limit" : "grid"}" x1="${LEFT}" x2="${WIDTH}" y1="${y}" y2="${y}"/>
      <text class="soft" x="${LEFT - 6}" y="${y + 4}" text-anchor="end">${percent}%</text>`;
  });
  const bars = days.map((day, at) => {
    const middle = LEFT + slot * (at + 0.5);
    const label = (y: number, text: string): Markup =>
      html`<text x="${middle.toFixed(1)}" y="${y}" text-anchor="middle">${text}</text>`;
    const date = at % Math.ceil(days.length / DAY_LABELS) === 0 && label(base + 16, day);
    const peak = peaks.get(day);
    if (!peak) return date;
    const height = Math.max(heightOf(peak.use), 1);
    return html`<rect class="${toneOf(peak.use)}" x="${(middle - width / 2).toFixed(1)}" y="${base - height}"
      width="${width.toFixed(2)}" height="${height}"><title>${tooltip(peak, texts)}</title></rect>
      ${slot >= LABELLED_SLOT && label(base - height - 4, shortPercent(peak.use))}${date}`;
  });
  return svg(WIDTH, base + 22, texts.use.chart(kind), [grid, bars]);
}
