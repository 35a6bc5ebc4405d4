import { FULL_USE, highest, type Measure, peaksBy } from "../../otr/usage.js";
import type { Overview } from "../overview.js";
import { shorten } from "../shorten.js";
import type { ReportTexts } from "../texts/index.js";
import { html, type Markup, note, scrolling, section, svg } from "./markup.js";
import { NEAR_USE, shortPercent, tooltip } from "./tones.js";

const MAX_MEMBERS = 30;
const MAX_INSTRUMENTS = 20;
const NAME_CHARS = 16;
const CHAR_WIDTH = 8;
const CELL_HEIGHT = 24;
const MIN_WIDTH = 560;

const BANDS = [
  { upTo: FULL_USE / 100, tone: "heat0" },
  { upTo: FULL_USE / 4, tone: "heat1" },
  { upTo: NEAR_USE, tone: "heat2" },
  { upTo: FULL_USE, tone: "near" },
  { upTo: Number.POSITIVE_INFINITY, tone: "breach" },
];

export function heatMapSection({ measures, texts }: Overview): Markup {
  const members = ranked(measures, "member");
  const instruments = ranked(measures, "instrument");
  const { heatMap } = texts;
  const legend = [
    heatMap.legend,
    members.length > MAX_MEMBERS && heatMap.members(MAX_MEMBERS, members.length),
    instruments.length > MAX_INSTRUMENTS && heatMap.instruments(MAX_INSTRUMENTS, instruments.length),
  ];
  const key = BANDS.map(({ tone, upTo }) => {
    const label = tone === "breach" ? heatMap.breach : heatMap.upTo((upTo * 100) / FULL_USE);
    return html`<span><svg aria-hidden="true" width="10" height="10"><rect class="${tone}" width="10" height="10"/></svg>${label}</span>`;
  });
  return section(
    "heat-map",
    heatMap.title,
    html`<figure>
      ${note(legend.filter(Boolean).join(" "))}
      ${scrolling(grid(measures, members.slice(0, MAX_MEMBERS), instruments.slice(0, MAX_INSTRUMENTS), texts))}
      <p class="note key">${key}</p>
    </figure>`,
  );
}

function ranked(measures: readonly Measure[], axis: "member" | "instrument"): string[] {
  const peaks = [...peaksBy(measures, ({ row }) => row[axis]).values()];
  return highest(peaks, peaks.length).map(({ row }) => row[axis]);
}

function labelWidth(names: readonly string[]): number {
  return Math.min(NAME_CHARS, Math.max(...names.map(({ length }) => length))) * CHAR_WIDTH;
}

function grid(measures: readonly Measure[], members: string[], instruments: string[], texts: ReportTexts): Markup {
  const peaks = peaksBy(measures, ({ row }) => `${members.indexOf(row.member)} ${instruments.indexOf(row.instrument)}`);
  const cellWidth = instruments.length > 10 ? 44 : 72;
  const left = labelWidth(members) + 10;
  // Column names lean at 45 degrees, and so need this much room above the grid and to its right.
  const lean = Math.ceil(labelWidth(instruments) * 0.71) + 14;

  const name = (text: string): Markup => html`<title>${text}</title>${shorten(text, NAME_CHARS)}`;
  const headings = instruments.map(
    (instrument, column) =>
      html`<text transform="translate(${left + cellWidth * (column + 0.5)} ${lean - 6}) rotate(-45)">${name(instrument)}</text>`,
  );
  const lines = members.map((member, line) => {
    const y = lean + line * CELL_HEIGHT;
    const cells = instruments.map((_, column) =>
      cell(peaks.get(`${line} ${column}`), left + column * cellWidth, y, cellWidth, texts),
    );
    return html`<text x="${left - 8}" y="${y + 15}" text-anchor="end">${name(member)}</text>${cells}\n`;
  });
  const width = Math.max(left + instruments.length * cellWidth + lean, MIN_WIDTH);
  return svg(width, lean + members.length * CELL_HEIGHT, texts.heatMap.label, [headings, lines]);
}

function cell(peak: Measure | undefined, x: number, y: number, width: number, texts: ReportTexts): Markup {
  const tone = peak ? BANDS.find(({ upTo }) => peak.use <= upTo)?.tone : "blank";
  const box = html`<rect class="${tone}" x="${x}" y="${y}" width="${width - 2}" height="${CELL_HEIGHT - 2}"/>`;
  if (!peak) return box;
  return html`<g><title>${tooltip(peak, texts)}</title>${box}<text${peak.breach && html` class="light"`}
    x="${x + width / 2 - 1}" y="${y + 15}" text-anchor="middle">${shortPercent(peak.use)}</text></g>`;
}
