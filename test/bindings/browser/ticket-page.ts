import { waitFor } from "../../support/browsers.js";

/** Opens the ticket of `tickgate serve` in trading hours, and gives what a user and a page can do with it. */
export async function openTicket(open, url, query = "instrument=OTP&lang=en", viewport = undefined) {
  const page = await open(`${url}/?time=2025-06-02T10:00:00&${query}`, viewport);
  const inside = (selector) => `tickgate-ticket >>> ${selector}`;
  await waitFor(page, inside("form"));
  const run = (action, ...values) => page.$eval("tickgate-ticket", action, ...values);
  await run((ticket) => {
    window.submitted = [];
    ticket.addEventListener("tickgate-submit", ({ detail }) => window.submitted.push(detail.order));
  });
  const read = (selector, property) =>
    run((ticket, s, p) => Array.from(ticket.shadowRoot.querySelectorAll(s), (each) => each[p]), selector, property);
  const text = async (selector) => (await read(selector, "textContent")).join("|").replace(/\s/g, " ");
  return {
    page,
    run,
    read,
    text,
    value: async (field) => (await read(`#${field}`, "value"))[0],
    verdict: () => text("[role=status]"),
    order: () => run((ticket) => ticket.order),
    submitted: () => page.evaluate("window.submitted"),
    update: (fields) => run((ticket, given) => ticket.update(given), fields),
    click: (selector, options) => page.click(inside(selector), options),
    select: (field, value) => page.select(inside(`#${field}`), value),
    focused: () => run(({ shadowRoot }) => shadowRoot.activeElement?.id || shadowRoot.activeElement?.className),
    codes: (place = "form") =>
      run(
        (ticket, s) => Array.from(ticket.shadowRoot.querySelectorAll(s), (e) => e.dataset.code),
        `${place} [data-code]`,
      ),
    /** Types over what the field holds. */
    async type(field, typed) {
      await run(({ shadowRoot }, id) => {
        shadowRoot.getElementById(id).focus();
        shadowRoot.getElementById(id).select();
      }, field);
      await page.keyboard.type(typed);
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async hold(key) {
      for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down(key);
      await page.keyboard.up(key);
    },
  };
}
