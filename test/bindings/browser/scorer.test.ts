import { readFileSync } from "node:fs";
import { createGate } from "tickgate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeInChromium } from "../../support/browser.js";
import { accessibilityFaults, describeInBrowsers, waitFor } from "../../support/browsers.js";
import { EXAMPLE_CONFIG, EXAMPLE_LOG, type Running, startServe } from "../../support/serve.js";

const HEADER = "time,member,instrument,event,order_id,side,price,qty\n";
const row = (member, event, id, qty = "") => `2025-06-02T10:00:00,${member},OTP,${event},${id},buy,27000,${qty}\n`;

let server: Running;
beforeAll(async () => {
  server = await startServe(["--config", EXAMPLE_CONFIG]);
});
afterAll(() => server.close());

describeInBrowsers("scoring a log", (open) => {
  async function openScorer(lang = "en", viewport = undefined) {
    const page = await open(`${server.url}/?lang=${lang}#log`, viewport);
    const inside = (selector) => `tickgate-scorer >>> ${selector}`;
    await waitFor(page, inside(".drop"));
    const run = (action, ...values) => page.$eval("tickgate-scorer", action, ...values);
    const choose = (files) =>
      run(({ shadowRoot }, entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries) transfer.items.add(new File([text], name));
        const picker = Object.assign(shadowRoot.querySelector("[type=file]"), { files: transfer.files });
        picker.dispatchEvent(new Event("change"));
      }, Object.entries(files));
    const texts = async (selector) => {
      await waitFor(page, inside(selector));
      return page.$$eval(inside(selector), (all) => all.map(({ textContent }) => textContent));
    };
    const result = () => texts(".tiles").then(() => run((scorer) => scorer.result));
    return { page, run, choose, texts, result, click: (selector) => page.click(inside(selector)) };
  }

  // With no trade, 20 001 orders pass and 20 002 breach.
  const orders = (member, count) => Array.from({ length: count }, (_, id) => row(member, "new", id, 1)).join("");

  test("it runs where the page requires Trusted Types, and reads files in the order of their names", async () => {
    const { page, choose, result } = await openScorer();
    const policy = (await fetch(page.url())).headers.get("content-security-policy");
    expect(policy).toContain("require-trusted-types-for 'script'; trusted-types tickgate");
    await choose({ "part-10.csv": HEADER + row("A", "cancel", 1), "part-9.csv": HEADER + row("A", "new", 1, 7) });
    expect((await result()).otr).toMatchObject([{ orderVolume: "14" }]);
  });

  test("it opens with what was read, a breach leads the table, and a member's name stays text", async () => {
    const { choose, texts } = await openScorer();
    await choose({ "day.csv": HEADER + orders("A", 20_001) + orders("<b>B</b>", 20_002) });
    const rows = await texts("tbody tr");
    expect(rows[0]).toMatch(/<b>B<\/b>OTP100\.1%.*day 1: recorded/);
    expect(rows[1]).toMatch(/AOTP100\.0%.*20\s000$/);
    expect(await texts(".output > :first-child")).toEqual([
      "Read 40 003 records from 1 input: 40 003 used, 0 left out",
    ]);
  });

  test("a click on a breach explains it, with its chart, until it is closed", async () => {
    const { page, choose, texts, click, run } = await openScorer();
    const orders = Array.from({ length: 20_002 }, (_, id) =>
      row("A", "new", id, 1).replace("\n", id < 2 ? ",T2\n" : ",<i>T1\n"),
    );
    await choose({ "day.csv": HEADER.replace("\n", ",trader\n") + orders.join("") });
    await texts("tr.reject");
    await click("tr.reject td");
    expect((await texts("dialog tbody tr")).slice(0, 2)).toEqual(["<i>T1100.0%20 000020 0000", "T20.0%2020"]);
    expect((await texts("dialog section"))[0]).toContain("for good at 10:00:00 (day.csv, line 20003)");
    expect(await texts("dialog svg .limit-label")).toEqual(["limit 20 000", "10:00:00"]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await click("dialog button");
    await expect.poll(() => run((scorer) => scorer.shadowRoot.querySelector("dialog") === null)).toBe(true);
  });

  test("a bad row is named, and skipping it is said beside the verdict", async () => {
    const { choose, texts, click, result } = await openScorer();
    await choose({ "bad.csv": HEADER + row("A", "new", 1, 7) + row("A", "vanish", 1) });
    expect((await texts(".status .note.reject"))[0]).toMatch(/bad\.csv.*vanish/s);
    await click("[type=checkbox]");
    expect(await result()).toMatchObject({ events: 1, skippedRows: 1 });
    expect((await texts(".tiles + .note.warn"))[0]).toContain("1 unreadable row skipped");
  });

  test("a run can be cancelled, and a newer one replaces an older", async () => {
    const { run } = await openScorer();
    const logs = ["A", "B"].map((member) => HEADER + row(member, "new", 1, 7));
    const members = await run(async (scorer, texts) => {
      const [first, second] = texts.map((text) => [new File([text], "log.csv")]);
      const cancelled = scorer.score(first);
      scorer.shadowRoot.querySelector(".status button").click();
      const results = [await cancelled, ...(await Promise.all([scorer.score(first), scorer.score(second)]))];
      return [...results, scorer.result].map((result) => result?.otr[0].member ?? "none");
    }, logs);
    expect(members).toEqual(["none", "none", "B", "B"]);
  });

  test.each([
    ["en", "light", undefined],
    ["hu", "dark", { width: 320, height: 640 }],
  ])("axe-core finds nothing (%s, %s)", async (lang, theme, viewport) => {
    const { page, run, choose, result, click } = await openScorer(lang, viewport);
    await run((scorer, name) => scorer.setAttribute("theme", name), theme);
    await click("summary");
    await choose({ "day.csv": HEADER + orders("A", 20_002) + row("A", "cancel", "never-opened") });
    await result();
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});

describeInChromium("scoring a dropped log", (open) => {
  async function openScorer() {
    const { page, requests } = await open(`${server.url}/#log`);
    const scorer = page.locator("tickgate-scorer");
    const drop = async (files) => {
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      await scorer.locator(".drop").dispatchEvent("drop", { dataTransfer });
    };
    const result = async () => {
      await scorer.locator(".tiles").waitFor();
      return scorer.evaluate((element) => element.result);
    };
    return { page, requests, scorer, drop, result };
  }

  test("it gives Node's result from a Web Worker, with progress, and sends nothing", async () => {
    const { page, requests, scorer, drop, result } = await openScorer();
    const log = readFileSync(EXAMPLE_LOG, "utf8");
    const gate = await createGate(JSON.parse(readFileSync(EXAMPLE_CONFIG, "utf8")));
    const expected = await gate.score(log, { name: "events.csv", hashInputs: true });
    await page.evaluate('addEventListener("tickgate-progress", ({ detail }) => (window.progress = detail))');
    const worker = page.waitForEvent("worker");
    await drop({ "events.csv": log });
    await worker;
    expect(await result()).toEqual(expected);
    expect(await page.evaluate("window.progress")).toMatchObject({ totalBytes: Buffer.byteLength(log) });
    expect(requests.filter((request) => request.method() !== "GET" || request.url().includes("/v1/"))).toEqual([]);

    const download = page.waitForEvent("download");
    await scorer.getByRole("button", { name: "Save the result (JSON)" }).click();
    expect(JSON.parse(readFileSync(await (await download).path(), "utf8"))).toEqual(expected);
  });
});
