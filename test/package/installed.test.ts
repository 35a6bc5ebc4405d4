import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { createServer as createViteServer, build as viteBuild } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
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
  expect(tool("attw", tarball, "--profile", "node16", "--format", "ascii")).toContain("tickgate/worker");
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
    import { createGate as createCheckGate } from "tickgate/check";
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
    createWorker({ prises: [] });
    // @ts-expect-error
    (await createCheckGate()).monitor();`,
  );
  const flags = ["--noEmit", "--strict", "--target", "es2022", "--module", "nodenext", "--customConditions", condition];
  expect(tool("tsc", ...flags, "typed.ts")).toBe("");
});

test.each([
  ["node16", "typed.cts", ["--module", "node16"]],
  ["node10", "typed-old.ts", ["--module", "commonjs", "--moduleResolution", "node10"]],
])("CommonJS has types under %s", (_, file, flags) => {
  write(
    file,
    `import { createGate } from "tickgate";
    import { resultHtml } from "tickgate/reports";
    createGate().then(async (gate) => resultHtml(await gate.score(""), { language: "hu" }));
    // @ts-expect-error
    createGate().then((gate) => gate.check({ instrument: "OTP", side: "up" }));`,
  );
  expect(tool("tsc", "--noEmit", "--strict", "--skipDefaultLibCheck", "--target", "es2022", ...flags, file)).toBe("");
});

describe("the elements have types in JSX", () => {
  const ELEMENTS = `import "tickgate/scorer";
    import "tickgate/ticket";
    export const ticket = <tickgate-ticket instrument="OTP" locked="time" hidden-fields="clientId" lang="hu"
      ontickgate-submit={({ detail }) => detail.order.qty} />;
    export const scorer = <tickgate-scorer config={{ language: "hu" }} />;
    // @ts-expect-error
    export const wrong = <tickgate-ticket theme="blue" />;`;
  const check = (jsx, file) =>
    tool(
      "tsc",
      "--noEmit",
      "--strict",
      "--skipDefaultLibCheck",
      "--target",
      "es2022",
      "--module",
      "nodenext",
      "--jsx",
      jsx,
      file,
    );

  test("with no library", () => {
    write("plain.tsx", ELEMENTS);
    expect(check("preserve", "plain.tsx")).toBe("");
  });

  test("with React", () => {
    const types = join(app, "node_modules/@types");
    mkdirSync(types);
    onTestFinished(() => rmSync(types, { recursive: true }));
    symlinkSync(`${ROOT}node_modules/@types/react`, join(types, "react"));
    write(
      "react.tsx",
      `${ELEMENTS}
      import { useRef } from "react";
      import type { TickgateTicket } from "tickgate/ticket";
      export const Page = () => <tickgate-ticket ref={useRef<TickgateTicket>(null)} className="a" key="1"><b /></tickgate-ticket>;`,
    );
    expect(check("react-jsx", "react.tsx")).toBe("");
  });
});

/** Checks an order, scores a log on threads and a gzipped one, and writes a workbook. */
const USE_THE_LIBRARY = `async function useTheLibrary({ createGate, scoreFiles }, { resultXlsx }) {
  const gate = await createGate({ language: "hu" });
  let threads = 0;
  process.on("worker", () => threads++);
  const result = await scoreFiles([${JSON.stringify(join(folder, "large.csv"))}], { threads: 2 });
  const zipped = await scoreFiles([${JSON.stringify(join(folder, "small.csv.gz"))}]);
  const workbook = await resultXlsx(result);
  return [gate.roundToTick("OTP", "27063", "down"), result.otr[0].orderVolume, zipped.events, workbook[0], threads];
}`;
const ROWS = 100_000;
const ANSWERS = ["27060", String(7 * ROWS), 1, "P".charCodeAt(0)];

describe("under Node's other tools", () => {
  beforeAll(() => {
    const [header, row] = LOG.split("\n");
    writeFileSync(join(folder, "large.csv"), `${header}\n${`${row}\n`.repeat(ROWS)}`);
    writeFileSync(join(folder, "small.csv.gz"), gzipSync(LOG));
    const main = `${USE_THE_LIBRARY} useTheLibrary(tickgate, reports).then((all) => console.log(JSON.stringify(all)));`;
    write("job.js", `import * as tickgate from "tickgate"; import * as reports from "tickgate/reports"; ${main}`);
    write("job.cjs", `const tickgate = require("tickgate"), reports = require("tickgate/reports"); ${main}`);
  });

  /** The bundle is written outside the application, where no node_modules can be found. */
  function expectToRun(name, file) {
    const answers = JSON.parse(run(join(folder, name), process.execPath, file));
    expect(answers).toEqual([...ANSWERS, expect.toSatisfy((threads) => threads > 0)]);
  }

  test.each([
    ["esm", "job.js", "job.mjs"],
    ["cjs", "job.js", "job.cjs"],
    ["cjs", "job.cjs", "required.cjs"],
  ])("it works, on threads too, when esbuild bundles it as %s from %s", async (format, entry, file) => {
    const options = { absWorkingDir: app, entryPoints: [entry], bundle: true, minify: true, platform: "node", format };
    const { warnings } = await esbuild({ ...options, outfile: join(folder, "esbuilt", file) });
    expect(warnings).toEqual([]);
    expectToRun("esbuilt", file);
  });

  test("it works, on threads too, when webpack bundles it", async () => {
    const output = { path: join(folder, "webpacked") };
    const options = { mode: "production", optimization: { minimize: false }, target: "node", output };
    const stats = await promisify(webpack)({ ...options, context: app, entry: "./job.js" });
    expect([...stats.compilation.errors, ...stats.compilation.warnings]).toEqual([]);
    expectToRun("webpacked", "main.js");
  });

  test("every entry loads under Jest with no configuration, and the library works there", () => {
    const entries = Object.keys(manifest.exports).map((name) => `tickgate${name.slice(1)}`);
    write(
      "default.test.js",
      `${USE_THE_LIBRARY}
      test("tickgate", async () => {
        for (const entry of ${JSON.stringify(entries)}) require(entry);
        const answers = await useTheLibrary(require("tickgate"), require("tickgate/reports"));
        expect(answers.slice(0, -1)).toEqual(${JSON.stringify(ANSWERS)});
      }, 100000);`,
    );
    expect(JSON.parse(tool("jest", "--json"))).toMatchObject({ numPassedTests: 1, success: true });
  });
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
