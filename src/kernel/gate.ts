import type { Catalog } from "../catalog/terms.js";
import type { Engine } from "../gate/engine.js";
import { gateOn } from "../gate/gate.js";
import type { Gate } from "../gate/types.js";
import { exactPriceMath } from "../prices/price-math.js";
import { Checker } from "./checker.js";
import { KernelLedger } from "./live-ledger.js";

/**
 * A gate on a compiled kernel. Its checks, each of its monitors and each run of `score` get an instance of their own.
 * `scoringModule` is for a runtime whose first module leaves out the log scanners.
 */
export function createKernelGate(
  module: WebAssembly.Module,
  catalog: Catalog,
  scoringModule = async (): Promise<WebAssembly.Module> => module,
): Gate {
  let checker = new Checker(module, catalog);
  const engine: Engine = {
    math: exactPriceMath,
    check(order, language) {
      if (checker.isFull) checker = new Checker(module, catalog);
      return checker.check(order, language);
    },
    ledger: (riskLimitOf) => new KernelLedger(module, catalog, riskLimitOf),
    async scorer(run) {
      const { KernelScorer } = await import("./scorer.js");
      return new KernelScorer(await scoringModule(), run);
    },
  };
  return gateOn(engine, catalog);
}
