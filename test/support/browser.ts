import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";

export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
const find = (variable, names) =>
  (process.env[variable] ? [process.env[variable]] : names.flatMap(onPath)).find((path) => existsSync(path));

export const EXECUTABLES = {
  Chromium: find("CHROMIUM", ["chromium", "chromium-browser"]),
  Firefox: find("FIREFOX", ["firefox-esr", "firefox"]),
};

export const launchChromium = () => chromium.launch({ executablePath: EXECUTABLES.Chromium, args: CHROMIUM_FLAGS });

/** A suite that needs a browser. Without it the suite is skipped with a note, but fails in CI. */
export function describeWith(browser, name, suite) {
  if (EXECUTABLES[browser]) return describe(name, suite);
  const note = `${name}: no ${browser} found. Put it on PATH, or its path in ${browser.toUpperCase()}.`;
  if (process.env.CI) return test(name, () => expect.fail(note));
  process.stderr.write(`SKIPPED ${note}\n`);
  return describe.skip(name, suite);
}

/**
 * A suite in Chromium alone, for what needs Playwright: requests, downloads and the clock. It is given
 * `open(url, options)`, whose page records its requests and fails the test on any uncaught error.
 */
export function describeInChromium(name, suite) {
  return describeWith("Chromium", name, () => {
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
