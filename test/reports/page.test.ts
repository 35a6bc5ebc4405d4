import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { resultHtml } from "../../src/entries/reports.js";
import { serveFolder } from "../support/browser.js";
import { accessibilityFaults, describeInBrowsers } from "../support/browsers.js";
import { breachRow, resultOf, row } from "../support/results.js";
import type { Running } from "../support/serve.js";

const folder = mkdtempSync(join(tmpdir(), "tickgate-report-"));
let server: Running;

beforeAll(async () => {
  const days = Array.from({ length: 10 }, (_, at) => `2025-06-${10 + at}`);
  const result = resultOf([row(), ...days.map((day) => breachRow({ day }))], {
    skippedRows: 1,
    notices: ['Ignored column: "desk".'],
    inputs: [{ name: "june.csv", records: 5, used: 4, notUsed: { unreadable: 1 }, sha256: "ab".repeat(32) }],
  });
  for (const language of ["en", "hu"]) {
    writeFileSync(join(folder, `${language}.html`), resultHtml(result, { monthly: true, language }));
  }
  server = await serveFolder(folder);
});
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

describeInBrowsers("the report", (open) => {
  test.each([
    ["en", 1100],
    ["hu", 360],
  ])("axe-core finds nothing, and the page needs no side scrolling (%s, %s px)", async (language, width) => {
    const page = await open(`${server.url}/${language}.html`, { width, height: 800 });
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
  });

  test("the Hungarian tables, which are the widest, fit the 182 mm that A4 leaves", async () => {
    const page = await open(`${server.url}/hu.html`, { width: 688, height: 800 });
    const overflowing = await page.evaluate(`(() => {
      for (const rule of document.styleSheets[0].cssRules) if (rule.media?.mediaText === "print") rule.media.mediaText = "all";
      return [...document.querySelectorAll("table")]
        .filter((table) => table.getBoundingClientRect().right > innerWidth)
        .map((table) => table.closest("section").id);
    })()`);
    expect(overflowing).toEqual([]);
  });
});
