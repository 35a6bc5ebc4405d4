import { expect, test } from "vitest";
import { at, entry, rejectsOf } from "../../support/events.js";
import { edges, ORDER, onBothEngines } from "./support.js";

// OTP's dynamic corridor is 3 %: 26 190 to 27 810 around 27 000.
const OUTSIDE = ["OUTSIDE_DYNAMIC_CORRIDOR", "PRICE_NOT_REASONABLE"];
const ASKED = { priceCheck: true, lastPrice: "27000" };

edges("the price reasonability check", { base: ASKED }, [
  [{ price: "27810" }],
  [{ price: "27820" }, ...OUTSIDE],
  [{ side: "sell", price: "26190" }],
  [{ side: "sell", price: "26180" }, ...OUTSIDE],
  [{ price: "26180" }, "PASSIVE_OUTSIDE_CORRIDOR"],
  [{ price: "27820", priceCheck: false }, "OUTSIDE_DYNAMIC_CORRIDOR"],
  [{ price: "27820", priceCheck: undefined }, "OUTSIDE_DYNAMIC_CORRIDOR"],
  [{ price: "27820", lastPrice: undefined }],
  [{ auctionPrice: "25000" }, "OUTSIDE_STATIC_CORRIDOR"],
  [{ type: "quote", price: "27820", askPrice: "27830" }, ...OUTSIDE, "PASSIVE_OUTSIDE_CORRIDOR"],
  [{ type: "stop", stopPrice: "27820", price: "27820" }],
]);

onBothEngines("priceCheck", {}, (gate) => {
  test("its finding rejects, and gives the nearest price that passes", () => {
    const { verdict, findings } = gate().check({ ...ORDER, ...ASKED, price: "27820" });
    expect(verdict).toBe("reject");
    expect(findings.find(({ code }) => code === OUTSIDE[1])).toMatchObject({ limit: "27810", below: "27810" });
  });

  test("it is a column", async () => {
    const rows = ["yes", "1", "no", ""].map((flag) => `2025-06-02T10:00,M1,OTP,new,buy,27820,1,27000,${flag}\n`);
    const heading = "time,member,instrument,event,side,price,qty,last_price,price_check\n";
    expect(rejectsOf(await gate().score(heading + rows.join("")))).toEqual({ PRICE_NOT_REASONABLE: 2 });
  });

  test("a modification keeps it unless it says otherwise, also in a saved monitor", () => {
    const first = gate().monitor();
    first.apply(entry(ASKED));
    const monitor = gate().monitor({ state: first.save() });
    const verdictOf = (priceCheck) => monitor.check(at("modify", { price: "27820", priceCheck })).verdict;
    expect([verdictOf(undefined), verdictOf(false)]).toEqual(["reject", "warn"]);
  });
});
