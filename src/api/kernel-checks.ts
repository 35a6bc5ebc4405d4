import { Checker } from "../engine/wasm/checker.js";
import { exactPriceMath } from "../model/price-math.js";
import { type LiveCatalog, LiveMarket } from "../rules/catalog/live-market.js";
import type { Catalog } from "../rules/catalog/types.js";
import { type CheckEngine, checkGateOn } from "./check-gate.js";
import type { CheckGate } from "./types.js";

export function kernelChecks(module: WebAssembly.Module, catalog: LiveCatalog): CheckEngine {
  let checker = new Checker(module, catalog);
  return {
    math: exactPriceMath,
    check(order, language) {
      if (checker.isSpent) checker = new Checker(module, catalog);
      return checker.check(order, language);
    },
  };
}

/** A gate that only checks, on a kernel that needs no ledger. */
export function createKernelCheckGate(module: WebAssembly.Module, configured: Catalog): CheckGate {
  const market = new LiveMarket(configured);
  return checkGateOn(kernelChecks(module, market.catalog), market);
}
