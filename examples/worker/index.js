// tickgate's API with fresh market data. A KV namespace holds the rates, which the cron trigger below fetches,
// and the prices, which you put there. docs/http.md has the steps.
import { readPrices, readRates } from "tickgate/formats";
import { createWorker } from "tickgate/worker";

/** What changes only with a deployment: your instruments, market makers and limits. */
const CONFIG = {
  traderLimits: [{ trader: "T1", maxValue: "50000000" }],
};

/** How long an isolate answers from the data that it has before it reads KV again. */
const REFRESH_MS = 60_000;

let current;

async function load({ MARKET_DATA }) {
  const [rates, priceTable] = await Promise.all([
    MARKET_DATA.get("rates", "json"),
    MARKET_DATA.get("prices", "stream"),
  ]);
  const prices = priceTable && (await readPrices(priceTable, "prices", { config: CONFIG }));
  return createWorker({ ...CONFIG, ...rates, ...prices });
}

export default {
  async fetch(request, env) {
    // Data that cannot be read fails the request: old prices must not pass for new ones.
    if (!current || Date.now() > current.until) current = { worker: await load(env), until: Date.now() + REFRESH_MS };
    return current.worker.fetch(request, env);
  },

  async scheduled(_controller, env) {
    const response = await fetch(env.ECB_RATES_URL);
    if (!response.ok) throw new Error(`The ECB answered ${response.status}. The stored rates stay.`);
    const rates = await readRates(response.body, env.ECB_RATES_URL, { config: CONFIG });
    await env.MARKET_DATA.put("rates", JSON.stringify(rates));
  },
};
