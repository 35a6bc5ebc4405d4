import { clock } from "./shapes.js";
import { type BenchEvent, DAY, type Shape } from "./workload.js";

const SOH = "\x01";
const SUMMER_OFFSET_MICROS = 2 * 3600e6;
const EXECUTION_TYPES = { new: "0", modify: "5", cancel: "4", fill: "F" };
const REQUEST_TYPES = { new: "D", modify: "G", cancel: "F" };

const timeOf = ({ micros }: BenchEvent): string =>
  `${DAY.replaceAll("-", "")}-${clock(micros - SUMMER_OFFSET_MICROS).slice(0, 12)}`;

/** `fields` has bars between them. */
function framed(fields: string): string {
  const message = `8=FIX.4.4|9=${fields.length + 1}|${fields}|`.replaceAll("|", SOH);
  let sum = 0;
  for (let at = 0; at < message.length; at++) sum += message.charCodeAt(at);
  return `${message}10=${String(sum % 256).padStart(3, "0")}${SOH}\n`;
}

function orderFields({ event, order, qty }: BenchEvent): string {
  const total = order.filled + (event === "cancel" ? qty : order.open);
  const [side, tif] = [order.side === "buy" ? 1 : 2, order.tif === "day" ? 0 : 1];
  return `55=${order.share.symbol}|54=${side}|38=${total}|40=2|44=${order.price}|59=${tif}`;
}

function report(event: BenchEvent, sequence: number, names: string): string {
  const { order, event: kind, qty } = event;
  const time = timeOf(event);
  const status = kind === "cancel" ? 4 : order.open === 0 ? 2 : order.filled > 0 ? 1 : 0;
  const header = `35=8|49=XBUD|56=${order.member}|34=${sequence}|52=${time}`;
  const execution = `37=${order.id}|${names}|17=E${sequence}|150=${EXECUTION_TYPES[kind]}|39=${status}`;
  const trade = kind === "fill" ? `32=${qty}|31=${order.price}|` : "";
  const progress = `151=${order.open}|14=${order.filled}|6=0`;
  return framed(`${header}|${execution}|${orderFields(event)}|${trade}${progress}|60=${time}`);
}

function request(event: BenchEvent, type: string, sequence: number, names: string): string {
  const { member, client } = event.order;
  const time = timeOf(event);
  const parties = client ? `453=2|448=${client}|447=P|452=3|448=4711|447=P|452=12` : "453=1|448=4711|447=P|452=12";
  const header = `35=${type}|49=${member}|56=XBUD|34=${sequence}|52=${time}`;
  return framed(`${header}|${names}|${parties}|${orderFields(event)}|528=${client ? "A" : "P"}|60=${time}`);
}

/** One execution report for each event. An order keeps its ClOrdID. */
export function dropCopy(): Shape {
  let sequence = 0;
  return { header: "", row: (event) => report(event, ++sequence, `11=C${event.order.id}`) };
}

/** Before each report but a fill's, its request, with parties and a new ClOrdID. */
export function bothDirections(): Shape & { messages(): number } {
  let sequence = 0;
  const latestNames = new WeakMap<BenchEvent["order"], string>();
  function row(event: BenchEvent): string {
    const latest = latestNames.get(event.order);
    if (event.event === "fill") return report(event, ++sequence, `11=${latest}`);
    const name = `C${1_000_000_000 + sequence}`;
    const names = latest ? `11=${name}|41=${latest}` : `11=${name}`;
    latestNames.set(event.order, name);
    return request(event, REQUEST_TYPES[event.event], ++sequence, names) + report(event, ++sequence, names);
  }
  return { header: "", row, messages: () => sequence };
}
