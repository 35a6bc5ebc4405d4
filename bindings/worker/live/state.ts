import type { Gate, MarketData, PriceUpdate, RateUpdates } from "../../../src/api/index.js";
import type { JournalRecord } from "../../../src/io/index.js";
import { comparableName, OrderError, type OrderEvent } from "../../../src/model/index.js";
import { Problem } from "../problem.js";
import { type Command, type Effect, MEMBER_ACTIONS, statusOf } from "./actions.js";
import { KeptAnswers, type SavedAnswers } from "./kept-answers.js";
import { Member, type SavedMember } from "./member.js";

/** What one live gate holds at most. */
export interface StateLimits {
  members: number;
  openOrders: number;
  /** Of idempotency keys and their answers. */
  answerChars: number;
}

export interface SavedState extends MarketData {
  members: SavedMember[];
  answers: SavedAnswers;
}

/** A key is one caller's for one route, so that no other can take its answer. */
const answerKey = ({ action, member = "", key }: Pick<Command, "action" | "member" | "key">): string =>
  `${action}\n${comparableName(member)}\n${key}`;

/** For what was stored under an earlier configuration, which may have listed other instruments. */
function unlessUnknownInstrument(restore: () => unknown): void {
  try {
    restore();
  } catch (error) {
    if (!(error instanceof OrderError && error.field === "instrument")) throw error;
  }
}

/** Everything that a live gate remembers, in memory. Each command runs to its end before the next begins. */
export class LiveState {
  readonly #members = new Map<string, Member>();
  readonly #answers: KeptAnswers;

  /** `gate` must be new, with no prices or rates set. */
  constructor(
    readonly gate: Gate,
    private readonly limits: StateLimits,
    saved?: SavedState,
  ) {
    this.#answers = new KeptAnswers(limits.answerChars, saved?.answers);
    if (!saved) return;
    this.#restorePrices(saved.prices);
    if (Object.keys(saved.rates).length > 0) this.#setRates(saved.rates);
    for (const member of saved.members) {
      const name = member.state.member as string;
      this.#members.set(comparableName(name), new Member(gate, name, member));
    }
  }

  get members(): Member[] {
    return [...this.#members.values()];
  }

  /** The answer that this command's key got before. */
  earlierAnswer(command: Command): string | undefined {
    return command.key === undefined ? undefined : this.#answers.get(answerKey(command));
  }

  /** Gives the answer as JSON, and the journal's record. */
  execute(command: Command): { answer: string; record: Omit<JournalRecord, "seq"> } {
    const { action, at, by, key } = command;
    if (action === "order") this.#requireRoom(command);
    const { answer: value, ...effect } = this.#run(command);
    const answer = JSON.stringify(value);
    const record = { at: new Date(at).toISOString(), action, member: undefined, by, ...effect };
    if (key === undefined) return { answer, record };
    this.#answers.set(answerKey(command), answer);
    return { answer, record: { ...record, key, answer } };
  }

  /** Repeats a record's effect. An order that was answered as accepted counts, whatever today's rules say of it. */
  replay(record: JournalRecord): void {
    const { action, member, body, key, answer, halted = [] } = record;
    const command = { action, member, body, at: Date.parse(record.at), override: true };
    if (key !== undefined) this.#answers.set(answerKey(record), answer as string);
    if (action === "prices") this.#restorePrices(body as PriceUpdate[]);
    else if (action === "risk-limits") {
      for (const limit of body as object[]) unlessUnknownInstrument(() => this.#run({ ...command, body: limit }));
    } else if (action === "halt" || action === "resume") unlessUnknownInstrument(() => this.#run(command));
    else if (record.verdict === "reject") this.#find(member as string)?.begin(command.at);
    else this.#run(command);
    for (const { cause: _, ...scope } of halted as { cause?: string }[])
      unlessUnknownInstrument(() => this.#run({ ...command, action: "halt", body: scope }));
  }

  status(name: string, at: number): object {
    return statusOf(this.#find(name) ?? new Member(this.gate, name), at);
  }

  save(): SavedState {
    return {
      ...this.gate.marketData(),
      members: this.members.map((member) => member.save()),
      answers: this.#answers.save(),
    };
  }

  #find(name: string): Member | undefined {
    return this.#members.get(comparableName(name));
  }

  #run(command: Command): Effect & { member?: string } {
    const { action, body } = command;
    if (action === "prices") return this.#setPrices(body);
    if (action === "rates") return this.#setRates(body as RateUpdates);
    if (action === "configuration") return { answer: {} };
    const name = command.member as string;
    const known = this.#find(name);
    if (!known && !command.override && this.#members.size >= this.limits.members)
      throw tooMany("members", this.limits.members);
    const member = known ?? new Member(this.gate, name);
    const effect = MEMBER_ACTIONS[action](member, command);
    // A misspelt member whose order was refused takes no room.
    if (!known && (effect.verdict !== "reject" || command.override)) this.#members.set(comparableName(name), member);
    return { member: member.monitor.member, ...effect };
  }

  /** Changes, cancels and the exchange's events always have room. */
  #requireRoom({ body }: Command): void {
    let openOrders = 0;
    for (const { monitor } of this.#members.values()) openOrders += monitor.openOrderCount;
    if (openOrders >= this.limits.openOrders && ((body as Partial<OrderEvent> | null)?.event || "new") === "new")
      throw tooMany("open orders", this.limits.openOrders);
  }

  #setPrices(body: unknown): Effect {
    const listed = (body as { prices?: unknown } | null)?.prices;
    const isWrapped = listed !== undefined && Object.keys(body as object).length === 1;
    const prices = (isWrapped ? listed : Array.isArray(body) ? body : [body]) as PriceUpdate[];
    this.gate.setPrices(prices);
    return { answer: { updated: prices.length }, body: prices };
  }

  #restorePrices(prices: PriceUpdate[]): void {
    for (const price of prices) unlessUnknownInstrument(() => this.gate.setPrices([price]));
  }

  #setRates(rates: RateUpdates): Effect {
    this.gate.setRates(rates);
    return { answer: { updated: Object.keys(rates).length }, body: rates };
  }
}

function tooMany(what: string, limit: number): Problem {
  return new Problem(413, `The gate holds its limit of ${limit} ${what}.`, { members: { limit } });
}
