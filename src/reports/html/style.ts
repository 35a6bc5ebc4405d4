import { Markup } from "./markup.js";

export const STYLE = new Markup(`
:root { color-scheme: light; --ink: #1b2430; --soft: #5a6675; --line: #d9dee5; --wash: #f4f6f9;
  --blue: #35679f; --amber: #f0b43c; --red: #b8261e; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; padding: 28px 20px; max-width: 1040px; color: var(--ink); background: #fff;
  font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0; font-size: 24px; }
h2 { margin: 34px 0 10px; padding-bottom: 4px; font-size: 17px; border-bottom: 2px solid var(--ink); }
h3 { margin: 16px 0 6px; font-size: 14px; overflow-wrap: anywhere; }
h2, h3 { break-after: avoid; }
p, li { margin: 6px 0; overflow-wrap: anywhere; }
.note, footer { color: var(--soft); font-size: 12.5px; }
footer { margin-top: 34px; padding-top: 8px; border-top: 1px solid var(--line); }
.caveat { padding: 6px 10px; background: #fdf4de; border-left: 4px solid var(--amber); }
.caveat ul { margin: 0; }
ul { padding-left: 20px; }
header p { margin: 4px 0; }
.hash { font-family: ui-monospace, Consolas, monospace; }
.signing { display: grid; grid-template-columns: 1fr 1fr; gap: 40px; }
.blank-line { margin-top: 40px; padding-top: 2px; color: var(--soft); border-top: 1px solid var(--ink); }
#signatures { break-inside: avoid; }
footer { break-before: avoid; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px; margin: 16px 0; }
.tiles div { padding: 10px 12px; background: var(--wash); border-radius: 6px; }
.tiles dt { color: var(--soft); font-size: 12.5px; }
.tiles dd { margin: 0; font-size: 20px; font-weight: 600; }
.tiles .bad { color: var(--red); background: #fceeed; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 4px 12px 4px 0; text-align: left; vertical-align: baseline; border-bottom: 1px solid var(--line); }
th { color: var(--soft); font-weight: 600; vertical-align: bottom; }
td { white-space: nowrap; }
.right { text-align: right; }
td.name, td.prose { white-space: normal; overflow-wrap: anywhere; }
td.name { min-width: 8em; max-width: 14em; }
td.prose { min-width: 14em; }
td svg { display: inline-block; margin-left: 4px; vertical-align: middle; }
tr.bad { color: var(--red); }
tr, .card, figure { break-inside: avoid; }
figure { margin: 0; }
summary { margin: 12px 0 6px; font-weight: 600; cursor: pointer; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); gap: 10px; }
.card { padding: 10px 14px; border: 1px solid var(--line); border-left: 4px solid var(--red); border-radius: 4px; }
.card h3 { margin: 0; }
.card td { padding-block: 1px; border: 0; }
.card thead { display: none; }
.formula { font: 12.5px/1.5 ui-monospace, Consolas, monospace; }
svg { display: block; font-size: 11px; fill: var(--ink); }
figure .scroll svg { max-width: 100%; min-width: 560px; }
.pass, .info { fill: var(--blue); }
.near, .warn { fill: var(--amber); }
.breach, .reject { fill: var(--red); }
.track { fill: #e9edf2; }
.open { fill: #fff; stroke: #9aa5b3; stroke-dasharray: 3 2; }
.heat0 { fill: #e3ecf6; } .heat1 { fill: #b9d0ea; } .heat2 { fill: #86aedb; } .blank { fill: #fff; stroke: #eceff3; }
.light { fill: #fff; } .soft { fill: var(--soft); }
#daily text { stroke: #fff; stroke-width: 5px; paint-order: stroke; }
.grid { stroke: var(--line); } .limit { stroke: var(--red); stroke-dasharray: 5 3; }
.key { display: flex; flex-wrap: wrap; gap: 2px 14px; } .key svg { display: inline-block; margin-right: 4px; }
@page { size: A4; margin: 14mm 14mm 18mm; }
@media print {
  body { padding: 0; max-width: none; font-size: 11px; }
  table, .formula, .note { font-size: 10px; }
  th, td { padding-right: 8px; }
  td.prose { min-width: 9em; }
  td svg { max-width: 200px; }
  .scroll { overflow: visible; }
  .cards { grid-template-columns: 1fr 1fr; }
  h2 { margin-top: 20px; font-size: 14px; } h3 { font-size: 12px; }
  .tiles { grid-template-columns: repeat(5, 1fr); } .tiles dt { font-size: 10px; } .tiles dd { font-size: 14px; }
  .bar { width: 60px; }
}
`);
