import type { Engine } from "../engine/contract.js";
import { KernelLedger } from "../engine/wasm/live-ledger.js";
import { LiveMarket } from "../rules/catalog/live-market.js";
import type { Catalog } from "../rules/catalog/types.js";
import { gateOn } from "./gate.js";
import { kernelChecks } from "./kernel-checks.js";
import type { Gate } from "./types.js";

/**
 * A gate on a compiled kernel. Its checks, each of its monitors and each run of `score` get an instance of their own.
 * `scoringModule` is for a runtime whose first module leaves out the log scanners.
 */
export function createKernelGate(
  module: WebAssembly.Module,
  configured: Catalog,
  venueClassOf: Engine["venueClassOf"],
  scoringModule = async (): Promise<WebAssembly.Module> => module,
): Gate {
  const market = new LiveMarket(configured);
  const { catalog } = market;
  const engine: Engine = {
    ...kernelChecks(module, catalog),
    venueClassOf,
    ledger: (riskLimitOf) => new KernelLedger(module, catalog, riskLimitOf),
    async scorer(run) {
      const { KernelScorer } = await import("../engine/wasm/scorer.js");
      return new KernelScorer(await scoringModule(), run);
    },
  };
  return gateOn(engine, market);
}
