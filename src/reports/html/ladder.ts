import type { Sanction } from "../../model/result.js";
import { STANDING_COLUMNS } from "../columns.js";
import type { Overview, Standing } from "../overview.js";
import { sanctionText, yearCountText } from "../wording.js";
import { html, type Markup, note, section, svg, table } from "./markup.js";

const STEPS = 6;
const STEP_WIDTH = 44;
const STEP_HEIGHT = 20;

export function ladderSection(overview: Overview): Markup {
  const { standings } = overview;
  const columns = [...STANDING_COLUMNS.slice(0, -1), { heading: "Ladder", cell: ladder }];
  const legend = "Amber days got a warning or a record, and red ones a fine or a liability to sanctions.";
  return section(
    "sanctions",
    "Sanction ladder",
    standings.length === 0
      ? [html`<p>No member has a breach day.</p>`, note(yearCountText(overview))]
      : [table(columns, standings), note(`${legend} Dashed steps are still ahead. ${yearCountText(overview)}`)],
  );
}

/** A step for each breach day so far, and for each one ahead up to the first past the grace days. */
function ladder({ latest, sanctions }: Standing): Markup {
  const length = Math.max(sanctions.length, (latest.ladder?.graceDays ?? 0) + 1);
  const steps = Array.from({ length: Math.min(length, STEPS) }, (_, at) => {
    const sanction = sanctions[at];
    const x = at * STEP_WIDTH;
    if (!sanction) return step(x, "open", `day ${at + 1}`, `Breach day ${at + 1} has not come`);
    const rest = sanctions.slice(at);
    if (at < STEPS - 1 || rest.length === 1)
      return step(x, toneOf(sanction), sanction.day.slice(5), describe(sanction));
    return step(x, toneOf(rest.at(-1) ?? sanction), `+${rest.length}`, rest.map(describe).join("; "));
  });
  return svg(STEPS * STEP_WIDTH, STEP_HEIGHT, `Breach days: ${sanctions.length}`, steps);
}

function toneOf({ action }: Sanction): string {
  return action === "fine" || action === "sanctionable" ? "breach" : "near";
}

function describe(sanction: Sanction): string {
  return `${sanction.day}, ${sanctionText(sanction)}`;
}

function step(x: number, tone: string, label: string, title: string): Markup {
  const ink = tone === "breach" ? "light" : tone === "open" ? "soft" : "";
  return html`<g><title>${title}</title><rect class="${tone}" x="${x + 1}" y="1" width="${STEP_WIDTH - 3}"
    height="${STEP_HEIGHT - 2}" rx="3"/><text class="${ink}" x="${x + STEP_WIDTH / 2}" y="14"
    text-anchor="middle">${label}</text></g>`;
}
