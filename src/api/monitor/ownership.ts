import type { LiveEvent } from "../../engine/live-event.js";
import { isByAlgorithm, nameIn } from "../../engine/order-controls.js";
import type { Control } from "../../model/controls.js";
import { LIMITS } from "../../model/limits.js";
import type { Order } from "../../model/order.js";
import { isBlank } from "../../model/read-order.js";
import type { Parties } from "../../model/scope.js";
import type { ControlList } from "../../rules/catalog/controls.js";

/** Who is responsible for an order, and so which controls it is under. */
export interface Ownership {
  readonly parties: Parties;
  /** The execution id, whether of an algorithm or of a person. */
  readonly executor: string;
  readonly byAlgorithm: boolean;
  readonly controls: readonly Control[];
}

export function ownership(
  parties: Omit<Parties, "algorithm">,
  executor: string,
  byAlgorithm: boolean,
  controls: ControlList,
): Ownership {
  const { member, trader, client, instrument } = parties;
  const all = { member, trader, algorithm: byAlgorithm ? executor : "", client, instrument };
  return { parties: all, executor, byAlgorithm, controls: controls.covering(all) };
}

/** Finds each event's ownership. An order mostly has that of the one before it in its instrument, and then shares it. */
export class Ownerships {
  readonly #latest = new Map<string, Ownership>();

  constructor(private readonly controls: ControlList) {}

  /** Blank fields are taken from `earlier`. */
  of(input: Order, { member, symbol }: LiveEvent, earlier: Ownership | undefined): Ownership {
    const trader = nameIn("trader", input.trader) || (earlier?.parties.trader ?? "");
    const client = nameIn("clientId", input.clientId) || (earlier?.parties.client ?? "");
    const executor = nameIn("executionId", input.executionId) || (earlier?.executor ?? "");
    const byAlgorithm = earlier && isBlank(input.executionQualifier) ? earlier.byAlgorithm : isByAlgorithm(input);
    const latest = this.#latest.get(symbol);
    if (latest?.executor === executor && latest.byAlgorithm === byAlgorithm) {
      const { parties } = latest;
      if (parties.trader === trader && parties.client === client && parties.member === member) return latest;
    }
    const found = ownership({ member, trader, client, instrument: symbol }, executor, byAlgorithm, this.controls);
    if (this.#latest.size === LIMITS.instruments) this.#latest.clear();
    this.#latest.set(symbol, found);
    return found;
  }
}
