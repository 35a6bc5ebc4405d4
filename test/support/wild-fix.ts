import { fixMessage } from "./fix.js";
import { seeded } from "./random.js";

// Messages that are well framed and otherwise unruly, over a few ids.

const NAMES = ["a", "b", "c", "d", "a-long-client-order-id-1", "a-long-client-order-id-2"];
const QUANTITIES = ["0", "1", "5", "10", "10", "100", "100.0", "2.5", "9223372036854775807"];
const PRICES = ["27000", "27010", "27063", "0", "3000.000", "1.000000001"];
const TYPES = [..."DDDDGGFF888888888888", ..."9jqrSSSiiZZbEs0n", "UCA", "UBZ", "CA", "BZ", "AI", "AI", "AE", "U9"];
const FROM_EXCHANGE = ["8", "9", "j", "r", "UBZ", "BZ", "AI", "b"];
const VENUES = ["XBUD", "XETR", "XETR", "BETA", "BU"];
const FIELDS = {
  11: [0.9, NAMES],
  41: [0.35, NAMES],
  37: [0.6, ["1", "2", "3", "a", "NONE", "1717322400123456789"]],
  17: [0.7, [..."012345"]],
  19: [0.5, [..."0123"]],
  43: [0.05, ["Y", "N"]],
  97: [0.03, ["Y"]],
  20: [0.05, [..."0123"]],
  150: [0.93, [..."00000FFFFF44455DLC388AHHGI1?"]],
  39: [0.7, [..."001244588C"]],
  378: [0.35, ["101", "102", "103", "105", "107", "212", "172", "164", "181", "1", "213", "122", "261", "999"]],
  55: [0.9, ["OTP", "OTP", "OTP", "GOV", "BUX", "NOPE"]],
  48: [0.1, ["HU0000061726 22=4", "XX0000000000 22=4", "77 22=M"]],
  455: [0.1, ["HU0000153937 456=4", "1 456=M"]],
  54: [0.85, [..."1112225?"]],
  38: [0.8, QUANTITIES],
  14: [0.5, QUANTITIES],
  151: [0.5, QUANTITIES],
  32: [0.8, QUANTITIES],
  31: [0.6, PRICES],
  44: [0.7, PRICES],
  99: [0.15, PRICES],
  40: [0.8, [..."2222134PK"]],
  18: [0.2, ["a", "6", "H", "Q", "H_6"]],
  59: [0.5, [..."013467"]],
  432: [0.1, ["20250602", "20250603", "20240101"]],
  126: [0.2, ["20250602-22:30:00", "20250604-10:00:00", "99991231-00:00:00"]],
  100: [0.06, VENUES],
  30: [0.08, VENUES],
  207: [0.05, VENUES],
  354: [0.05, ["9 355=abcd_38=7", "8 355=abc 38=7", "3 355=a~b", "1 355=abc"]],
  58: [0.03, ["a~b"]],
  28710: [0.2, [..."0122"]],
  625: [0.05, ["2", "8", "106", "105"]],
  111: [0.08, QUANTITIES],
  1138: [0.05, QUANTITIES],
  1: [0.1, ["CLIENT", "OWN", "STRANGER"]],
  1815: [0.2, ["1", "5", "6"]],
  528: [0.1, ["A", "P"]],
  2594: [0.1, ["2 2595=Y", "2 2595=N", "3 2595=Y"]],
  448: [0.3, ["M1 452=1", "M2 452=1", "77 452=3 448=3 452=12 2376=24", "T1 452=36", "T3 452=36", "10 452=122 2376=22"]],
  117: [0.3, ["q1", "q2"]],
  293: [0.1, ["7", "7 294=0"]],
  297: [0.7, [..."05557"]],
  372: [0.3, ["S 379=q1", "D"]],
  299: [0.15, ["1", "2", "2 368=1", "1 1167=5", "2 1167=6"]],
  132: [
    0.5,
    [
      "26990 133=27010 134=10 135=20",
      "27010 133=27000 134=5",
      "1 134=0 135=0",
      "3000 134=1 299=2 55=MOL 132=3000 133=3002 134=7",
    ],
  ],
  298: [0.6, [..."41553"]],
  28721: [0.4, ["0", "6", "2", "105", "55"]],
  30018: [0.2, ["H", "Q", "H_Q"]],
  1374: [0.2, ["7", "100", "6", "1", "9 1300=XBUD"]],
  535: [0.25, ["1", "2 1824=b", "3 535=a", "1824_7"]],
  1371: [0.1, ["1", "3 1372=a"]],
  530: [0.2, ["1", "7", "2", "8 1301=XBUD", "9 1300=BETA"]],
  531: [0.1, ["0", "7", "1"]],
  533: [0.15, [..."012"]],
  1375: [0.1, [..."011"]],
  1369: [0.2, ["1", "2"]],
  73: [0.1, ["2 11=e 55=OTP 54=2 38=5", "2 11=a"]],
};

export function wildFixBodies(seed, count) {
  const random = seeded(seed);
  const bodies = [];
  return Array.from({ length: count }, (_, index) => {
    if (index > 0 && random.chance(0.06)) {
      const copy = random.pick(bodies.slice(-20));
      return random.chance(0.5) ? copy : copy.replace("=XBUD", "=DROP");
    }
    const type = random.pick(TYPES);
    const [member, day] = [random.pick(["M1", "M1", "M1", "M2"]), 2 + Math.floor((index * 4) / count)];
    const exchange = random.chance(0.9) ? "XBUD" : "DROP";
    const parties = FROM_EXCHANGE.includes(type) ? `49=${exchange} 56=${member}` : `49=${member} 56=${exchange}`;
    const time = random.pick([
      `52=2025060${day}-08:00:0${random.below(10)}.123`,
      `60=2025060${day}-12:00:00`,
      `30060=${Date.UTC(2025, 5, day, 9)}000000`,
    ]);
    const fields = Object.entries(FIELDS).flatMap(([tag, [share, values]]) =>
      random.chance(share) ? `${tag}=${random.pick(values)}` : [],
    );
    bodies.push(`35=${type} 34=${index} ${parties} ${time} ${fields.join(" ")}`);
    return bodies.at(-1);
  });
}

/** As a log, with line breaks in some values and some messages inside a 35=n. */
export function wildFixLog(seed, count, delimiter, lineEnd = "\n") {
  const messages = wildFixBodies(seed, count).map((body, index) => {
    const message = fixMessage(body).replaceAll("~", "\n");
    if (index % 23 !== 7) return message;
    return fixMessage(`35=n 212=${message.length} 213=${"~".repeat(message.length)}`).replace(/~+/, () => message);
  });
  return messages.map((message) => message.replaceAll("\x01", () => delimiter) + lineEnd).join("");
}
