import { readdir, readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { Hono } from "hono";
import { quote } from "../../src/model/index.js";
import type { Config } from "../../src/rules/index.js";
import { requireToken } from "../worker/access.js";
import { Problem } from "../worker/problem.js";
import type { Settings } from "../worker/settings.js";

const FOLDER = new URL("./browser/", import.meta.url);

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
]);

/** The page can reach its own server and nothing else. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src blob:",
  "img-src data:",
  "require-trusted-types-for 'script'",
  "trusted-types tickgate",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const HEADERS = { "content-security-policy": POLICY, "x-content-type-options": "nosniff", "cache-control": "no-cache" };

/** One route for each file of dist/browser/, so that no path of a request ever reaches the file system. */
export async function addPage(app: Hono, config: () => Config, settings: Settings): Promise<void> {
  for (const name of await readdir(FOLDER)) {
    const type = CONTENT_TYPES.get(extname(name));
    if (type === undefined) continue;
    const content = await readFile(new URL(name, FOLDER), "utf8");
    const path = name === "page.html" ? "/" : `/${name}`;
    app.get(path, (context) => context.body(content, 200, { ...HEADERS, "content-type": type }));
  }
  if (settings.token !== undefined) app.use("/config.json", requireToken(settings));
  app.get("/config.json", (context) => context.json(config(), 200, { "cache-control": "no-store" }));
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|::1|\[::1\])$/i.test(host);
}

/** A site that points its own name at 127.0.0.1 could otherwise read the configuration from a visitor's browser. */
export function refuseForeignHost(request: Request): Response | undefined {
  const { hostname } = new URL(request.url);
  if (isLoopback(hostname)) return undefined;
  const detail = `With no token, this server answers to localhost only, not to ${quote(hostname)}. Set TICKGATE_TOKEN.`;
  return new Problem(403, detail).toResponse();
}
