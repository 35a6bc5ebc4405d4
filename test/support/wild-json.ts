import { seeded } from "./random.js";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const OTHER_KEYS = {
  instrument: ["Symbol", "ISIN"],
  qty: ["Mennyiség", "OrderQty"],
  orderId: ["order_id"],
  time: ["date", "time (UTC)"],
  event: ["ExecType"],
};
const UNKNOWN_KEYS = ["note", "desk", "a/b", "a long key that no column has", "__proto__", "7", ""];
const UNKNOWN_VALUES = [
  ...['"a, \\"b\\" {"', '"Győr €😀"', "-1.5E+3", "null", "false", "[]", "{ }", '[1, {"qty": [null, "]"]}]'],
  `${"[".repeat(40)}${"]".repeat(40)}`,
];
const ODD_VALUES = [
  ...[
    "1e2",
    "1.500",
    "27060.125",
    "-0",
    "0.0",
    "24.0",
    "1748851200000",
    "true",
    "null",
    "[1]",
    "{}",
    "01",
    "1.",
    "-",
    "nul",
  ],
  ...[
    '""',
    '" "',
    '"\\u00a0"',
    '"1,500"',
    '"1 500"',
    '"null"',
    '"\\u0000"',
    '"\\udc00"',
    '"\\x"',
    '"a\\/b"',
    '"a\\\\"',
  ],
  ...['"\\t1"', '"9:05"', '"2025\\/06\\/02 9:05"', '"1.23E+17"'],
];

const REPORT_ENTRIES = [
  ...[
    ["venue", "XETR"],
    ["venue", "XBUD"],
    ["execId", "E/1"],
    ["execId", "2"],
    ["ClOrdID", "C1"],
    ["origOrderId", "C1"],
  ],
  ...[
    ["fillQty", "3"],
    ["fillPrice", "27000.125"],
    ["leavesQty", "0"],
    ["OrdStatus", "1"],
    ["OrdType", "2"],
  ],
];

const asciiOnly = (json) => json.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Events as programs write them in JSON Lines. With `oddity`, that share of the values and keys is unusual or wrong. */
export function toJsonLines(events, seed, oddity = 0) {
  const random = seeded(seed);
  const [colon, comma] = random.pick([
    [":", ","],
    [": ", ", "],
    ["\t: ", " ,"],
  ]);
  const [lineEnd, escapes] = [random.pick(["\n", "\n", "\r\n", "\r"]), random.chance(0.4)];
  const [numbers, shuffles, splitsTime] = [random.pick([0, 0.5, 1]), random.chance(0.2), random.chance(0.15)];
  const reports = random.pick([0, 0, 0.01, 0.5]);
  const text = (value) => (escapes ? asciiOnly(JSON.stringify(value)).replaceAll("/", "\\/") : JSON.stringify(value));
  const jsonOf = (value) => {
    if (random.chance(oddity / 500)) return `"${"x".repeat(4097)}"`;
    if (random.chance(oddity)) return random.pick(ODD_VALUES);
    return typeof value === "string" && NUMBER.test(value) && random.chance(numbers) ? value : text(value ?? null);
  };
  const keyOf = (key) => text(key in OTHER_KEYS && random.chance(oddity * 4) ? random.pick(OTHER_KEYS[key]) : key);

  function lineOf(event) {
    const [date, time] = String(event.time).split("T");
    const entries = Object.entries(splitsTime ? { ...event, date, time } : event);
    if (random.chance(oddity * 4)) entries.push(random.pick(entries));
    if (random.chance(oddity * 4)) entries.splice(random.below(entries.length), 1);
    while (random.chance(reports)) entries.push(random.pick(REPORT_ENTRIES));
    const pairs = entries.map(([key, value]) => keyOf(key) + colon + jsonOf(value));
    if (random.chance(0.1)) pairs.push(text(random.pick(UNKNOWN_KEYS)) + colon + random.pick(UNKNOWN_VALUES));
    if (shuffles) pairs.push(...pairs.splice(0, random.below(pairs.length)));
    const padding = () => (random.chance(oddity * 4) ? random.pick([" ", "\t", "\n", "\u00a0", "\ufeff"]) : "");
    return `${padding()}{${pairs.join(comma)}}${padding()}${lineEnd}`;
  }
  return (random.chance(0.1) ? "\ufeff" : "") + events.map(lineOf).join("");
}
