// Suites that run in both Chromium and Firefox. Playwright cannot drive a stock Firefox, so these use Puppeteer.
import axe from "axe-core";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { CHROMIUM_FLAGS, describeWith, EXECUTABLES } from "./browser.js";

/** On top of the test profile, which already turns off updates, telemetry and safe browsing. */
const FIREFOX_OFFLINE = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "dom.push.connection.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "extensions.systemAddon.update.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

const LAUNCH = {
  // As under Playwright: a container's root user cannot start Chromium's sandbox.
  Chromium: { browser: "chrome", args: [...CHROMIUM_FLAGS, "--no-sandbox"] },
  Firefox: {
    browser: "firefox",
    extraPrefsFirefox: FIREFOX_OFFLINE,
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
  },
};

/** The suite is given `open(url, viewport)`, whose page fails the test on any uncaught error. */
export function describeInBrowsers(name, suite) {
  for (const [kind, options] of Object.entries(LAUNCH)) {
    describeWith(kind, `${name}, in ${kind}`, () => {
      let browser: Browser;
      let page: Page;
      const errors = [];
      beforeAll(async () => {
        browser = await puppeteer.launch({ ...options, executablePath: EXECUTABLES[kind], timeout: 120_000 });
        page = await browser.newPage();
        page.setDefaultTimeout(60_000);
        // Firefox asks for an icon of its own accord, and reports it as the page's error when a policy blocks that.
        page.on("pageerror", ({ message }) => message.includes("/favicon.ico") || errors.push(message));
      });
      afterEach(() => expect(errors.splice(0)).toEqual([]));
      afterAll(() => browser?.close());

      // One tab serves all the tests, since Firefox takes seconds to open one.
      suite(async (url, viewport = { width: 1000, height: 1000 }) => {
        await page.goto("about:blank");
        await page.setViewport(viewport);
        await page.goto(url);
        return page;
      });
    });
  }
}

/** Puppeteer's own wait sees no change inside a shadow root. */
export function waitFor(page, selector) {
  return vi.waitFor(async () => expect(await page.$(selector), selector).not.toBeNull(), { timeout: 30_000 });
}

/** What axe-core finds on the page, with all its default rules. */
export async function accessibilityFaults(page) {
  await page.evaluate(`${axe.source};0`);
  return page.evaluate(`axe.run({ preload: false }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => id + " at " + target)))`);
}
