// Takes docs/ticket.png from the built package.
import { launchChromium } from "./browser.js";
import { EXAMPLE_CONFIG, startServe } from "./serve.js";

const server = await startServe(["--config", EXAMPLE_CONFIG]);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 920, height: 900 }, deviceScaleFactor: 1.5 });
  await page.goto(`${server.url}/?lang=en&instrument=OTP&time=2025-06-02T10:00`);
  const ticket = page.locator("tickgate-ticket");
  await ticket.evaluate((element) =>
    element.update({ price: "27063", qty: "100", capacity: "agent", clientId: "1024" }),
  );
  await ticket.screenshot({ path: "docs/ticket.png" });
} finally {
  await browser.close();
  await server.close();
}
