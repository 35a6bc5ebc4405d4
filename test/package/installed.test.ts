import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build as esbuild } from "esbuild";
import { createServer as createViteServer, build as viteBuild } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInChromium, serveFolder } from "../support/browser.js";
import { EXAMPLE_CONFIG, EXAMPLE_LOG, startServe } from "../support/serve.js";
import { ROOT, startWorkerd } from "../support/workerd.js";

const manifest = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
const folder = mkdtempSync(join(tmpdir(), "tickgate-"));
const app = join(folder, "app");
const tarball = join(folder, `tickgate-${manifest.version}.tgz`);
const LOG = "time,member,instrument,event,side,price,qty\n2025-06-02T10:00:00,M1,OTP,new,buy,27000,7\n";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const tool = (name, ...args) => run(app, `${ROOT}node_modules/.bin/${name}`, ...args);
const write = (name, text) => writeFileSync(join(app, name), text);

function install(target, source) {
  mkdirSync(target);
  writeFileSync(join(target, "package.json"), '{ "type": "module", "private": true }');
  run(target, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
}

/** The example has a breach, so the command exits 1. */
function expectToScore(target) {
  const flags = ["--config", EXAMPLE_CONFIG, "--threads", "2", "--out", "result.json"];
  expect(() => run(target, "node_modules/.bin/tickgate", "score", EXAMPLE_LOG, ...flags)).toThrow(
    expect.objectContaining({ status: 1 }),
  );
  const { events } = JSON.parse(readFileSync(join(target, "result.json"), "utf8"));
  expect(events).toBe(readFileSync(EXAMPLE_LOG, "utf8").trim().split("\n").length - 1);
}

beforeAll(() => {
  // Packed from a copy with no scripts: `prepare` would build dist/ anew under the other tests.
  const copy = join(folder, "copy");
  for (const name of manifest.files) cpSync(ROOT + name, join(copy, name), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  run(copy, "npm", "pack", "--pack-destination", folder);
  install(app, tarball);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("publint and arethetypeswrong find nothing", () => {
  expect(tool("publint", "--strict", tarball)).toContain("All good");
  expect(tool("attw", tarball, "--profile", "esm-only", "--format", "ascii")).toContain("tickgate/worker");
});

test("the command scores a log and serves its page", async () => {
  expectToScore(app);
  const server = await startServe([], {}, join(app, "node_modules/.bin/tickgate"));
  onTestFinished(server.close);
  expect((await fetch(`${server.url}/page.js`)).status).toBe(200);
});

test("every entry loads under Node, and all share their error classes", () => {
  const entries = Object.keys(manifest.exports).filter((name) => !name.endsWith(".json"));
  write(
    "entries.js",
    `import { createRequire } from "node:module";
    import { ConfigError, TickgateError } from "tickgate";
    import { MergeError } from "tickgate/reports";
    import { createGate } from "tickgate/reference";
    for (const entry of ${JSON.stringify(entries)}) await import("tickgate" + entry.slice(1));
    const require = createRequire(import.meta.url);
    console.log(
      await createGate({ prises: [] }).catch((error) => error instanceof ConfigError),
      MergeError.prototype instanceof TickgateError,
      require("tickgate").ConfigError === ConfigError,
      "prices" in require("tickgate/config.schema.json").properties,
    );`,
  );
  expect(run(app, process.execPath, "entries.js").trim()).toBe("true true true true");
});

test.each(["node", "browser", "workerd"])("the types hold, and catch mistakes, for %s", (condition) => {
  write(
    "typed.ts",
    `import { type CheckResult, createGate } from "tickgate";
    import "tickgate/formats";
    import "tickgate/reference";
    import "tickgate/regulatory";
    import "tickgate/reports";
    import "tickgate/scorer";
    import "tickgate/ticket";
    import { createWorker } from "tickgate/worker";
    const gate = await createGate({ rates: { "2025-05-30": { HUF: "403.6" } } });
    export const result: CheckResult = gate.check({ instrument: "OTP", side: "buy" });
    document.querySelector("tickgate-ticket")?.addEventListener("tickgate-submit", ({ detail }) => detail.order.qty);
    // @ts-expect-error
    gate.check({ instrument: "OTP", side: "up" });
    // @ts-expect-error
    createWorker({ prises: [] });`,
  );
  const flags = ["--noEmit", "--strict", "--target", "es2022", "--module", "nodenext", "--customConditions", condition];
  expect(tool("tsc", ...flags, "typed.ts")).toBe("");
});

test("the default worker runs in workerd", async () => {
  const { url, close } = await startWorkerd('export { default } from "tickgate/worker";', {}, app);
  onTestFinished(close);
  const result = await (await fetch(`${url}/v1/score`, { method: "POST", body: LOG })).json();
  expect(result.otr).toMatchObject([{ orderVolume: "7" }]);
});

describeInChromium("in a browser, with no set-up", (open) => {
  const pageWith = (script, head = "") => `<!doctype html><link rel="icon" href="data:,">${head}
    <tickgate-ticket instrument="OTP"></tickgate-ticket><tickgate-scorer></tickgate-scorer>
    <script type="module" src="${script}"></script>`;

  beforeAll(() => {
    write("index.html", pageWith("/main.js"));
    write(
      "main.js",
      `import { createGate } from "tickgate";
      import "tickgate/scorer";
      import "tickgate/ticket";
      const log = new File([${JSON.stringify(LOG)}], "log.csv");
      const [ticket, scorer] = document.body.children;
      window.answers = createGate().then(async (gate) => [
        gate.roundToTick("OTP", "27063", "down"),
        (await gate.score(log)).otr[0].orderVolume,
        (await scorer.score([log])).otr[0].orderVolume,
        await ticket.ready.then(() => ticket.result.verdict),
      ]);`,
    );
  });

  async function expectToWork(url) {
    const { page } = await open(url);
    expect(await page.evaluate("window.answers")).toEqual(["27060", "7", "7", "reject"]);
  }

  async function expectFolderToWork(root, page) {
    const server = await serveFolder(root);
    onTestFinished(server.close);
    await expectToWork(`${server.url}/${page}`);
  }

  test("from a plain module script", async () => {
    const at = (name) => `/node_modules/tickgate/dist/browser/${name}.js`;
    const imports = { tickgate: at("index"), "tickgate/scorer": at("scorer"), "tickgate/ticket": at("ticket") };
    write("plain.html", pageWith("/main.js", `<script type="importmap">${JSON.stringify({ imports })}</script>`));
    await expectFolderToWork(app, "plain.html");
  });

  test("bundled by esbuild", async () => {
    await esbuild({ absWorkingDir: app, entryPoints: ["main.js"], bundle: true, format: "esm", outdir: "esbuilt" });
    write("esbuilt.html", pageWith("/esbuilt/main.js"));
    await expectFolderToWork(app, "esbuilt.html");
  });

  test("built by Vite", async () => {
    await viteBuild({ root: app, configFile: false, logLevel: "error" });
    await expectFolderToWork(join(app, "dist"), "index.html");
  });

  test("on Vite's development server", async () => {
    const options = { server: { host: "127.0.0.1", port: 0 }, optimizeDeps: { entries: "index.html" } };
    const vite = await createViteServer({ root: app, configFile: false, logLevel: "error", ...options });
    onTestFinished(() => vite.close());
    await expectToWork((await vite.listen()).resolvedUrls.local[0]);
  });
});

// It installs every development dependency and builds the last commit, which takes a minute or more.
test.runIf(process.env.CI)("installed from a git URL, it builds itself (CI only)", { timeout: 900_000 }, () => {
  const target = join(folder, "from-git");
  install(target, `git+${pathToFileURL(ROOT.replace(/.$/, ""))}#${run(ROOT, "git", "rev-parse", "HEAD").trim()}`);
  expectToScore(target);
});
