import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInChromium, serveFolder } from "../../support/browser.js";
import { EXAMPLE_CONFIG, type Running, startServe } from "../../support/serve.js";
import { ROOT } from "../../support/workerd.js";

describeInChromium("the order ticket", (open) => {
  let server: Running;
  beforeAll(async () => {
    server = await startServe(["--config", EXAMPLE_CONFIG]);
  });
  afterAll(() => server.close());

  async function openTicket(query = "instrument=OTP", options = {}) {
    const { page } = await open(`${server.url}/?time=2025-06-02T10:00:00&${query}`, options);
    const ticket = page.locator("tickgate-ticket");
    await ticket.locator("form").waitFor();
    await ticket.evaluate((element) => {
      window.submitted = [];
      element.addEventListener("tickgate-submit", ({ detail }) => window.submitted.push(detail.order));
    });
    const field = (label) => ticket.getByLabel(label, { exact: true });
    return {
      page,
      ticket,
      field,
      order: () => ticket.evaluate((element) => element.order),
      verdict: () => ticket.getByRole("status").textContent(),
      submitted: () => page.evaluate("window.submitted"),
      choices: (label) =>
        field(label)
          .locator("option:enabled")
          .evaluateAll((all) => all.map(({ value }) => value)),
      /** The codes of the findings that describe a field to a screen reader. */
      codesAt: async (label) =>
        ticket
          .locator(`#${await field(label).getAttribute("aria-describedby")} [data-code]`)
          .evaluateAll((all) => all.map(({ dataset }) => dataset.code)),
    };
  }

  test("an order is filled in and submitted by keyboard alone", async () => {
    const { page, ticket, field, verdict, submitted } = await openTicket("");
    expect(await verdict()).toBe("Fill in the order");
    expect(await ticket.locator(".note.reject").count()).toBe(0);
    await field("Instrument").first().pressSequentially("ot");
    expect(await ticket.getByRole("option", { selected: true }).first().textContent()).toMatch(/^OT/);
    await page.keyboard.type("p");
    for (const key of ["Enter", "Tab", "ArrowRight", "Tab", "Tab", "ArrowUp", "ArrowUp", "Tab"]) {
      await page.keyboard.press(key);
    }
    await page.keyboard.type("100");
    expect(await verdict()).toBe("No objection");
    expect(await ticket.locator(".market").textContent()).toMatch(
      /Continuous trading.*26\s190 – 27\s810.*2\s701\s000 HUF/,
    );
    await page.keyboard.press("Enter");
    const order = { instrument: "OTP", side: "sell", type: "limit", tif: "day", price: "27010", qty: "100" };
    expect(await submitted()).toEqual([{ ...order, time: "2025-06-02T10:00:00" }]);
  });

  test("a price off its tick is held back, and changes only on a click", async () => {
    const { ticket, field, codesAt, submitted, verdict } = await openTicket();
    await field("Price").fill("27063");
    await field("Quantity").fill("10");
    await ticket.getByRole("button", { name: "Submit order" }).click();
    expect([await field("Price").inputValue(), await codesAt("Price")]).toEqual(["27063", ["PRICE_OFF_TICK"]]);
    expect(await field("Price").getAttribute("aria-invalid")).toBe("true");
    expect(await field("Price").evaluate((input) => input.matches(":focus"))).toBe(true);
    expect([await submitted(), await verdict()]).toEqual([[], "Would be rejected"]);
    await ticket.getByRole("button", { name: "Use 27 070" }).click();
    expect([await field("Price").inputValue(), await verdict()]).toEqual(["27070", "No objection"]);
  });

  test("arrow keys step across a tick boundary, and the price is drawn outside its corridors", async () => {
    const { ticket, field } = await openTicket();
    const after = async (key) => {
      await field("Price").press(key);
      return field("Price").inputValue();
    };
    // OTP moves by 5 below 20 000, and by 10 from there.
    await field("Price").fill("19995");
    expect([await after("ArrowUp"), await after("ArrowUp"), await after("PageDown")]).toEqual([
      "20000",
      "20010",
      "19955",
    ]);
    expect(await ticket.locator(".marker.warn").count()).toBe(3);
    await field("Price").fill("27810");
    expect(await ticket.locator(".marker.warn").count()).toBe(0);
    await after("ArrowUp");
    expect(await ticket.locator(".marker.warn").count()).toBe(1);
  });

  test("it offers what the instrument allows, and never drops a choice unasked", async () => {
    const { ticket, field, choices, codesAt, order } = await openTicket();
    expect(await choices("Type")).toEqual(expect.arrayContaining(["iceberg", "lis"]));
    await field("Type").selectOption("lis");
    await ticket.evaluate((element) => element.update({ instrument: "SAP" }));
    expect(await choices("Type")).not.toContain("lis");
    expect([(await order()).type, await codesAt("Type")]).toEqual(["lis", ["ORDER_TYPE_NOT_ALLOWED"]]);
  });

  test("a field that the type does not use leaves the order", async () => {
    const { field, order } = await openTicket();
    await field("Type").selectOption("iceberg");
    await field("Price").fill("27000");
    await field("Peak quantity").fill("100");
    await field("Type").selectOption("market");
    expect(Object.keys(await order())).toEqual(["instrument", "side", "type", "tif", "time"]);
  });

  test("audit-trail fields are checked, also while folded away", async () => {
    const { ticket, field, codesAt, order } = await openTicket();
    await ticket.getByText("Audit trail", { exact: true }).click();
    await field("Capacity").selectOption("agent");
    expect(await codesAt("Client id")).toEqual(["CLIENT_ID_MISSING"]);
    await field("Client id").fill("18446744073709551615");
    expect([(await order()).clientId, await codesAt("Client id")]).toEqual(["18446744073709551615", []]);
    await field("Client id").fill("5");
    await ticket.getByText("Audit trail", { exact: true }).click();
    await ticket.locator(".outcome [data-code=CLIENT_ID_INVALID]").waitFor();
  });

  test("Hungarian takes decimal commas, and a change of language keeps the value", async () => {
    const { page, ticket, field, order } = await openTicket("instrument=DEMO2029", { locale: "hu-HU" });
    await field("Ár").fill("98,125");
    await field("Ár").press("ArrowUp");
    expect([await field("Ár").inputValue(), (await order()).price]).toEqual(["98,1251", "98.1251"]);
    await page.getByRole("button", { name: "English" }).click();
    expect(await field("Price").inputValue()).toBe("98.1251");
    await field("Price").fill("98,125");
    expect(await ticket.evaluate(({ order, result }) => [order.price, result])).toEqual([undefined, undefined]);
    expect(await ticket.locator("#price-remarks").textContent()).toContain("could group thousands");
  });

  test("an unreadable limit does not turn a stop-limit order into a stop order", async () => {
    const { ticket, field, submitted } = await openTicket();
    await ticket.evaluate((element) => element.update({ type: "stop", stopPrice: "27000", qty: "1", price: "27o00" }));
    await field("Quantity").press("Enter");
    expect(await submitted()).toEqual([]);
  });

  test("reference prices do not carry over to another instrument", async () => {
    const { ticket, order } = await openTicket();
    await ticket.evaluate((element) => element.update({ lastPrice: "27500" }));
    await ticket.getByRole("combobox", { name: "Instrument" }).fill("MOL");
    expect((await order()).lastPrice).toBeUndefined();
    await ticket.evaluate((element) => element.update({ auctionPrice: "3100", phase: "VOLA" }));
    await ticket.evaluate((element) => element.update({ lastPrice: "16", instrument: "NUTEX" }));
    const { lastPrice, auctionPrice, phase } = await order();
    expect([lastPrice, auctionPrice, phase]).toEqual(["16", undefined, undefined]);
  });

  test("it takes the page's own gate and monitor", async () => {
    const { page, ticket, verdict } = await openTicket();
    await page.evaluate(`import("/reference.js").then(async ({ createGate }) => {
      const gate = await createGate({ riskLimits: [{ member: "M1", instrument: "OTP", buy: "27000" }] });
      const ticket = document.querySelector("tickgate-ticket");
      await Object.assign(ticket, { gate, monitor: gate.monitor({ member: "M1" }) }).ready;
      ticket.update({ price: "27000", qty: "1" });
    })`);
    expect(await verdict()).toBe("No objection");
    await ticket.evaluate((element) => element.update({ qty: "2" }));
    expect(await ticket.locator("[data-code=RISK_LIMIT_EXCEEDED]").count()).toBe(1);
  });

  test("text stays text, and a faulty configuration takes the fields away", async () => {
    const { ticket } = await openTicket(`instrument=${encodeURIComponent("<img src=x>")}`);
    expect(await ticket.locator("[data-code=UNKNOWN_INSTRUMENT]").textContent()).toContain("<img src=x>");
    await ticket.evaluate((element) => Object.assign(element, { config: { prises: [] } }).ready);
    expect(await ticket.getByRole("alert").textContent()).toContain("prises");
    expect(await ticket.locator("img, input").count()).toBe(0);
  });

  test("it fits a narrow phone, and follows the dark theme", async () => {
    const options = { viewport: { width: 320, height: 640 }, colorScheme: "dark" };
    const { page, ticket, field } = await openTicket("instrument=OTP&lang=hu", options);
    await field("Ár").fill("92233720368,5477");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
    const background = await ticket.locator("form").evaluate((form) => getComputedStyle(form).backgroundColor);
    expect(background).toBe("rgb(23, 27, 34)");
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
    await submit.click();
    expect(await page.locator("output").textContent()).toContain('"qty":"1851"');
    expect(await submit.evaluate((button) => getComputedStyle(button).backgroundColor)).toBe("rgb(11, 107, 99)");
  });
});
