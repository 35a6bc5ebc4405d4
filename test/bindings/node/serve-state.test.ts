import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { at, flagged, ids, order, PRICES } from "../../api/live/support.js";
import { createKernelGate } from "../../support/engines.js";
import { ADMIN, siteWith, startLive } from "../../support/live-server.js";
import { seeded } from "../../support/random.js";

const M1 = "/v1/members/M1";
const WAIT = { timeout: 30_000, interval: 20 };
const submit = ({ call }, id, fields) => call("POST", `${M1}/orders`, order(id, fields), { "idempotency-key": id });
const openIds = async ({ call }) => ids((await call("GET", M1)).body.openOrders);
const journalsOf = ({ state }) =>
  readdirSync(state)
    .filter((name) => name.startsWith("journal-"))
    .map((name) => join(state, name));

async function afterOrders(signal, config = { prices: PRICES }) {
  const site = siteWith(config);
  const server = await startLive(site);
  for (const id of "ABC") await submit(server, id);
  await server.stop(signal);
  return { site, journal: journalsOf(site)[0] };
}

describe("tickgate serve --state", { timeout: 180_000 }, () => {
  test("killed at random moments under load, it loses no answered order and counts none twice", async () => {
    const site = siteWith({ prices: PRICES });
    const random = seeded(16);
    const [sent, answered] = [[], new Set()];
    for (let round = 0; round < 5; round++) {
      const server = await startLive(site);
      const stored = new Set(await openIds(server));
      expect([...answered].filter((id) => !stored.has(id))).toEqual([]);
      const unanswered = sent.filter((id) => !answered.has(id));
      async function drive() {
        for (;;) {
          const id = unanswered.pop() ?? sent[sent.push(`O${sent.length}`) - 1];
          if ((await submit(server, id)).status === 200) answered.add(id);
        }
      }
      const before = answered.size;
      const load = Promise.allSettled(Array.from({ length: 16 }, drive));
      await vi.waitUntil(() => answered.size > before, WAIT);
      await sleep(random.below(200));
      await server.stop(round === 2 ? "SIGTERM" : "SIGKILL");
      await load;
    }
    const server = await startLive(site);
    for (const id of sent.filter((each) => !answered.has(each))) await submit(server, id);
    const { body } = await server.call("GET", M1);
    expect([ids(body.openOrders), body.otr[0].orderCount]).toEqual([sent.toSorted(), sent.length]);
    const sources = journalsOf(site).map((name) => ({ name, source: readFileSync(name) }));
    expect((await (await createKernelGate()).score(sources)).otr[0].orderCount).toBe(sent.length);
  });

  test("a torn last record is dropped, and the journal goes on after it", async () => {
    const { site, journal } = await afterOrders("SIGKILL");
    writeFileSync(journal, readFileSync(journal).subarray(0, -10));
    let server = await startLive(site);
    expect(server.output.stderr).toContain("line 4 was torn");
    await submit(server, "D");
    await server.stop();
    appendFileSync(journal, '{"seq":4,');
    server = await startLive(site);
    expect(await openIds(server)).toEqual(["A", "B", "D"]);
  });

  test.each([
    ["a changed digit", "SIGKILL", (text) => text.replace('"orderId":"B"', '"orderId":"X"'), "line 3"],
    ["a changed digit before the snapshot", "SIGTERM", (text) => text.replace('"100"', '"900"'), "line 2"],
    ["a missing record", "SIGKILL", (text) => text.replace(/\{"seq":2,.*\n/, ""), "line 3"],
    ["a missing end", "SIGTERM", (text) => text.replace(/\{"seq":3,.*\n/, ""), "line 4"],
  ])("%s stops the start with its place", async (_, signal, damage, place) => {
    const { site, journal } = await afterOrders(signal);
    writeFileSync(journal, damage(readFileSync(journal, "utf8")));
    await expect(startLive(site)).rejects.toThrow(`${journal}, ${place}: the journal is damaged`);
  });

  test("a damaged snapshot stops the start, and the journal alone gives the same state", async () => {
    const { site } = await afterOrders("SIGTERM");
    const snapshot = join(site.state, "snapshot.jsonl");
    writeFileSync(snapshot, readFileSync(snapshot, "utf8").replace('"100"', '"1"'));
    await expect(startLive(site)).rejects.toThrow(snapshot);
    rmSync(snapshot);
    expect(await openIds(await startLive(site))).toEqual(["A", "B", "C"]);
    await expect(startLive(site)).rejects.toThrow("is in use by process");
  });

  test("answered orders still count under a limit that was lowered during the crash", async () => {
    const { site } = await afterOrders("SIGKILL");
    writeFileSync(
      site.config,
      JSON.stringify({ prices: PRICES, riskLimits: [{ member: "M1", instrument: "OTP", buy: 1 }] }),
    );
    expect((await (await startLive(site)).call("GET", M1)).body.risk[0].buy.open).toBe("8100000");
  });

  test.skipIf(process.platform === "win32")(
    "with a full disk orders are refused, and none of those counts",
    async () => {
      const site = siteWith({ prices: PRICES });
      const server = await startLive(site, { fileBlocks: 8 });
      const keys = Array.from({ length: 60 }, (_, index) => `O${index}`);
      const answers = [
        await submit(server, keys[0]),
        ...(await Promise.all(keys.slice(1).map((id) => submit(server, id)))),
      ];
      const stored = keys.filter((_, index) => answers[index].status === 200).sort();
      expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 503]));
      await vi.waitFor(async () => expect(await openIds(server)).toEqual(stored), WAIT);
      await server.stop("SIGKILL");
      expect(await openIds(await startLive(site))).toEqual(stored);
    },
  );

  test("once its folder is deleted it accepts nothing", async () => {
    const site = siteWith({ prices: PRICES });
    const server = await startLive(site);
    await submit(server, "A");
    rmSync(site.state, { recursive: true });
    expect((await submit(server, "B")).status).toBe(503);
    await sleep(1100);
    expect((await submit(server, "C")).status).toBe(503);
  });

  test("SIGHUP reloads the configuration and keeps the state, and a faulty one leaves the old in force", async () => {
    const site = siteWith({ prices: PRICES });
    const server = await startLive(site);
    async function reload(text, said) {
      writeFileSync(site.config, text);
      server.signal("SIGHUP");
      await vi.waitFor(() => expect(server.output.stderr).toContain(said), WAIT);
    }
    await submit(server, "A");
    await server.call("PUT", "/v1/prices", { instrument: "OTP", lastPrice: "27010" }, ADMIN);
    await reload(JSON.stringify({ controls: [{ maxOpenValueHuf: "2700000" }] }), "has been reloaded");
    await reload('{"controls": 1}', "the old configuration stays");
    expect(flagged((await submit(server, "B")).body)).toEqual(["OPEN_VALUE_EXCEEDED"]);
    expect((await server.call("GET", "/v1/instruments/OTP")).body.lastPrice).toBe("27010");
  });

  test("each decision gets a line of JSON and is counted", async () => {
    const server = await startLive(siteWith({ prices: PRICES }));
    await submit(server, "A", { price: "27001" });
    await server.call("POST", "/v1/check", [order(), { qty: "x" }]);
    expect((await server.call("GET", "/metrics", undefined, { token: "wrong" })).status).toBe(401);
    const { body: metrics } = await server.call("GET", "/metrics");
    expect(metrics).toContain('tickgate_decisions_total{action="order",verdict="reject"} 1');
    expect(metrics).toContain('tickgate_refusals_total{status="401"} 1');
    expect(await server.stop()).toBe(0);
    expect(server.output.stdout.trim().split("\n").slice(1).map(JSON.parse)).toMatchObject([
      { action: "order", member: "M1", orderId: "A", verdict: "reject", codes: ["PRICE_OFF_TICK"] },
      { action: "check", instrument: "OTP", verdict: "accept" },
      { action: "check", verdict: "reject", error: expect.stringContaining("qty") },
    ]);
  });

  test("a log is scored on the current prices", async () => {
    const server = await startLive(siteWith({}));
    await server.call("PUT", "/v1/prices", { instrument: "OTP", lastPrice: "20000" }, ADMIN);
    const body = `time,member,instrument,event,order_id,side,price,qty\n${at("00")},M1,OTP,new,A,buy,27000,1`;
    const response = await fetch(`${server.url}/v1/score`, {
      method: "POST",
      headers: { authorization: "Bearer ordinary" },
      body,
    });
    expect((await response.json()).findings.OUTSIDE_DYNAMIC_CORRIDOR).toBe(1);
  });
});
