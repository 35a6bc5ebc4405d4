import type { Sanction } from "../../model/result.js";
import { standingColumns } from "../columns.js";
import type { Overview, Standing } from "../overview.js";
import type { ReportTexts } from "../texts/index.js";
import { yearCountText } from "../verdict.js";
import { html, type Markup, note, section, svg, table } from "./markup.js";

const STEPS = 6;
const STEP_WIDTH = 44;
const STEP_HEIGHT = 20;

export function ladderSection(overview: Overview): Markup {
  const { standings, month, texts } = overview;
  const { ladderTitle, none, noneInMonth, legend } = texts.sanctions;
  const columns = [
    ...standingColumns(overview).slice(0, -1),
    { heading: texts.headings.ladder, cell: (standing: Standing) => ladder(standing, texts) },
  ];
  return section(
    "sanctions",
    ladderTitle,
    standings.length === 0
      ? [html`<p>${month ? noneInMonth : none}</p>`, note(yearCountText(overview))]
      : [table(columns, standings), note(`${legend} ${yearCountText(overview)}`)],
  );
}

/** A step for each breach day so far, and for each one ahead up to the first past the grace days. */
function ladder({ latest, sanctions }: Standing, texts: ReportTexts): Markup {
  const { yearBreachDays } = latest;
  const graceDays = latest.ladder?.graceDays ?? 0;
  const describe = (sanction: Sanction): string => `${sanction.day}, ${texts.sanctions.of(sanction)}`;
  const steps = Array.from({ length: Math.min(Math.max(yearBreachDays, graceDays + 1), STEPS) }, (_, at) => {
    const day = at + 1;
    const x = at * STEP_WIDTH;
    if (day > yearBreachDays) return step(x, "open", texts.sanctions.step(day), texts.sanctions.stepAhead(day));
    // The last step stands for all the days from there on.
    const last = day === STEPS ? yearBreachDays : day;
    const own = sanctions.filter(({ breachDay }) => breachDay >= day && breachDay <= last);
    const label = last > day ? `+${last - day + 1}` : (own[0]?.day.slice(5) ?? texts.sanctions.step(day));
    const title = own.map(describe).join("; ") || texts.sanctions.stepEarlier(day);
    return step(x, last > graceDays ? "breach" : "near", label, title);
  });
  return svg(STEPS * STEP_WIDTH, STEP_HEIGHT, `${texts.headings.breachDays}: ${yearBreachDays}`, steps);
}

function step(x: number, tone: string, label: string, title: string): Markup {
  const ink = tone === "breach" ? "light" : tone === "open" ? "soft" : "";
  return html`<g><title>${title}</title><rect class="${tone}" x="${x + 1}" y="1" width="${STEP_WIDTH - 3}"
    height="${STEP_HEIGHT - 2}" rx="3"/><text class="${ink}" x="${x + STEP_WIDTH / 2}" y="14"
    text-anchor="middle">${label}</text></g>`;
}
