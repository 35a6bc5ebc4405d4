import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { flagged, ids, order } from "../../api/live/support.js";
import { clientOf, siteWith } from "../../support/live-server.js";
import { ROOT, startWorkerd } from "../../support/workerd.js";

const read = (name) => readFileSync(`${ROOT}examples/worker/${name}`, "utf8");
const wrangler = JSON.parse(read("wrangler.jsonc").replace(/^\s*\/\/.*$/gm, ""));

const RATES = `<Envelope><Cube><Cube time="2025-05-30"><Cube currency="HUF" rate="400"/></Cube></Cube></Envelope>`;

test("the example worker takes rates from its cron trigger and prices from KV", async () => {
  const answers = [new Response(RATES), new Response("Down", { status: 503 })];
  const { url, miniflare, close } = await startWorkerd(read(wrangler.main), {
    compatibilityDate: wrangler.compatibility_date,
    kvNamespaces: wrangler.kv_namespaces.map(({ binding }) => binding),
    bindings: { ...wrangler.vars, ECB_RATES_URL: "http://rates.test/", TICKGATE_TOKEN: "s3cret" },
    // Every fetch of the worker's ends here, in the test.
    outboundService: () => answers.shift(),
  });
  onTestFinished(close);
  await (await miniflare.getKVNamespace("MARKET_DATA")).put("prices", read("prices.csv"));
  const worker = await miniflare.getWorker();
  expect((await worker.scheduled()).outcome).toBe("ok");
  expect((await worker.scheduled()).outcome).toBe("exception");

  // At 400 HUF a euro, 250 EUR × 99 000 is exactly the maximum of 9.9 billion HUF.
  const orders = [
    { instrument: "GSPARK", price: "250", qty: "99000" },
    { instrument: "GSPARK", price: "250", qty: "99001" },
    { instrument: "OTP", price: "28000", qty: "1" },
  ].map((order) => ({ ...order, side: "buy", time: "2025-06-02T10:00:00" }));
  const headers = { "content-type": "application/json", authorization: "Bearer s3cret" };
  const results = await (
    await fetch(`${url}/v1/check`, { method: "POST", headers, body: JSON.stringify(orders) })
  ).json();
  const codes = results.map(({ findings }) => findings.filter((f) => f.severity !== "info").map(({ code }) => code));
  expect(codes).toEqual([[], ["VALUE_ABOVE_MAX"], ["OUTSIDE_DYNAMIC_CORRIDOR"]]);
  expect((await fetch(`${url}/v1/instruments`)).status).toBe(401);
});

test("its Durable Object keeps orders, and a bad price table leaves the last good one in force", {
  timeout: 120_000,
}, async () => {
  const { folder } = siteWith({});
  async function submitUnder(prices, orderId) {
    const { url, miniflare, close } = await startWorkerd(read(wrangler.main), {
      kvNamespaces: wrangler.kv_namespaces.map(({ binding }) => binding),
      durableObjects: Object.fromEntries(
        wrangler.durable_objects.bindings.map(({ name, class_name }) => [
          name,
          { className: class_name, useSQLite: true },
        ]),
      ),
      kvPersist: `${folder}/kv`,
      durableObjectsPersist: `${folder}/objects`,
    });
    try {
      await (await miniflare.getKVNamespace("MARKET_DATA")).put("prices", prices);
      const { body } = await clientOf(url)("POST", "/v1/members/M1/orders", order(orderId, { price: "28000" }));
      return [flagged(body), ids((await clientOf(url)("GET", "/v1/members/M1")).body.openOrders)];
    } finally {
      await close();
    }
  }
  expect(await submitUnder(read("prices.csv"), "A")).toEqual([["OUTSIDE_DYNAMIC_CORRIDOR"], ["A"]]);
  expect(await submitUnder("instrument,last_price\nOTP,none", "B")).toEqual([["OUTSIDE_DYNAMIC_CORRIDOR"], ["A", "B"]]);
});
