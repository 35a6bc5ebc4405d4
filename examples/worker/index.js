// tickgate's API with fresh market data, and a monitor for each member. A KV namespace holds the rates, which the cron
// trigger below fetches, and the prices, which you put there. docs/http.md has the steps.
import { readPrices, readRates } from "tickgate/formats";
import { createDurableObject, createWorker } from "tickgate/worker";

/** What changes only with a deployment: your instruments, market makers, limits and controls. */
const CONFIG = {
  traderLimits: [{ trader: "T1", maxValue: "50000000" }],
};

/** How long an isolate answers from the data that it has before it reads KV again. */
const REFRESH_MS = 60_000;

let current;

/** A table that cannot be read must not stop orders, so the last good one is kept in KV beside it. */
async function loadPrices({ MARKET_DATA }) {
  const [table, lastGood] = await Promise.all([
    MARKET_DATA.get("prices", "stream"),
    MARKET_DATA.get("last-good-prices"),
  ]);
  if (!table) return {};
  try {
    const prices = await readPrices(table, "prices", { config: CONFIG });
    const text = JSON.stringify(prices);
    if (text !== lastGood) await MARKET_DATA.put("last-good-prices", text).catch(console.error);
    return prices;
  } catch (error) {
    console.error(`The last good prices stay in force. ${error.message}`);
    return JSON.parse(lastGood ?? "{}");
  }
}

/** Gives the same object until the data changes. */
async function currentConfig(env) {
  if (current && Date.now() <= current.until) return current.config;
  const [rates, prices] = await Promise.all([env.MARKET_DATA.get("rates", "json"), loadPrices(env)]);
  const config = { ...CONFIG, ...rates, ...prices };
  const text = JSON.stringify(config);
  current = { config: text === current?.text ? current.config : config, text, until: Date.now() + REFRESH_MS };
  return current.config;
}

/** Keeps the monitors, their journal and their snapshot. wrangler.jsonc binds it as TICKGATE_STATE. */
export const TickgateState = createDurableObject(currentConfig);

export default {
  fetch: createWorker(currentConfig).fetch,

  async scheduled(_controller, env) {
    const response = await fetch(env.ECB_RATES_URL);
    if (!response.ok) throw new Error(`The ECB answered ${response.status}. The stored rates stay.`);
    const rates = await readRates(response.body, env.ECB_RATES_URL, { config: CONFIG });
    await env.MARKET_DATA.put("rates", JSON.stringify(rates));
  },
};
