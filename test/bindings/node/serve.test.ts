import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { BUILT_CLI, EXAMPLE_CONFIG, type Running, startServe } from "../../support/serve.js";

let server: Running;
beforeAll(async () => {
  server = await startServe(["--config", EXAMPLE_CONFIG]);
});
afterAll(() => server.close());

test("it serves the page and the API on loopback, on the given configuration", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  const page = await fetch(server.url);
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  expect(await page.text()).toContain("page.js");
  expect(await (await fetch(`${server.url}/v1/instruments/DEMO2029`)).json()).toMatchObject({ market: "xbond" });
});

test.each(["/cli.cjs", "/..%2fcli.cjs", "/package.json"])("%s is not served", async (path) => {
  expect((await fetch(server.url + path)).status).toBe(404);
});

test("with no token, it answers to no name but its own", async () => {
  const statusAs = async (host) => {
    const [response] = await once(get(`${server.url}/config.json`, { headers: { host } }), "response");
    return response.resume().statusCode;
  };
  expect([await statusAs("localhost:8787"), await statusAs("other.example")]).toEqual([200, 403]);
});

test("a token guards the configuration too, and a signal ends it cleanly", async () => {
  const guarded = await startServe(["--cors", "https://trade.example"], { TICKGATE_TOKEN: "s3cret" });
  onTestFinished(guarded.close);
  const headers = { authorization: "Bearer s3cret", origin: "https://trade.example" };
  expect((await fetch(`${guarded.url}/config.json`)).status).toBe(401);
  expect((await fetch(`${guarded.url}/config.json`, { headers })).status).toBe(200);
  const answer = await fetch(`${guarded.url}/v1/instruments?limit=1`, { headers });
  expect(answer.headers.get("access-control-allow-origin")).toBe(headers.origin);
  expect(await guarded.close()).toBe(0);
});

test("a port in use, an empty host and a wrong origin end with exit 2 and the cure", () => {
  const run = (...flags) =>
    spawnSync(process.execPath, [BUILT_CLI, "serve", ...flags], { encoding: "utf8", timeout: 30_000 });
  const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(run("--port", new URL(server.url).port)).toMatchObject(refusal("another --port"));
  expect(run("--port", "0", "--host", "")).toMatchObject(refusal("--host is empty"));
  expect(run("--port", "0", "--cors", "trade.example")).toMatchObject(refusal("an origin such as"));
});
