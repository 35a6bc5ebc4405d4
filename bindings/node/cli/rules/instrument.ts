import type { InstrumentDescription, InstrumentSummary } from "../../../../src/api/index.js";
import type { OtrLimits, OtrWeights, SanctionLadder } from "../../../../src/model/index.js";
import { printable } from "../../../../src/model/index.js";
import { isKnown } from "../../../../src/rules/index.js";
import type { SharedFlags } from "../flags.js";
import { terminalTable } from "../terminal-table.js";
import { type Listing, loadTools, writeListing } from "./listing.js";

interface InstrumentFlags extends SharedFlags {
  search?: boolean;
  date?: string;
}

type Key = keyof InstrumentDescription["sources"];
type Known<Name extends Key> = Exclude<InstrumentDescription[Name], "unknown" | "unchecked" | null>;
type Show<Name extends Key> = (value: Known<Name>, instrument: InstrumentDescription) => string | string[];

const LIST_ITEMS_A_LINE = 3;

const percent = (value: string): string => `${value} %`;
const huf = (value: string): string => `${value} HUF`;
const applies = (isOn: boolean): string => (isOn ? "apply" : "do not apply");
const otr = ({ minimum, max, marketMakerMax }: OtrLimits): string[] => [
  `${max}; market makers ${marketMakerMax}`,
  `${minimum} added to the denominator`,
];

function words(list: string[]): string[] {
  const lines = Array.from({ length: Math.ceil(list.length / LIST_ITEMS_A_LINE) }, (_, at) =>
    list.slice(at * LIST_ITEMS_A_LINE, (at + 1) * LIST_ITEMS_A_LINE).join(", "),
  );
  return lines.length > 0 ? lines : ["none"];
}

function weights({ iocCancel, ...byClass }: OtrWeights): string[] {
  const lines = Object.entries(byClass).map(
    ([name, byEvent]) =>
      `${name}: ${Object.entries(byEvent)
        .map((pair) => pair.join(" "))
        .join(", ")}`,
  );
  return [...lines, `cancel of an IOC order's rest: ${iocCancel}`];
}

function sanctions({ graceDays, graceAction, laterAction, fineHuf }: SanctionLadder): string[] {
  return [
    `breach days 1 to ${graceDays}: ${graceAction}`,
    `later: ${laterAction}${fineHuf ? ` of ${fineHuf} HUF` : ""}`,
  ];
}

const RULES: { [Name in Key]: [label: string, show?: Show<Name>] } = {
  isin: ["ISIN"],
  group: ["Group", (group, { groupName }) => `${group} (${groupName})`],
  currency: ["Currency"],
  status: ["Status"],
  pricing: ["Priced by"],
  nominal: ["Nominal"],
  contractSize: ["Contract size"],
  model: ["Trading model"],
  liquidityBand: ["Liquidity band"],
  ticks: ["Tick size", (ranges) => ranges.map(({ from, tick }) => `${tick} from a price of ${from}`)],
  lowestPrice: ["Lowest price", (price) => (price === "0" ? "any above 0" : price)],
  dealTick: ["Tick size of deals"],
  dynamicPercent: ["Dynamic corridor", percent],
  staticPercent: ["Static corridor", percent],
  extendedMultiple: ["Extended corridor", (multiple) => `${multiple} times the dynamic one`],
  interruption: ["Volatility call", (call) => `${call.callSeconds} s, and up to ${call.randomEndSeconds} s at random`],
  maxQty: ["Maximum quantity"],
  maxValueHuf: ["Maximum value", huf],
  orderTypes: ["Order types", words],
  emptyQuotes: ["Quotes of size 0", (allowed) => (allowed ? "allowed" : "not allowed")],
  validities: ["Validities", words],
  restrictions: ["Restrictions", words],
  combinationRules: ["Combination rules", applies],
  iceberg: [
    "Iceberg minima",
    ({ minPeakHuf, minTotalHuf, minTotalEur, eurMustExceed }) => [
      `peak ${huf(minPeakHuf)}`,
      `total ${huf(minTotalHuf)} and ${eurMustExceed ? "above " : ""}${minTotalEur} EUR`,
    ],
  ],
  negotiatedMin: ["Negotiated minimum", (amount, { currency }) => `${amount} ${currency}`],
  negotiatedSuspended: ["Negotiated deals", (isSuspended) => (isSuspended ? "suspended" : "not suspended")],
  lisMinHuf: ["LIS minimum", huf],
  schedule: ["Schedule", (periods) => periods.map(({ from, phases }) => `${from} ${phases.join(" or ")}`)],
  phaseRules: ["Phase rules", applies],
  auditTrail: ["Audit trail"],
  otrCount: ["OTR maximum, count", otr],
  otrVolume: ["OTR maximum, volume", otr],
  otrVolumeUnit: ["OTR volume in"],
  weights: ["OTR weights", weights],
  sanctions: ["OTR sanctions", sanctions],
};

/** The order type that a rule is about. It is left out where that type is not allowed. */
const ABOUT_TYPE = {
  iceberg: "iceberg",
  negotiatedMin: "negotiated",
  negotiatedSuspended: "negotiated",
  lisMinHuf: "lis",
} as const;

function rowsOf(key: Key, instrument: InstrumentDescription): string[][] {
  const { orderTypes, [key]: value, sources } = instrument;
  const type = ABOUT_TYPE[key as keyof typeof ABOUT_TYPE];
  if (value === null || (type && isKnown(orderTypes) && !orderTypes.includes(type))) return [];
  const [label, show = String] = RULES[key] as [string, Show<Key>?];
  const lines = isKnown(value)
    ? [show(value as Known<Key>, instrument)].flat()
    : [`${value}; give ${key} in the configuration`];
  const { rule, origin } = sources[key];
  return lines.map((line) => [label, line, origin === "resolution" ? rule : (origin ?? "none")]);
}

function ageText({ date, ageDays, bandDate, staleBand, staleCalendar }: InstrumentDescription["age"]): string {
  const band = staleBand
    ? `Its liquidity band dates from ${bandDate} and may have changed: load a current reference file with --instruments.`
    : `Its liquidity band dates from ${bandDate}, and is current.`;
  const lines = [
    ageDays >= 0 && `On ${date} this rulebook is ${ageDays} days old.`,
    bandDate !== null && band,
    staleCalendar && `The calendar has no holidays for ${date.slice(0, 4)}.`,
  ];
  return lines.filter(Boolean).join("\n");
}

function described(instrument: InstrumentDescription): Listing {
  const { symbol, name, aliases, market, rulebook, inForce, lastPrice, auctionPrice } = instrument;
  const rules = (Object.keys(RULES) as Key[]).map((key) => rowsOf(key, instrument));
  if (lastPrice) rules.push([["Last price", lastPrice, "configuration"]]);
  if (auctionPrice) rules.push([["Auction price", auctionPrice, "configuration"]]);
  const title = [symbol, name !== symbol && name, aliases.length > 0 && `also ${aliases.join(", ")}`]
    .filter(Boolean)
    .join(", ");
  const version = `Market ${market}, resolution ${rulebook.resolution}, ${inForce ? "in force from" : "not in force until"} ${rulebook.from}`;
  const columns = ["rule", "value", "source"];
  const withoutRepeats = rules.flatMap((rows) => rows.map((row, at) => (at === 0 ? row : ["", row[1] as string, ""])));
  const text = `${printable(title)}\n${printable(version)}\n${ageText(instrument.age)}\n\n${terminalTable(columns, withoutRepeats)}`;
  return { json: instrument, columns, rows: rules.flat(), text };
}

function listed(instruments: InstrumentSummary[]): Listing {
  const columns = ["symbol", "market", "group", "currency", "isin", "name"] as const;
  const rows = instruments.map((instrument) => columns.map((column) => instrument[column] ?? ""));
  return { json: instruments, columns: [...columns], rows };
}

export async function showInstrument(name: string | undefined, flags: InstrumentFlags): Promise<void> {
  const tools = await loadTools(flags);
  const time = flags.date;
  const listing =
    name === undefined || flags.search
      ? listed(tools.searchInstruments(name ?? "", { time, limit: Number.MAX_SAFE_INTEGER }))
      : described(tools.describeInstrument(name, { time }));
  await writeListing(listing, flags);
}
