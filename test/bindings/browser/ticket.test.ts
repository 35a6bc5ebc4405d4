import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { accessibilityFaults, describeInBrowsers } from "../../support/browsers.js";
import { EXAMPLE_CONFIG, type Running, startServe } from "../../support/serve.js";
import { openTicket } from "./ticket-page.js";

const PHONE = { width: 320, height: 640 };
const GOOD = { price: "27000", qty: "10" };
/** OTP's last price is 27 000, and its dynamic corridor of 3 % ends at 27 810. */
const WARNED = { price: "27900", qty: "10" };

let server: Running;
beforeAll(async () => {
  server = await startServe(["--config", EXAMPLE_CONFIG]);
});
afterAll(() => server.close());

describeInBrowsers("the order ticket", (open) => {
  const start = (query, viewport) => openTicket(open, server.url, query, viewport);

  describe("input", () => {
    test("an order is filled in and submitted by keyboard alone", async () => {
      const { page, type, press, text, verdict, submitted } = await start("lang=en");
      expect([await verdict(), await text(".note.reject")]).toEqual(["Fill in the order", ""]);
      await type("instrument", "ot");
      expect(await text("[aria-selected=true]")).toMatch(/^OT/);
      await press("p", "Enter", "Tab", "ArrowRight", "Tab", "Tab", "ArrowUp", "ArrowUp", "Tab");
      await page.keyboard.type("100");
      expect(await verdict()).toBe("No objection");
      expect(await text(".market")).toMatch(/Continuous trading.*26 190 – 27 810.*2 701 000 HUF/);
      await press("Enter");
      const order = { instrument: "OTP", side: "sell", type: "limit", tif: "day", price: "27010", qty: "100" };
      expect(await submitted()).toEqual([{ ...order, time: "2025-06-02T10:00:00" }]);
    });

    test("a price off its tick is held back, and changes only on a click", async () => {
      const { type, click, value, codes, read, focused, submitted, verdict } = await start();
      await type("price", "27063");
      await type("qty", "10");
      await click(".submit");
      expect([await value("price"), await codes("#price-remarks")]).toEqual(["27063", ["PRICE_OFF_TICK"]]);
      expect([await read("#price", "ariaInvalid"), await focused()]).toEqual([["true"], "price"]);
      expect([await submitted(), await verdict()]).toEqual([[], "Would be rejected"]);
      await click(".hint + .hint");
      expect([await value("price"), await verdict()]).toEqual(["27070", "No objection"]);
    });

    test("arrow keys step across a tick boundary, and the price is drawn outside its corridors", async () => {
      const { type, press, value, read } = await start();
      const after = (key) => press(key).then(() => value("price"));
      const outside = async () => (await read(".marker.warn", "id")).length;
      // OTP moves by 5 below 20 000, and by 10 from there.
      await type("price", "19995");
      const steps = [await after("ArrowUp"), await after("ArrowUp"), await after("PageDown")];
      expect([steps, await outside()]).toEqual([["20000", "20010", "19955"], 3]);
      await type("price", "27810");
      expect(await outside()).toBe(0);
      await after("ArrowUp");
      expect(await outside()).toBe(1);
    });

    test("it offers what the instrument allows, and never drops a choice unasked", async () => {
      const { read, select, update, codes, order } = await start();
      expect(await read("#type :enabled", "value")).toEqual(expect.arrayContaining(["iceberg", "lis"]));
      await select("type", "lis");
      await update({ instrument: "SAP" });
      expect(await read("#type :enabled", "value")).not.toContain("lis");
      expect([(await order()).type, await codes("#type-remarks")]).toEqual(["lis", ["ORDER_TYPE_NOT_ALLOWED"]]);
    });

    test("a field that the type does not use leaves the order", async () => {
      const { select, update, order } = await start();
      await update({ type: "iceberg", price: "27000", peakQty: "100" });
      await select("type", "market");
      expect(Object.keys(await order())).toEqual(["instrument", "side", "type", "tif", "time"]);
    });

    test("audit-trail fields are checked, also while folded away", async () => {
      const { click, select, type, codes, order } = await start();
      await click("summary");
      await select("capacity", "agent");
      expect(await codes("#clientId-remarks")).toEqual(["CLIENT_ID_MISSING"]);
      await type("clientId", "18446744073709551615");
      expect([(await order()).clientId, await codes("#clientId-remarks")]).toEqual(["18446744073709551615", []]);
      await type("clientId", "5");
      await click("summary");
      expect(await codes(".outcome")).toContain("CLIENT_ID_INVALID");
    });

    test("Hungarian takes decimal commas, and a change of language keeps the value", async () => {
      const { page, type, press, value, text, order, run } = await start("instrument=DEMO2029&lang=hu");
      await type("price", "98,125");
      await press("ArrowUp");
      expect([await value("price"), (await order()).price]).toEqual(["98,1251", "98.1251"]);
      await page.click("#language");
      expect(await value("price")).toBe("98.1251");
      await type("price", "98,125");
      expect(await run(({ order, result }) => "price" in order || result !== undefined)).toBe(false);
      expect(await text("#price-remarks")).toContain("could group thousands");
    });

    test("an unreadable limit does not turn a stop-limit order into a stop order", async () => {
      const { update, click, submitted } = await start();
      await update({ type: "stop", stopPrice: "27000", qty: "1", price: "27o00" });
      await click(".submit");
      expect(await submitted()).toEqual([]);
    });

    test("text stays text, and a faulty configuration takes the fields away", async () => {
      const { text, run, read } = await start(`lang=en&instrument=${encodeURIComponent("<img src=x>")}`);
      expect(await text("[data-code=UNKNOWN_INSTRUMENT]")).toContain("<img src=x>");
      await run((ticket) => Object.assign(ticket, { config: { prises: [] } }).ready);
      expect(await text("[role=alert]")).toContain("prises");
      expect(await read("img, input", "id")).toEqual([]);
    });
  });

  describe("submitting", () => {
    test("a double click or a held Enter sends one order, until a field changes or the page resets", async () => {
      const { page, update, click, type, hold, run, verdict, submitted } = await start();
      const sent = async () => (await submitted()).map(({ qty }) => qty);
      await update(GOOD);
      await click(".submit", { count: 2 });
      expect([await sent(), await verdict()]).toEqual([["10"], "Order sent"]);
      // A new market price, the same values again and another language change no field of the order.
      await update({ ...GOOD, lastPrice: "27010" });
      await page.click("#language");
      await click(".submit");
      await type("qty", "2");
      await hold("Enter");
      expect(await sent()).toEqual(["10", "2"]);
      await run((ticket) => ticket.reset());
      await click(".submit");
      await update({ qty: "3" });
      await click(".submit");
      expect(await sent()).toEqual(["10", "2", "2", "3"]);
    });

    test("that also holds for a page that resets the ticket at once", async () => {
      const { update, click, type, hold, run, submitted } = await start();
      await run((ticket) => ticket.addEventListener("tickgate-submit", () => ticket.reset()));
      await update(GOOD);
      await click(".submit", { count: 2 });
      await type("qty", "2");
      await hold("Enter");
      expect((await submitted()).map(({ qty }) => qty)).toEqual(["10", "2"]);
    });

    test("a warning takes a second step that names it, and no repeat of the first one passes", async () => {
      const { update, click, type, hold, press, text, submitted } = await start();
      await update(WARNED);
      await click(".submit", { count: 2 });
      await click(".submit");
      await type("qty", "5");
      await hold("Enter");
      await press("Enter");
      expect(await submitted()).toEqual([]);
      expect(await text(".confirmation:not([hidden])")).toMatch(/dynamic corridor.*27 810/);
      await press("Tab");
      await hold("Enter");
      expect(await submitted()).toMatchObject([{ price: "27900", qty: "5" }]);
    });

    test("the confirmation is withdrawn by an edit, by Escape and by another warning", async () => {
      const { update, click, type, press, read, submitted } = await start();
      const asksAfter = async (action) => {
        await click(".submit");
        await action();
        return !(await read(".confirmation", "hidden"))[0];
      };
      await update(WARNED);
      expect(await asksAfter(() => type("qty", "9"))).toBe(false);
      expect(await asksAfter(() => press("Escape"))).toBe(false);
      expect(await asksAfter(() => update({ auctionPrice: "20000" }))).toBe(false);
      expect(await asksAfter(() => update({ auctionPrice: "20010" }))).toBe(true);
      await click(".confirm", { count: 2 });
      expect(await submitted()).toHaveLength(1);
    });
  });

  describe("a change of instrument", () => {
    const PRICES = { type: "oco", price: "27060", stopPrice: "27500", lastPrice: "27000", auctionPrice: "26900" };
    const pricesOf = (order) => Object.keys(order).filter((name) => /price|phase/i.test(name));

    test("clears every price, whoever makes it", async () => {
      const { update, type, order, run } = await start();
      const changes = [
        () => type("instrument", "MOL"),
        () => update({ instrument: "MOL" }),
        () => run((ticket) => ticket.setAttribute("instrument", "MOL")),
      ];
      for (const change of changes) {
        await update({ instrument: "OTP", ...PRICES, phase: "VOLA", qty: "7" });
        await change();
        expect([pricesOf(await order()), (await order()).qty]).toEqual([[], "7"]);
      }
    });

    test("is not another name of the same instrument, or the first one chosen", async () => {
      const { update, type, order } = await start("lang=en");
      await type("price", "27060");
      await type("instrument", "otp");
      await update({ instrument: "HU0000061726", lastPrice: "27010" });
      expect(await order()).toMatchObject({ instrument: "otp", price: "27060", lastPrice: "27010" });
    });

    test("a late price for the instrument before is dropped", async () => {
      const { update, type, order } = await start();
      await type("instrument", "MOL");
      await type("price", "3000");
      await update({ instrument: "OTP", lastPrice: "27060" });
      expect([(await order()).instrument, pricesOf(await order())]).toEqual(["MOL", ["price"]]);
      await update({ instrument: "MOL", lastPrice: "3002" });
      expect(await order()).toMatchObject({ price: "3000", lastPrice: "3002" });
    });

    test("a page can still change the instrument together with its prices, and back", async () => {
      const { update, order } = await start();
      await update({ lastPrice: "16", instrument: "NUTEX" });
      expect(await order()).toMatchObject({ instrument: "NUTEX", lastPrice: "16" });
      await update({ lastPrice: "27010", instrument: "OTP" });
      expect(await order()).toMatchObject({ instrument: "OTP", lastPrice: "27010" });
    });
  });

  describe("fields that the page controls", () => {
    const setAttribute = (ticket, name, value) => ticket.setAttribute(name, value);

    test("a locked field takes no key, button or hint, and the page can still set it", async () => {
      const { run, update, click, type, press, order, read, text, verdict } = await start();
      await run(setAttribute, "locked", "time lastPrice auctionPrice clientId price side tif instrument");
      await update({ price: "27063", qty: "1", capacity: "agent", clientId: "5", lastPrice: "27000" });
      await run(({ shadowRoot }) => {
        for (const section of shadowRoot.querySelectorAll("details")) section.open = true;
      });
      const before = await order();
      for (const field of ["time", "lastPrice", "auctionPrice", "clientId", "price", "instrument"]) {
        await type(field, "11");
        await press("ArrowUp", "Backspace", "Enter");
      }
      await click("#lastPrice + button");
      await click(".sides .sell");
      expect([await order(), await verdict()]).toEqual([before, "Would be rejected"]);
      expect([await text(".hint"), await read("#tif", "disabled")]).toEqual(["", [true]]);
      await update({ price: "27060", clientId: "1024" });
      expect(await verdict()).toBe("No objection");
    });

    test("a hidden field stays in the order and keeps its findings, and an empty section goes", async () => {
      const { run, update, order, codes } = await start();
      await run(setAttribute, "hidden-fields", "time lastPrice auctionPrice clientId");
      await update({ ...GOOD, capacity: "agent", clientId: "5" });
      const shown = await run(({ shadowRoot }) => {
        shadowRoot.querySelector("details").open = true;
        const parts = shadowRoot.querySelectorAll("#capacity, #clientId, details");
        return Array.from(parts, (part) => part.checkVisibility());
      });
      expect(shown).toEqual([true, true, false, false]);
      expect(await order()).toMatchObject({ clientId: "5", time: "2025-06-02T10:00:00" });
      expect(await codes()).toContain("CLIENT_ID_INVALID");
    });

    test("a misspelt name is reported", async () => {
      const { run } = await start();
      const message = await run((ticket) => {
        ticket.setAttribute("locked", "time lastPirce");
        return new Promise((resolve) =>
          addEventListener("tickgate-error", ({ detail }) => resolve(detail.error.message)),
        );
      });
      expect(message).toContain('locked: "lastPirce" is not a field');
    });
  });

  describe("layout", () => {
    test.each([
      ["en", undefined],
      ["hu", PHONE],
    ])("no control moves while one types, and the page needs no side scrolling (%s)", async (lang, viewport) => {
      const { page, run, type } = await start(`lang=${lang}`, viewport);
      await run((ticket) => {
        const controls = ticket.shadowRoot.querySelectorAll(".entry :is(input, select, summary, .submit)");
        const place = (control) => Math.round(control.getBoundingClientRect().top - ticket.getBoundingClientRect().top);
        const record = () => window.layouts.add(`${[...controls].filter((each) => each.checkVisibility()).map(place)}`);
        window.layouts = new Set();
        record();
        ticket.addEventListener("tickgate-change", record);
      });
      await type("instrument", "DEMO2029");
      await type("instrument", "OTP");
      await type("price", "27903x");
      await type("qty", "9999999999");
      await type("price", "92233720368,5477");
      expect(await page.evaluate("window.layouts.size")).toBe(1);
      expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
    });

    test.each([
      ["en", "light", undefined],
      ["hu", "dark", PHONE],
    ])("axe-core finds nothing (%s, %s)", async (lang, theme, viewport) => {
      const { page, run, update, click, type } = await start(`instrument=OTP&lang=${lang}`, viewport);
      await run((ticket, name) => {
        ticket.setAttribute("theme", name);
        ticket.setAttribute("locked", "time lastPrice side tif");
        for (const section of ticket.shadowRoot.querySelectorAll("details")) section.open = true;
      }, theme);
      await update(WARNED);
      await click(".submit");
      expect(await accessibilityFaults(page)).toEqual([]);
      await update({ price: "27063" });
      expect(await accessibilityFaults(page)).toEqual([]);
      await type("instrument", "O");
      expect(await accessibilityFaults(page)).toEqual([]);
    });
  });

  describe("live data", () => {
    /** The ticket's own configuration has OTP at 27 000, and the monitor's gate has it at 20 000. */
    async function startWithMonitor(engine = "index") {
      const ticket = await start();
      await ticket.page.evaluate(`import("/${engine}.js").then(async ({ createGate }) => {
        const prices = [{ instrument: "OTP", lastPrice: "20000", auctionPrice: "20000" }];
        window.gate = await createGate({ prices, riskLimits: [{ member: "M1", instrument: "OTP", buy: "1000000" }] });
        window.monitor = gate.monitor({ member: "M1" });
        await Object.assign(document.querySelector("tickgate-ticket"), { monitor }).ready;
      })`);
      await ticket.update({ price: "20000", qty: "10" });
      return ticket;
    }

    test("the verdict and the panel both use the monitor's prices, and follow setPrices at once", async () => {
      const { run, text, verdict } = await startWithMonitor();
      expect([await verdict(), await text(".corridors li")]).toEqual([
        "No objection",
        expect.stringContaining("19 400 – 20 600"),
      ]);
      const atOnce = await run((ticket) => {
        window.gate.setPrices([{ instrument: "OTP", lastPrice: "10000" }]);
        const first = ticket.result.verdict;
        window.gate.setPrices([{ instrument: "OTP", lastPrice: "19000" }]);
        return Promise.resolve().then(() => [first, ticket.shadowRoot.querySelector(".corridors li").textContent]);
      });
      expect(atOnce).toEqual(["warn", expect.stringMatching(/18\s430 – 19\s570/)]);
    });

    test("with no monitor, it follows its own gate", async () => {
      const { run, update } = await start();
      await update(GOOD);
      const verdicts = await run((ticket) => {
        const before = ticket.result.verdict;
        ticket.gate.setPrices([{ instrument: "OTP", lastPrice: "20000" }]);
        return [before, ticket.result.verdict];
      });
      expect(verdicts).toEqual(["accept", "warn"]);
    });

    test("the headroom falls with each order, and a sent order is not judged against itself", async () => {
      const { run, update, click, text, codes, verdict } = await startWithMonitor("reference");
      const headroom = () => text("[part=headroom] dd");
      // With no trade, 20 001 orders and 100 001 × 1 000 pieces fit.
      expect(await headroom()).toBe("1 000 000 HUF|20 001|100 001 000");
      await run((ticket) =>
        ticket.addEventListener("tickgate-submit", ({ detail }) =>
          window.monitor.submit({ ...detail.order, orderId: "1" }),
        ),
      );
      await update({ qty: "30" });
      await click(".submit");
      // The order counts once, and as much again is kept back for its cancel.
      expect([await headroom(), await verdict()]).toEqual(["400 000 HUF|19 999|100 000 940", "Order sent"]);
      expect(await codes()).not.toContain("RISK_LIMIT_EXCEEDED");
      await update({ qty: "21" });
      expect(await codes()).toContain("RISK_LIMIT_EXCEEDED");
    });

    test("a halt shows at once, and holds the order until it is lifted", async () => {
      const { page, click, text, verdict, submitted } = await startWithMonitor();
      await page.evaluate('monitor.halt({ instrument: "OTP" })');
      expect([await verdict(), await text("[part=halt]")]).toEqual(["Trading halted", "Trading halted"]);
      await click(".submit");
      expect(await submitted()).toEqual([]);
      await page.evaluate('monitor.resume({ instrument: "OTP" })');
      expect(await verdict()).toBe("No objection");
    });

    test("the rules' age shows, with a warning after an April revision", async () => {
      const { update, text } = await start();
      await update({ time: "2025-01-02T10:00:00" });
      expect(await text("[part=age]")).toBe("Rules: 550/2013 (356/2024), in force from 2024-12-23 (10 days old).");
      await update({ time: "2026-12-01T10:00:00" });
      expect(await text("[part=age]")).toContain("They may be out of date.");
    });

    test("the price reasonability check turns a corridor's warning into a reject", async () => {
      const { update, click, order, codes } = await start();
      await update(WARNED);
      await click("#priceCheck");
      expect([(await order()).priceCheck, await codes()]).toEqual([
        true,
        expect.arrayContaining(["PRICE_NOT_REASONABLE"]),
      ]);
    });
  });
});
