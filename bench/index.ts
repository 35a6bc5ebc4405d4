// npm run bench -- [PART…] [--events N] [--write]

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Setting } from "./score.js";
import { takeTables, writeToPage } from "./tables.js";
import { CONFIG } from "./workload.js";

/** Each loads its peers when its turn comes, so that they do not weigh on the first parts. */
const PARTS = new Map<string, (setting: Setting) => unknown>([
  ["check", async () => (await import("./check.js")).benchCheck()],
  ["start", async () => (await import("./check.js")).benchStart()],
  ["score", async (setting) => (await import("./score.js")).benchScore(setting)],
  ["threads", async (setting) => (await import("./threads.js")).benchThreads(setting)],
  ["findings", async (setting) => (await import("./findings.js")).benchFindings(setting)],
  ["year", async (setting) => (await import("./formats.js")).benchYear(setting)],
  ["formats", async (setting) => (await import("./formats.js")).benchFormats(setting)],
  ["lists", async (setting) => (await import("./lists.js")).benchLists(setting)],
  ["peers", async (setting) => (await import("./score.js")).benchPeers(setting)],
  ["shapes", async (setting) => (await import("./score.js")).benchShapes(setting)],
  ["fix", async (setting) => (await import("./score.js")).benchFix(setting)],
  ["columns", async (setting) => (await import("./columns.js")).benchColumns(setting)],
  ["memory", async (setting) => (await import("./score.js")).benchMemory(setting)],
  ["gate", async ({ events }) => (await import("./live.js")).benchLive(events)],
  ["stored", async ({ folder }) => (await import("./live-server.js")).benchLiveServer(folder)],
  ["endpoint", async () => (await import("./endpoint.js")).benchEndpoint()],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { events: { type: "string", default: "10000000" }, write: { type: "boolean" } },
});
const events = Number(values.events);
if (!Number.isInteger(events / 10) || events <= 0 || positionals.some((name) => !PARTS.has(name))) {
  throw new Error(
    `Usage: npm run bench -- [${[...PARTS.keys()].join(" | ")}]… [--events N] [--write], where N is a multiple of 10`,
  );
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
const root = mkdtempSync(join(tmpdir(), "tickgate-bench-"));
try {
  const configFile = join(root, "config.json");
  writeFileSync(configFile, JSON.stringify(CONFIG));
  for (const [name, run] of PARTS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const folder = join(root, name);
    console.log(`\n== ${name}`);
    mkdirSync(folder);
    const start = performance.now();
    await run({ folder, configFile, events });
    const tables = takeTables();
    if (values.write) writeToPage(name, tables);
    console.log(`${name} took ${Math.round((performance.now() - start) / 1000)} s`);
    rmSync(folder, { recursive: true });
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
