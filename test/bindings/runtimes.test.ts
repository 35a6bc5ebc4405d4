import { gzipSync } from "node:zlib";
import { Miniflare } from "miniflare";
import * as tickgate from "tickgate";
import * as formats from "tickgate/formats";
import * as reference from "tickgate/reference";
import * as reports from "tickgate/reports";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { describeInChromium, serveFolder } from "../support/browser.js";
import type { Running } from "../support/serve.js";
import { ROOT, startWorkerd } from "../support/workerd.js";
import { runCases, TABLE } from "./cases.js";

/** The budget for a check. The main entry is past it, since it has the monitor too, and is only guarded against growth. */
const CHECK_BYTES = 72_000;
const MAIN_ENTRY_BYTES = 96_000;

let workbook: number[];
let inNode: ReturnType<typeof JSON.parse>;
beforeAll(async () => {
  workbook = [...(await writeXlsxFile(TABLE).toBuffer())];
  inNode = JSON.parse(await runCases({ tickgate, reference, formats, reports }, workbook));
});

test("Node gives the known answers, on both engines", () => {
  const { english, rounded, scores, failures } = inNode.tickgate;
  const { fix, ...tables } = scores;
  expect(english.slice(0, 2).map(({ verdict }) => verdict)).toEqual(["accept", "reject"]);
  expect(rounded).toBe("27060");
  // 1 + 2 + 1 orders for 1 trade; 100 + 240 + 120 pieces for 30.
  const row = { member: "Kőbánya", countRatio: "1.0000", volumeRatio: "-0.5534" };
  for (const { otr } of Object.values(tables)) expect(otr).toMatchObject([row]);
  expect(fix.findings).toMatchObject({ PRICE_OFF_TICK: 1 });
  expect(failures.map(([, isOurs]) => isOurs)).toEqual([true, true, true]);
  expect(inNode.reference).toEqual(inNode.tickgate);
});

test("the worker runs under miniflare as it is shipped, with no bundler", async () => {
  const miniflare = new Miniflare({
    cf: false,
    host: "127.0.0.1",
    compatibilityDate: "2026-04-01",
    modules: true,
    scriptPath: "dist/workerd/worker.js",
    modulesRules: [
      { type: "ESModule", include: ["**/*.js"] },
      { type: "CompiledWasm", include: ["**/*.wasm"] },
    ],
  });
  onTestFinished(() => miniflare.dispose());
  const body = JSON.stringify({ instrument: "OTP", side: "buy", price: "27063", qty: "1" });
  const headers = { "content-type": "application/json" };
  const response = await miniflare.dispatchFetch("http://localhost/v1/check", { method: "POST", headers, body });
  expect(await response.json()).toMatchObject({ verdict: "reject" });
});

test("workerd gives what Node does", async () => {
  const { url, close } = await startWorkerd(`
    import * as tickgate from "tickgate";
    import * as formats from "tickgate/formats";
    import * as reference from "tickgate/reference";
    import * as reports from "tickgate/reports";
    import { runCases } from "./test/bindings/cases.js";
    export default {
      fetch: async (request) => new Response(await runCases({ tickgate, reference, formats, reports }, await request.json())),
    };`);
  onTestFinished(close);
  const response = await fetch(url, { method: "POST", body: JSON.stringify(workbook) });
  expect(response.ok ? await response.json() : await response.text()).toEqual(inNode);
});

describeInChromium("Chromium, from a plain module script", (open) => {
  let server: Running;
  beforeAll(async () => {
    server = await serveFolder(ROOT);
  });
  afterAll(() => server.close());

  test("gives what Node does, in another time zone", async () => {
    const { page } = await open(`${server.url}/blank`, { timezoneId: "Pacific/Auckland" });
    const answers = await page.evaluate(`(async () => {
      const [tickgate, reference, formats, reports] = await Promise.all(
        ["index", "reference", "formats", "reports"].map((name) => import("/dist/browser/" + name + ".js")));
      const { runCases } = await import("/test/bindings/cases.js");
      return runCases({ tickgate, reference, formats, reports }, [${workbook}]);
    })()`);
    expect(JSON.parse(answers)).toEqual(inNode);
  });

  test("the gate of tickgate/check answers as the main one does, and has the same errors", async () => {
    const { page } = await open(`${server.url}/blank`);
    const [small, main] = await page.evaluate(`(async () => {
      const { OrderError } = await import("/dist/browser/index.js");
      const order = { instrument: "OTP", side: "buy", price: "27060", qty: "100", time: "2025-06-02T10:00:00", trader: "T1" };
      const config = { traderLimits: [{ trader: "T1", maxQty: 99 }], controls: [{ collarPercent: "1" }] };
      return Promise.all(["check", "index"].map(async (name) => {
        const gate = await (await import("/dist/browser/" + name + ".js")).createGate(config);
        gate.setPrices([{ instrument: "OTP", lastPrice: "26700", auctionPrice: "26700" }]);
        const results = gate.checkMany([order, { ...order, tif: "gtd", expireDate: "2025-06-01" }, { ...order, price: "x" }]);
        const isOurs = await (async () => gate.check({}))().catch((error) => error instanceof OrderError);
        return { results, isOurs, rounded: gate.roundToTick("OTP", "27063", "up") };
      }));
    })()`);
    const rejects = small.results[0].findings.filter(({ severity }) => severity === "reject").map(({ code }) => code);
    expect(rejects).toEqual(["TRADER_LIMIT_EXCEEDED", "PRICE_COLLAR_EXCEEDED"]);
    expect(small).toMatchObject({ isOurs: true, rounded: "27070" });
    expect(small).toEqual(main);
  });

  test.each([
    ["check", CHECK_BYTES],
    ["index", MAIN_ENTRY_BYTES],
  ])("a check through %s.js fetches at most %i bytes, and no reader or decimal.js", async (entry, bytes) => {
    const { page, requests } = await open(`${server.url}/blank`);
    requests.length = 0;
    const verdict = await page.evaluate(`import("/dist/browser/${entry}.js")
      .then(({ createGate }) => createGate({ language: "hu" }))
      .then((gate) => gate.check({ instrument: "OTP", side: "buy", price: "27063", qty: "1" }).verdict)`);
    expect(verdict).toBe("reject");
    const files = await Promise.all(requests.map(async (request) => (await request.response()).body()));
    expect(Buffer.concat(files).toString()).not.toMatch(/DecimalError|windows-1250|<svg/);
    expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThanOrEqual(bytes);
  });
});
