import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
const candidates = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser"].flatMap(onPath);
const executablePath = candidates.find((path) => existsSync(path));

export const launchChromium = () => chromium.launch({ executablePath, args: FLAGS });

/**
 * A suite in real Chromium. Without one it is skipped with a note, but fails in CI. The suite is given
 * `open(url, options)`, whose page records its requests and fails the test on any uncaught error.
 */
export function describeInChromium(name, suite) {
  if (!executablePath) {
    const note = `${name}: no Chromium found. Put chromium on PATH, or its path in CHROMIUM.`;
    if (process.env.CI) return test(name, () => expect.fail(note));
    process.stderr.write(`SKIPPED ${note}\n`);
    return describe.skip(name, () => suite());
  }
  return describe(name, () => {
    let browser: Browser;
    const errors = [];
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterEach(async () => {
      await Promise.all(browser.contexts().map((context) => context.close()));
      expect(errors.splice(0)).toEqual([]);
    });
    afterAll(() => browser?.close());

    suite(async (url, options = {}) => {
      const page = await browser.newPage({ locale: "en-GB", ...options });
      const requests = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("request", (request) => requests.push(request));
      await page.goto(url);
      return { page, requests };
    });
  });
}

const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/** A folder on a loopback port. `/blank` is an empty page to run scripts in. */
export async function serveFolder(folder) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const blank = '<!doctype html><link rel="icon" href="data:,">';
    const content = pathname === "/blank" ? blank : await readFile(join(folder, pathname)).catch(() => undefined);
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(pathname)] ?? "text/html" }).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}
