import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { kernelModule } from "../../bindings/node/kernel-module.js";
import { Run } from "../../src/engine/index.js";
import { EXPIRY_BUCKET, MEMBER_INSTRUMENT } from "../../src/engine/wasm/records.js";
import { KernelScorer } from "../../src/engine/wasm/scorer.js";
import { createCatalog } from "../../src/rules/index.js";
import { checkedModule } from "../support/checked-kernel.js";

const entry = (orderId) => ({
  time: "2025-06-02T10:00:00",
  member: "M1",
  instrument: "OTP",
  event: "new",
  orderId,
  side: "buy",
  price: "27000",
  qty: 1,
});

/** Enters an order, lets `spoil` write to the record of its member and instrument, and gives the step that enters another. */
function afterDamage(module, spoil) {
  const scorer = new KernelScorer(module, new Run(createCatalog(), {}));
  scorer.event(entry("A"), 1);
  spoil(scorer.kernel, scorer.kernel.calls.memberInstrumentOf(scorer.ledger.encoder.scopeOf("M1", "OTP", 1)));
  return () => scorer.event(entry("B"), 2);
}

const miscount = (kernel, pair) => kernel.setU32(kernel.u32(pair + MEMBER_INSTRUMENT.today) + EXPIRY_BUCKET.size, 7);
const misvalue = (kernel, pair) => kernel.setU32(pair + MEMBER_INSTRUMENT.openBuy, 1);

test("the checked kernel names the invariant that is broken", () => {
  expect(afterDamage(checkedModule, () => {})).not.toThrow();
  expect(afterDamage(checkedModule, miscount)).toThrow("an expiry bucket has miscounted its slots");
  expect(afterDamage(checkedModule, misvalue)).toThrow("an open value is not the sum of the orders' reservations");
});

test("the shipped kernel has neither the assertions nor their texts", () => {
  expect(afterDamage(kernelModule(), miscount)).not.toThrow();
  const text = Buffer.from("miscounted", "utf16le");
  expect(readFileSync("assembly/generated/checked.wasm").includes(text)).toBe(true);
  expect(readFileSync("dist/kernel.wasm").includes(text)).toBe(false);
});
