import { expect, test } from "vitest";
import { windows1250 } from "../../io/support.js";
import { createCheckedGate } from "../../support/checked-kernel.js";
import { createReferenceGate } from "../../support/engines.js";
import { DELIMITERS, fixLog, withTrueLengths } from "../../support/fix.js";
import { asEvents, asFixBodies, lifeCycles } from "../../support/life-cycles.js";
import { mutate } from "../../support/mutate.js";
import { nearlyPlainFixBodies } from "../../support/nearly-plain-fix.js";
import { inChunks, outcomeOf } from "../../support/outcomes.js";
import { seeded } from "../../support/random.js";
import { FORMS, tradingDay } from "../../support/trading-day.js";
import { toCsv, WILD_CONFIG, wildEvents } from "../../support/wild-events.js";
import { wildFixLog } from "../../support/wild-fix.js";
import { wildReportRows } from "../../support/wild-reports.js";

// FUZZ_SECONDS=600 runs each format for that long, from the seed FUZZ_SEED on.
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);
const SHORT_RUN_CASES = 200;
const FIELDS = [
  "time",
  "member",
  "instrument",
  "event",
  "orderId",
  "side",
  "type",
  "qty",
  "stopPrice",
  "reason",
  "price",
];

function hungarianCsv(events) {
  const row = ({ time, member, instrument, event, orderId, price, qty }) => {
    const grouped = (number) => String(number ?? "").replace(/\B(?=\d{3}$)/, "\u00a0");
    const [date, clock] = [`${time.slice(0, 10).replaceAll("-", ". ")}.`, time.slice(12, 19)];
    return [date, clock, member, instrument, event, orderId, price ? `${grouped(price)},50` : "", grouped(qty)].join(
      ";",
    );
  };
  return ["date;time;member;instrument;event;order_id;price;qty", ...events.map(row), ""].join("\r\n");
}

function dayFirstCsv(events, seed) {
  const row = ({ time, member, instrument, event, orderId, price, qty }) => {
    const date = time.slice(0, 10).split("-").reverse().join(".");
    const moment = `${date}${seed % 2 ? ";" : " "}${time.slice(11, 19)}.25${seed % 3 ? "" : " CEST"}`;
    return [moment, member, instrument, event, `Ő${orderId}é`, price, qty, date].join(";");
  };
  const header = `${seed % 2 ? "date;" : ""}time;member;instrument;event;order_id;price;qty;expire_date`;
  return [header, ...events.map(row), ""].join("\n");
}

const SAMPLES = {
  CSV: [
    (seed) => toCsv(wildEvents(seed, 12)),
    (seed) =>
      toCsv(asEvents(lifeCycles(seed, 16)), {
        fields: FIELDS,
        quoteAll: seed % 3 === 0,
        lineEnd: seed % 2 ? "\n" : "\r\n",
      }),
    (seed) => hungarianCsv(asEvents(lifeCycles(seed, 16))),
    (seed) => dayFirstCsv(asEvents(lifeCycles(seed, 16)), seed),
  ],
  "order-management exports": [
    (seed) => `${wildReportRows(seed, 16).join("\n").replaceAll("Skip", "")}\n`,
    (seed) => {
      const { records, fileOf } = FORMS["an order-management export"](tradingDay(seed, 14).reports, seed);
      return fileOf(records);
    },
  ],
  FIX: [
    (seed) => wildFixLog(seed, 14, DELIMITERS[seed % 2 ? seed % DELIMITERS.length : 0]),
    (seed) => fixLog(asFixBodies(lifeCycles(seed, 8), { t7: true, requests: true, venueIds: seed % 2 })),
    (seed) => fixLog(nearlyPlainFixBodies(seed, 24), { delimiter: seed % 3 ? "\x01" : "|" }),
  ],
};

test.each(Object.keys(SAMPLES))(
  "damaged %s never traps the kernel, and both engines say the same of it",
  async (format) => {
    const [kernel, reference] = await Promise.all([createCheckedGate(WILD_CONFIG), createReferenceGate(WILD_CONFIG)]);
    const deadline = Date.now() + SECONDS * 1000;
    let cases = 0;
    for (; cases < SHORT_RUN_CASES || Date.now() < deadline; cases++) {
      const seed = FIRST_SEED + cases;
      const random = seeded(seed);
      const sample = random.pick(SAMPLES[format])(seed);
      const encoded =
        sample.includes("Ő") && random.chance(0.5) ? windows1250(sample) : new TextEncoder().encode(sample);
      const damaged = mutate(encoded, random, random.chance(0.9) ? sample.indexOf("\n") : 0);
      const bytes = format === "FIX" && random.chance(0.6) ? withTrueLengths(damaged) : damaged;
      const options = { skipBadRows: random.chance(0.85) };
      const cut = inChunks(bytes, () => 1 + random.below(700));
      expect(await outcomeOf(kernel, cut, options), `seed ${seed}`).toEqual(await outcomeOf(reference, bytes, options));
    }
    if (SECONDS > 0) console.log(`${format}: ${cases} cases`);
  },
  (SECONDS + 120) * 1000,
);
