import { isNationalId } from "../../model/national-id.js";
import type { AccountEntry } from "../../rules/config/schema.js";
import { isLegalOrNaturalPerson, isShortCode } from "../identifiers.js";
import { canonicalCode, type LongCodes } from "./long-codes.js";

export const TRAIL_FIELDS = [
  "member",
  "trader",
  "instrument",
  "capacity",
  "clientId",
  "executionQualifier",
  "executionId",
  "investmentQualifier",
  "investmentId",
  "account",
] as const;

export type TrailField = (typeof TRAIL_FIELDS)[number];

/** An order's fields as text, with "" for a blank. */
export type TrailOrder = Record<TrailField, string>;

/** `none` is a role that the trail leaves empty. `invalid` is one whose fields name nobody. */
export type PartyKind = "client" | "aggregated" | "pending" | "person" | "algorithm" | "trader" | "none" | "invalid";

export interface Party {
  kind: PartyKind;
  /** What the audit trail shows. `null` for `none` and `invalid`, and where the long code is not known. */
  name: string | null;
  /** The order's field that decided it, and what that holds. */
  field: TrailField;
  code: string;
}

export interface AuditTrail {
  client: Party;
  decisionMaker: Party;
  executor: Party;
}

export interface Directory {
  shortCodes: LongCodes;
  traders: LongCodes;
  accounts: ReadonlyMap<string, AccountEntry>;
}

const [ALGORITHM, PERSON] = ["22", "24"];
const CLIENT_EXECUTES = "3";
const RESERVED_CLIENTS = new Map<string, [PartyKind, string]>([
  ["1", ["aggregated", "AGGR"]],
  ["2", ["pending", "PNAL"]],
]);

/** Works out the three names for one order. */
export class Naming {
  constructor(
    private readonly order: TrailOrder,
    private readonly directory: Directory,
  ) {}

  /** Annex 1. */
  onCashMarket(): AuditTrail {
    const client = this.#cashClient();
    return { client, decisionMaker: this.#cashDecisionMaker(), executor: this.#cashExecutor(client) };
  }

  /** Annex 2: the account names the client and the decision maker, and there are no short codes. */
  onDerivativeMarket(): AuditTrail {
    const account = this.directory.accounts.get(this.order.account);
    const client = account ? this.#accountClient(account) : this.#party("invalid", "account");
    const decisionMaker = account ? this.#inFull("account", account.investmentDecision ?? "") : client;
    const id = this.#code("executionId");
    if (id !== CLIENT_EXECUTES) {
      return { client, decisionMaker, executor: id === "" ? this.#trader() : this.#inFull("executionId", id) };
    }
    const executor = client.kind === "client" || decisionMaker.kind === "none" ? client : decisionMaker;
    return {
      client,
      decisionMaker,
      executor: executor.kind === "none" ? this.#party("invalid", "executionId") : executor,
    };
  }

  #cashClient(): Party {
    const id = this.#code("clientId");
    const { capacity } = this.order;
    if (id === "") return this.#party(capacity === "agent" ? "invalid" : "none", "clientId");
    if (capacity !== "agent") return this.#party("invalid", "clientId");
    const [kind, name] = RESERVED_CLIENTS.get(id) ?? [];
    return kind ? this.#party(kind, "clientId", name) : this.#coded("client", "clientId");
  }

  #cashDecisionMaker(): Party {
    const qualifier = this.#code("investmentQualifier");
    if (qualifier !== "") return this.#qualified(qualifier, "investmentQualifier", "investmentId");
    if (this.order.investmentId !== "") return this.#party("invalid", "investmentId");
    return this.order.capacity === "agent" ? this.#party("none", "investmentId") : this.#trader();
  }

  #cashExecutor(client: Party): Party {
    const qualifier = this.#code("executionQualifier") || PERSON;
    if (qualifier === PERSON && this.#code("executionId") === CLIENT_EXECUTES) {
      return client.kind === "client" ? client : this.#trader();
    }
    return this.#qualified(qualifier, "executionQualifier", "executionId");
  }

  #qualified(qualifier: string, qualifierField: TrailField, idField: TrailField): Party {
    if (qualifier === ALGORITHM) return this.#coded("algorithm", idField);
    if (qualifier !== PERSON) return this.#party("invalid", qualifierField);
    return this.order[idField] === "" ? this.#trader() : this.#coded("person", idField);
  }

  /** An algorithm's id is its own name, unless the table gives it another. A person's long code is never its name. */
  #coded(kind: PartyKind, field: TrailField): Party {
    const code = this.#code(field);
    if (!isShortCode(code)) return this.#party("invalid", field);
    const longCode = this.directory.shortCodes.find(code, this.order.member);
    if (kind !== "algorithm") return this.#party(kind, field, longCode);
    return this.#party(kind, field, longCode === undefined || isLegalOrNaturalPerson(longCode) ? code : longCode);
  }

  #accountClient({ clientIndicator, clientId }: AccountEntry): Party {
    if (clientIndicator === "NC") return this.#party("none", "account");
    if (clientIndicator === "AGGR") return this.#party("aggregated", "account", clientIndicator);
    if (clientIndicator === "PNAL") return this.#party("pending", "account", clientIndicator);
    return this.#party("client", "account", clientId || undefined);
  }

  #inFull(field: TrailField, id: string): Party {
    if (id === "") return this.#party("none", field);
    if (isShortCode(id)) return this.#party("algorithm", field, id);
    return isNationalId(id) ? this.#party("person", field, id) : this.#party("invalid", field);
  }

  #trader(): Party {
    return this.#party("trader", "trader", this.directory.traders.find(this.order.trader, this.order.member));
  }

  #party(kind: PartyKind, field: TrailField, name?: string): Party {
    return { kind, name: name ?? null, field, code: this.order[field] };
  }

  #code(field: TrailField): string {
    return canonicalCode(this.order[field]);
  }
}
