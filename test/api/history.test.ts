import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { mergeResults, monthlyView, readHistory } from "../../src/entries/reports.js";
import { ENGINES } from "../support/engines.js";
import { fixLog } from "../support/fix.js";
import { memoryStore, otpLog, sumsOf } from "../support/history.js";
import { asEvents, asFixBodies, lifeCycles } from "../support/life-cycles.js";
import { toCsv, WILD_CONFIG, wildEvents } from "../support/wild-events.js";

const reportOf = async (history) => mergeResults(await readHistory(history));
const figures = ({ events, findings, otr, otrBasis, sanctions }) => ({ events, findings, otr, otrBasis, sanctions });
const daysOf = ({ otr }) => Object.fromEntries(otr.map((row) => [row.day.slice(5), sumsOf(row)]));
const named = (name, source) => [{ name, source }];
const told = ({ notices }) => notices.filter((notice) => /history|stored/.test(notice)).join("\n");

/** Each day's stored orders, whatever run wrote them. */
const storedOrders = ({ files }) =>
  Object.fromEntries(
    [...files]
      .filter(([key]) => key.endsWith("state.json"))
      .map(([, text]) => [JSON.parse(text).day, JSON.parse(text).orders]),
  );

const YEAR_END = { "2025-06-02": "2025-12-29", "2025-06-03": "2025-12-30", "2025-06-04": "2026-01-05" };
const STRICT = { minimum: 1, max: 1, marketMakerMax: 1 };
const CONFIG = {
  overrides: ["main", "beta"].map((market) => ({ market, otrCount: STRICT })),
  priorBreachDays: [{ market: "beta", member: "M1", year: 2025, days: 2 }],
  riskLimits: ["M1", "M2"].map((member) => ({ member, instrument: "OTP", buy: "60000000", sell: "40000000" })),
};

function stepsByDay(seed) {
  const steps = lifeCycles(seed, 600, false).map((step) => ({
    ...step,
    time: YEAR_END[step.time.slice(0, 10)] + step.time.slice(10),
  }));
  return Object.values(YEAR_END).map((day) => steps.filter(({ time }) => time.startsWith(day)));
}

const MASS_CANCEL = "35=r 49=XBUD 56=M2 52=20260105-15:00:00 11=all 530=7 531=7";
const fixForm = (options) => (steps, day) =>
  fixLog([...asFixBodies(steps, options), ...(day === 2 ? [MASS_CANCEL] : [])]);
const FORMS = {
  CSV: (steps) => toCsv(asEvents(steps)),
  "FIX with order ids": fixForm({ t7: true, requests: false, venueIds: true }),
  "FIX with ClOrdID chains alone": fixForm({ t7: true, requests: true, venueIds: false }),
  "FIX requests alone": (steps) =>
    fixLog(asFixBodies(steps, { t7: true, requests: true }).filter((body) => !body.startsWith("35=8"))),
};

describe.each(ENGINES)("a history on the $engine engine", ({ createGate }) => {
  async function expectDayByDayToEqualAllAtOnce(config, logs) {
    const gate = await createGate(config);
    const sources = logs.map((source, day) => ({ name: `day ${day}`, source }));
    const whole = await gate.score(sources);
    const [nightly, atOnce] = [memoryStore(), memoryStore()];
    const nights = [];
    for (const source of sources) nights.push(await gate.score([source], { history: nightly }));
    expect(nights.flatMap(({ otr }) => otr)).toEqual(whole.otr);
    expect(nights.flatMap(({ sanctions }) => sanctions)).toEqual(whole.sanctions);
    expect(figures(await reportOf(nightly))).toEqual(figures(whole));

    expect(figures(await gate.score(sources, { history: atOnce }))).toEqual(figures(whole));
    expect(figures(await reportOf(atOnce))).toEqual(figures(whole));
    expect(storedOrders(atOnce)).toEqual(storedOrders(nightly));
    return { gate, whole };
  }

  test.each(Object.keys(FORMS).flatMap((form) => [1, 2].map((seed) => [form, seed])))(
    "day by day equals all at once in %s, seed %i",
    async (form, seed) => {
      const logs = stepsByDay(seed).map(FORMS[form]);
      const { gate, whole } = await expectDayByDayToEqualAllAtOnce(CONFIG, logs);
      // The logs do put the history to work.
      expect(whole.findings.RISK_LIMIT_EXCEEDED).toBeGreaterThan(0);
      const counts = whole.sanctions.filter(({ market, member }) => market === "beta" && member === "M1");
      expect(counts.map(({ breachDay, action }) => `${breachDay} ${action}`)).toEqual([
        "3 warning",
        "4 fine",
        "1 warning",
      ]);
      expect((await gate.score(logs[2])).otr).not.toEqual(whole.otr.filter(({ day }) => day === "2026-01-05"));
    },
  );

  test.each([1, 2, 3])("day by day equals all at once on unruly events, seed %i", async (seed) => {
    const events = wildEvents(seed, 1500).filter(({ time }) => /^\d{4}-\d\d-\d\dT1\d/.test(time));
    const days = [...new Set(events.map(({ time }) => time.slice(0, 10)))].sort();
    const config = { ...WILD_CONFIG, otr: { executions: seed === 1 ? "orders" : "fills", modifyVolume: "replace" } };
    await expectDayByDayToEqualAllAtOnce(
      config,
      days.map((day) => events.filter(({ time }) => time.startsWith(day))),
    );
  });

  const MONDAY = otpLog("06-02T10:00:00 new A 100 gtc", "06-02T10:00:01 new B 7", "06-02T10:00:02 fill A 30");
  const TUESDAY = otpLog("06-03T10:00:00 modify A 50", "06-03T10:00:01 cancel B");
  const WEDNESDAY = otpLog("06-04T10:00:00 cancel A");
  const WEEK = { "06-02": "2 / 1 / 107 / 30", "06-03": "3 / 0 / 100 / 0", "06-04": "1 / 0 / 50 / 0" };

  async function nightly(config) {
    const [gate, history] = [await createGate(config), memoryStore()];
    const score = (source, name = "log", options = {}) => gate.score(named(name, source), { history, ...options });
    return { gate, history, score, stored: async () => daysOf(await reportOf(history)) };
  }

  test("an overnight order is carried, a day order is not, and each input has its hash", async () => {
    const { score, stored, history } = await nightly();
    for (const log of [MONDAY, TUESDAY, WEDNESDAY]) expect(told(await score(log))).not.toMatch(/history|out of date/);
    expect(await stored()).toEqual(WEEK);
    const { inputs, findings } = await reportOf(history);
    expect(findings.UNKNOWN_ORDER).toBe(1);
    const hashes = [MONDAY, TUESDAY, WEDNESDAY].map((log) => createHash("sha256").update(log).digest("hex"));
    expect(inputs.map(({ sha256 }) => sha256)).toEqual(hashes);
  });

  test("a log that holds only a mass cancel counts yesterday's orders", async () => {
    const { score, stored } = await nightly();
    const entry = (id, more) =>
      `35=8 49=XBUD 56=M1 52=20250602-08:00:00 37=${id} 11=c${id} 17=e${id} 150=0 39=0 55=OTP 54=1 38=10 40=2 44=27000 ${more}`;
    await score(fixLog([entry(1, "59=1"), entry(2, "59=1"), entry(3, "59=0")]));
    await score(fixLog(["35=r 49=XBUD 56=M1 52=20250603-08:00:00 11=all 530=7 531=7"]));
    expect((await stored())["06-03"]).toBe("2 / 0 / 20 / 0");
  });

  const fixReport = (day, more) =>
    `35=8 49=XBUD 56=M1 52=202506${day}-08:00:00 55=OTP 54=1 38=10 40=2 44=27000 ${more}`;

  test("a ClOrdID chain outlasts a night that has only a table", async () => {
    const { score, stored } = await nightly();
    await score(fixLog([fixReport("02", "11=a-client-order-id-of-some-length 17=1 150=0 39=0 59=1")]));
    await score(fixLog([fixReport("03", "11=b 41=a-client-order-id-of-some-length 17=2 150=5 39=0 151=6")]));
    await score(otpLog("06-04T10:00:00 new A 1"));
    await score(fixLog([fixReport("05", "11=c 41=b 17=3 150=4 39=4")]));
    expect((await stored())["06-05"]).toBe("1 / 0 / 6 / 0");
  });

  test("a message of a type that is not read does not stop a night whose findings are streamed", async () => {
    const { score } = await nightly();
    await score(MONDAY);
    const log = fixLog([fixReport("03", "37=1 17=1 150=0 39=0"), "35=AB 49=M1 56=XBUD 52=20250603-08:00:00 11=a"]);
    expect((await score(log, "log", { onFindings: () => {} })).events).toBe(1);
  });

  test("an overnight order on another venue stays left out", async () => {
    const { score, stored } = await nightly();
    await score(fixLog([1, 2].map((id) => fixReport("02", `37=${id} 11=a${id} 17=${id} 150=0 39=0 59=1 100=XETR`))));
    await score(otpLog("06-03T10:00:00 new A 1"));
    const cancels = ["37=1 11=x 17=3", "11=y 41=a2 17=4"].map((ids) => fixReport("04", `${ids} 150=4 39=4`));
    expect((await score(fixLog(cancels))).inputs[0].notUsed).toEqual({ other_venue: 2 });
    expect(Object.keys(await stored())).toEqual(["06-03"]);
  });

  test("a table's ClOrdID chains and orders on other venues are carried", async () => {
    const header = "time,member,instrument,event,order_id,ClOrdID,OrigClOrdID,side,price,qty,tif,venue\n";
    const days = [
      ["02,new,,a,,buy,27000,10,gtc,XBUD", "02,new,9,x,,buy,27000,10,gtc,XETR"],
      ["03,modify,,b,a,,,6,,"],
      ["04,cancel,,c,b,,,,,", "04,cancel,9,,,,,,,"],
    ];
    const rowOf = (row) => `2025-06-${row.replace(",", "T10:00:00,M1,OTP,")}\n`;
    const { score, stored } = await nightly();
    const nights = [];
    for (const rows of days) nights.push(await score(header + rows.map(rowOf).join("")));
    expect(nights[2].inputs[0].notUsed).toEqual({ other_venue: 1 });
    expect((await stored())["06-04"]).toBe("1 / 0 / 6 / 0");
  });

  test("the same day again replaces it, and starts from the day before", async () => {
    const { score, stored, history } = await nightly();
    await score(MONDAY);
    await score(otpLog("06-03T11:00:00 cancel A"));
    expect(told(await score(TUESDAY))).toBe("The history had these days already, and they are replaced: 2025-06-03.");
    await score(WEDNESDAY);
    expect(await stored()).toEqual(WEEK);
    expect(history.files.size).toBe(7);
  });

  test("a second gateway's log in a run of its own names the log that the day loses", async () => {
    const { score } = await nightly();
    await score(MONDAY, "logs/gateway-1.csv");
    const second = await score(otpLog("06-02T15:00:00 new Z 1"), "logs/gateway-2.csv");
    expect(told(second)).toContain("2025-06-02 was stored from logs/gateway-1.csv, which this run did not read");
  });

  test("two gateways' logs of several days each leave every day its own open orders", async () => {
    const { gate, history, score } = await nightly();
    const first = otpLog("06-02T10:00:00 new A 100 gtc", "06-03T10:00:00 modify A 60", "06-04T10:00:00 cancel A");
    const second = otpLog("06-02T11:00:00 new B 9 gtc", "06-03T11:00:00 cancel B", "06-04T11:00:00 new C 5 gtc");
    await gate.score([...named("1", first), ...named("2", second)], { history });
    const orders = Object.values(storedOrders(history)).map((open) => open.map(({ orderId, qty }) => orderId + qty));
    expect(orders).toEqual([["A100", "B9"], ["A60"], ["C5"]]);
    expect(sumsOf((await score(otpLog("06-03T10:00:00 cancel A", "06-03T10:00:00 cancel B"))).otr[0])).toBe(
      "2 / 0 / 109 / 0",
    );
  });

  test("an earlier day says which later ones are out of date, until they are scored again", async () => {
    const { score, history } = await nightly();
    for (const log of [MONDAY, TUESDAY, WEDNESDAY]) await score(log);
    expect(told(await score(MONDAY))).toContain(
      "Later days are stored: 2025-06-03, 2025-06-04. They start from the same",
    );
    const outOfDate = "out of date, since the open orders before them have changed: 2025-06-03, 2025-06-04.";
    expect(told(await score(otpLog("06-02T10:00:00 new A 100 gtc")))).toContain(outOfDate);
    expect(told(await reportOf(history))).toContain(outOfDate);
    // Tuesday's change leaves the order as it was before, so Wednesday stands.
    await score(TUESDAY);
    expect(told(await reportOf(history))).not.toContain("out of date");
  });

  test("a missing trading day gets a notice, and a weekend or a holiday does not", async () => {
    const { score, history } = await nightly();
    await score(otpLog("06-04T10:00:00 new A 1"));
    expect(told(await score(otpLog("06-06T10:00:00 new A 1")))).toContain("missing from the history: 2025-06-05.");
    // Whit Monday is 9 June.
    expect(told(await score(otpLog("06-10T10:00:00 new A 1")))).toBe("");
    expect(told(await reportOf(history))).toContain("missing from the history: 2025-06-05.");
    await score(otpLog("06-05T10:00:00 new A 1"));
    expect(told(await reportOf(history))).toBe("");
  });

  const EVENTS = [
    "06-02T10:00:00 new A 100 gtc",
    "06-02T16:00:00 new B 7",
    "06-02T16:30:00 fill B 2",
    "06-02T17:00:00 cancel B",
    "06-03T00:05:00 modify A 50",
    "06-03T10:00:00 new C 3",
    "06-03T11:00:00 cancel C",
    "06-03T12:00:00 cancel A",
  ];
  test.each([1, 2, 3, 4, 5, 6, 7])(
    "logs that are cut after event %i give the whole days, also when scored again",
    async (cut) => {
      const { score, stored, history } = await nightly();
      const logs = [otpLog(...EVENTS.slice(0, cut)), otpLog(...EVENTS.slice(cut))];
      for (const [turn, at] of [0, 1, 1, 0, 1].entries()) {
        await score(logs[at], `log ${at}`);
        if (turn > 0) expect(await stored()).toEqual({ "06-02": "3 / 1 / 112 / 2", "06-03": "5 / 0 / 156 / 0" });
      }
      const report = await reportOf(history);
      expect([report.events, report.inputs.length, told(report)]).toEqual([8, 2, ""]);
    },
  );

  test.each([false, true])(
    "messages resent from yesterday do not replace it (findings streamed: %s)",
    async (isStreamed) => {
      const { score, stored } = await nightly();
      const report = (time, more) =>
        `35=8 49=XBUD 56=M1 60=202506${time} 37=1 11=a 55=OTP 54=1 38=100 40=2 44=27000 59=1 ${more}`;
      const fill = report("02-15:00:00", "17=2 150=F 39=1 32=30 31=27000 14=30 151=70");
      await score(fixLog([report("02-08:00:00", "17=1 150=0 39=0"), fill]));
      const today = [report("03-08:00:00", "17=3 150=F 39=1 32=1 31=27000"), report("03-09:00:00", "17=4 150=4 39=4")];
      const result = await score(fixLog([`${fill} 43=Y`, ...today]), "log", {
        onFindings: isStreamed ? () => {} : undefined,
      });
      expect(await stored()).toEqual({ "06-02": "1 / 1 / 100 / 30", "06-03": "1 / 1 / 69 / 1" });
      expect(result.inputs[0]).toMatchObject({ records: 3, notUsed: { stored_day: 1 } });
      expect(told(result)).toContain("in full: 2025-06-02. They are taken for repeats");
    },
  );

  test("a log whose first row is not of its first day starts from the right day", async () => {
    const { score, stored } = await nightly();
    await score(MONDAY);
    await score(otpLog("06-03T10:00:00 cancel A"));
    const rows = ["06-04T10:00:00 new Z 1", "06-03T10:00:00 modify A 50", "06-04T11:00:00 cancel A"];
    await score(otpLog(...rows));
    expect(await stored()).toMatchObject({ "06-03": "2 / 0 / 100 / 0", "06-04": "2 / 0 / 51 / 0" });
  });

  test("a risk limit that is set later takes in the orders that are open already", async () => {
    const { score, history } = await nightly();
    await score(otpLog("06-02T10:00:00 new A 100 gtc"));
    const gate = await createGate({ riskLimits: [{ member: "M1", instrument: "OTP", buy: "2727000" }] });
    const { findings } = await gate.score(otpLog("06-03T10:00:00 new B 1", "06-03T10:00:01 new C 1"), { history });
    expect(findings.RISK_LIMIT_EXCEEDED).toBe(1);
  });

  test("other options are refused, unless every day is scored again", async () => {
    const { score, history } = await nightly();
    await score(MONDAY);
    const gate = await createGate({ otr: { executions: "orders" } });
    await expect(gate.score(TUESDAY, { history })).rejects.toThrow(
      /other "otr" options \(executions fills against orders\)/,
    );
    expect(await history.latest()).toBe(1);
    await gate.score([...named("1", MONDAY), ...named("2", TUESDAY)], { history });
    expect((await reportOf(history)).options.executions).toBe("orders");
  });

  test("a night's result has the year's standing, also after it is saved and merged", async () => {
    const { score } = await nightly({ overrides: [{ market: "main", otrCount: STRICT }] });
    const night = (day, orders) =>
      score(otpLog(...Array.from({ length: orders }, (_, id) => `06-0${day}T10:00:00 new ${id} 1`)));
    // 2 / (0 + 1) − 1 = 1 passes, and 3 orders breach.
    for (const day of [2, 3]) await night(day, 3);
    expect(monthlyView(await night(4, 2))[0]).toMatchObject({ sanctions: [], yearBreachDays: 2, warningsLeft: 1 });
    await night(5, 3);
    const saved = JSON.parse(JSON.stringify(await night(6, 3)));
    expect(mergeResults([saved]).sanctions).toMatchObject([
      { day: "2025-06-06", breachDay: 4, action: "sanctionable" },
    ]);
  });

  test("a log with no event stores nothing", async () => {
    const { score, history } = await nightly();
    expect(told(await score(otpLog()))).toContain("nothing is stored");
    await expect(readHistory(history)).rejects.toThrow("there is no history here");
  });

  test("of two runs at once, one stores nothing and says so", async () => {
    const { score, history } = await nightly();
    const outcomes = await Promise.allSettled([score(MONDAY), score(WEDNESDAY)]);
    expect(outcomes.map(({ reason }) => reason?.problem).sort()).toEqual([
      expect.stringContaining("another run changed"),
      undefined,
    ]);
    expect(await readHistory(history)).toHaveLength(1);
  });

  test("a changed file is named, and scoring its day again mends it", async () => {
    const { score, stored, history } = await nightly();
    await score(MONDAY);
    for (const name of ["1/2025-06-02.state.json", "1/2025-06-02.result.json"]) history.files.set(name, "{}");
    await expect(score(TUESDAY)).rejects.toThrow("2025-06-02.state.json of run 1 has been changed");
    await expect(stored()).rejects.toThrow("2025-06-02.result.json of run 1 has been changed");
    for (const log of [MONDAY, TUESDAY, WEDNESDAY]) await score(log);
    expect(await stored()).toEqual(WEEK);
    history.files.set("4/index.json", '{ "format": "tickgate.history/2" }');
    await expect(stored()).rejects.toThrow("Upgrade tickgate");
  });

  test("a night reads two files and writes three, however many days are stored", async () => {
    const { score, history } = await nightly();
    const days = Array.from({ length: 200 }, (_, at) => new Date(Date.UTC(2025, 0, 2 + at)).toISOString().slice(5, 10));
    await score(otpLog(...days.map((day) => `${day}T10:00:00 new A 1`)));
    const [read, { read: readFile }] = [[], history];
    history.read = (file) => read.push(file.name) && readFile(file);
    await score(otpLog("12-01T10:00:00 new A 1"));
    expect(read).toEqual(["index.json", `2025-${days.at(-1)}.state.json`]);
    expect([...history.files.keys()].filter((key) => key.startsWith("2/"))).toHaveLength(3);
  });
});

test("either engine goes on from the other's history", async () => {
  const gates = await Promise.all(ENGINES.map(({ createGate }) => createGate(CONFIG)));
  const logs = stepsByDay(3).map(FORMS["FIX with ClOrdID chains alone"]);
  const histories = [memoryStore(), memoryStore()];
  for (const [first, history] of histories.entries()) {
    for (const [day, log] of logs.entries()) await gates[(first + day) % 2].score(log, { history });
  }
  expect(storedOrders(histories[0])).toEqual(storedOrders(histories[1]));
  expect(figures(await reportOf(histories[0]))).toEqual(figures(await reportOf(histories[1])));
});
