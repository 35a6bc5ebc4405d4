import { readFileSync } from "node:fs";
import { createGate } from "tickgate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeInChromium } from "../../support/browser.js";
import { EXAMPLE_CONFIG, EXAMPLE_LOG, type Running, startServe } from "../../support/serve.js";

const HEADER = "time,member,instrument,event,order_id,side,price,qty\n";
const row = (member, event, id, qty = "") => `2025-06-02T10:00:00,${member},OTP,${event},${id},buy,27000,${qty}\n`;

describeInChromium("scoring a dropped log", (open) => {
  let server: Running;
  beforeAll(async () => {
    server = await startServe(["--config", EXAMPLE_CONFIG]);
  });
  afterAll(() => server.close());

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
    const expected = await gate.score(log, { name: "events.csv" });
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

  test("a breach leads the table, and a member's name stays text", async () => {
    const { scorer, drop, result } = await openScorer();
    // With no trade, 20 001 orders pass and 20 002 breach.
    const orders = (member, count) => Array.from({ length: count }, (_, id) => row(member, "new", id, 1)).join("");
    await drop({ "day.csv": HEADER + orders("A", 20_001) + orders("<b>B</b>", 20_002) });
    await result();
    const rows = await scorer.locator("tbody tr").allTextContents();
    expect(rows[0]).toMatch(/<b>B<\/b>OTP100\.1%.*Day 1: recorded$/);
    expect(rows[1]).toMatch(/AOTP100\.0%.*20\s000$/);
  });

  test("several files are read in the order of their names", async () => {
    const { drop, result } = await openScorer();
    await drop({ "part-10.csv": HEADER + row("A", "cancel", 1), "part-9.csv": HEADER + row("A", "new", 1, 7) });
    expect((await result()).otr).toMatchObject([{ orderVolume: "14" }]);
  });

  test("a bad row is named, and skipping it is said aloud", async () => {
    const { scorer, result } = await openScorer();
    const buffer = Buffer.from(HEADER + row("A", "new", 1, 7) + row("A", "vanish", 1));
    await scorer.locator("[type=file]").setInputFiles({ name: "bad.csv", mimeType: "text/csv", buffer });
    expect(await scorer.locator(".note.reject").textContent()).toContain("bad.csv, line 3, column event");
    await scorer.getByLabel("Skip unreadable rows").check();
    expect(await result()).toMatchObject({ events: 1, skippedRows: 1 });
    expect(await scorer.locator(".note.warn").textContent()).toContain("skipped: 1");
  });

  test("a run can be cancelled, and a newer one replaces an older", async () => {
    const { scorer } = await openScorer();
    const logs = ["A", "B"].map((member) => HEADER + row(member, "new", 1, 7));
    const members = await scorer.evaluate(async (element, texts) => {
      const [first, second] = texts.map((text) => [new File([text], "log.csv")]);
      const cancelled = element.score(first);
      element.shadowRoot.querySelector(".status button").click();
      const results = [await cancelled, ...(await Promise.all([element.score(first), element.score(second)]))];
      return [...results, element.result].map((result) => result?.otr[0].member);
    }, logs);
    expect(members).toEqual([undefined, undefined, "B", "B"]);
  });
});
