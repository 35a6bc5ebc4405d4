import { expect, onTestFinished, test } from "vitest";
import { describeInChromium, serveFolder } from "../../support/browser.js";
import { startServe } from "../../support/serve.js";
import { ROOT } from "../../support/workerd.js";

describeInChromium("the pages that hold the ticket", (open) => {
  test("the page follows the browser's language and the dark theme", async () => {
    const server = await startServe();
    onTestFinished(server.close);
    const { page } = await open(server.url, { locale: "hu-HU", colorScheme: "dark" });
    const form = page.getByRole("form", { name: "Ajánlatbevitel" });
    expect(await form.evaluate((card) => getComputedStyle(card).backgroundColor)).toBe("rgb(23, 27, 34)");
  });

  test("the page asks for the server's token", async () => {
    const guarded = await startServe([], { TICKGATE_TOKEN: "s3cret" });
    onTestFinished(guarded.close);
    const { page } = await open(guarded.url);
    await page.getByLabel("Access token").fill("wrong");
    await page.keyboard.press("Enter");
    await page.getByText("The token is not valid.").waitFor();
    await page.getByLabel("Access token").fill("s3cret");
    await page.keyboard.press("Enter");
    expect(await page.getByRole("combobox", { name: "Instrument" }).inputValue()).toBe("");
  });

  test("the example embeds it in a broker's colours, and it follows the clock", async () => {
    const files = await serveFolder(ROOT);
    onTestFinished(files.close);
    const { page } = await open(`${files.url}/blank`);
    await page.clock.install({ time: new Date("2025-06-02T08:10:00+02:00") });
    await page.goto(`${files.url}/examples/ticket/index.html`);
    await page.getByLabel("Price", { exact: true }).fill("27000");
    await page.getByLabel("Quantity", { exact: true }).fill("2000");
    await page.getByRole("heading", { name: "Closed" }).waitFor();
    await page.clock.fastForward("02:00:00");
    await page.getByRole("heading", { name: "Continuous trading" }).waitFor();
    // The trader's limit of 50 000 000 HUF buys 1 851 shares at 27 000.
    await page.getByRole("button", { name: /1\s851/ }).click();
    const submit = page.getByRole("button", { name: "Send to the exchange" });
    const colour = await submit.evaluate((button) => getComputedStyle(button).backgroundColor);
    await submit.click();
    expect(await page.locator("output").textContent()).toContain('"qty":"1851"');
    expect(colour).toBe("rgb(11, 107, 99)");
  });
});
