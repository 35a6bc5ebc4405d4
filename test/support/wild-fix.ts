import { seeded } from "./random.js";

// Messages that are well framed and otherwise unruly, over a few ids.

const NAMES = ["a", "b", "c", "d", "a-long-client-order-id-1", "a-long-client-order-id-2"];
const QUANTITIES = ["0", "1", "5", "10", "10", "100", "100.0", "2.5", "9223372036854775807"];
const PRICES = ["27000", "27010", "27063", "0", "3000.000", "1.000000001"];
const TYPES = [..."DDDDGGFF888888888888", "9", "j", "q", "r", "UCA", "UBZ", "S", "i", "Z", "0", "AE"];
const FIELDS = {
  11: [0.9, NAMES],
  41: [0.35, NAMES],
  37: [0.6, ["1", "2", "3", "a", "NONE", "1717322400123456789"]],
  17: [0.7, ["1", "2", "3", "4", "5"]],
  43: [0.05, ["Y", "N"]],
  97: [0.03, ["Y"]],
  20: [0.05, [..."0123"]],
  150: [0.93, [..."0000FFFF44455DLC8AH1?"]],
  39: [0.7, [..."0124458"]],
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
  625: [0.05, ["2", "8", "106", "105"]],
  111: [0.08, QUANTITIES],
  1138: [0.05, QUANTITIES],
  1: [0.1, ["CLIENT", "OWN", "STRANGER"]],
  1815: [0.2, ["1", "5", "6"]],
  528: [0.1, ["A", "P"]],
  2594: [0.1, ["2 2595=Y", "2 2595=N", "3 2595=Y"]],
  448: [0.3, ["M1 452=1", "M2 452=1", "77 452=3 448=3 452=12 2376=24", "T1 452=36", "T3 452=36", "10 452=122 2376=22"]],
  117: [0.08, ["q1", "q2"]],
  132: [
    0.5,
    [
      "26990 133=27010 134=10 135=20",
      "27010 133=27000 134=5",
      "1 134=0 135=0",
      "3000 134=1 299=2 55=MOL 132=3000 133=3002 134=7",
    ],
  ],
  298: [0.2, ["4", "1"]],
  28721: [0.4, ["0", "6", "2", "105", "55"]],
  30018: [0.2, ["H", "Q", "H_Q"]],
  1374: [0.2, ["7", "100"]],
  535: [0.1, ["1", "2 1824=b"]],
  1371: [0.1, ["1", "3 1372=a"]],
  531: [0.05, ["0", "7"]],
};

export function wildFixBodies(seed, count) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, index) => {
    const type = random.pick(TYPES);
    const [member, day] = [random.pick(["M1", "M1", "M1", "M2"]), 2 + Math.floor((index * 4) / count)];
    const parties = ["8", "9", "j", "r", "UBZ"].includes(type) ? `49=XBUD 56=${member}` : `49=${member} 56=XBUD`;
    const time = random.pick([
      `52=2025060${day}-08:00:0${random.below(10)}.123`,
      `60=2025060${day}-12:00:00`,
      `30060=${Date.UTC(2025, 5, day, 9)}000000`,
    ]);
    const fields = Object.entries(FIELDS).flatMap(([tag, [share, values]]) =>
      random.chance(share) ? `${tag}=${random.pick(values)}` : [],
    );
    return `35=${type} 34=${index} ${parties} ${time} ${fields.join(" ")}`;
  });
}
