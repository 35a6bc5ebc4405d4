import type { Monitor, ProposedOrder, ScopeInput } from "../../../src/api/index.js";
import type { CheckResult } from "../../../src/findings/index.js";
import type { JournalRecord } from "../../../src/io/index.js";
import {
  asRecord,
  comparableName,
  isBlank,
  type Language,
  OrderError,
  type OrderEvent,
  quote,
} from "../../../src/model/index.js";
import { Problem } from "../problem.js";
import { dateAt, type Member } from "./member.js";

// What each of a member's routes does to its monitor. One that throws an `OrderError` has changed nothing.

export interface Command {
  action: JournalRecord["action"];
  /** When it arrived, in milliseconds since 1970. */
  at: number;
  member?: string;
  body?: unknown;
  language?: Language;
  key?: string;
  by?: string;
  /** For a replay: what was recorded once is recorded again, even if it would now be refused. */
  override?: boolean;
}

/** The answer to a command, and what the journal keeps beyond the command itself. */
export interface Effect extends Pick<JournalRecord, "body" | "verdict" | "codes" | "recorded" | "day" | "halted"> {
  answer: unknown;
}

/** The member is the route's. A body may repeat it, but not name another. */
function withoutMember<Body>(body: unknown, { member }: Monitor): Body {
  const record = asRecord(body);
  if (!("member" in record)) return record as Body;
  const { member: named, ...rest } = record;
  if (isBlank(named) || comparableName(String(named).trim()) === comparableName(member)) return rest as Body;
  throw new OrderError("member", `${quote(named)} is not the member of this route; leave it out`);
}

/** Says which item of an array an error is about. */
export function eachOf<Item>(body: unknown, read: (item: unknown) => Item): Item[] {
  if (!Array.isArray(body)) return [read(body)];
  return body.map((item, index) => {
    try {
      return read(item);
    } catch (error) {
      if (!(error instanceof OrderError)) throw error;
      throw new OrderError(error.field, `${error.problem} (item ${index + 1}; none of the ${body.length} was applied)`);
    }
  });
}

function dayOfUntimed({ monitor }: Member, events: Partial<OrderEvent>[], at: number): string | undefined {
  const isOtherDay = monitor.day !== null && monitor.day !== dateAt(at);
  return isOtherDay && events.some(({ time }) => isBlank(time)) ? (monitor.day as string) : undefined;
}

export function codesOf({ findings }: CheckResult): string[] {
  return findings.filter(({ severity }) => severity !== "info").map(({ code }) => code);
}

/** An event that the monitor has made from a report may hold a `bigint`. */
const asJson = (event: OrderEvent): object =>
  Object.fromEntries(
    Object.entries(event).map(([key, value]) => [key, typeof value === "bigint" ? `${value}` : value]),
  );

function submit(member: Member, { body, at, language, override }: Command): Effect {
  const order = withoutMember<ProposedOrder>(body, member.monitor);
  if (!override) member.refuseLaterDay(order, at);
  member.begin(at);
  const answer = member.monitor.submit(order, { language, override });
  const codes = answer.verdict === "accept" ? undefined : codesOf(answer);
  return { answer, body: order, verdict: answer.verdict, codes, day: dayOfUntimed(member, [order], at) };
}

function apply(member: Member, { body, at, language, override }: Command): Effect {
  const { monitor } = member;
  const events = eachOf(body, (item) => {
    const event = withoutMember<OrderEvent>(item, monitor);
    monitor.validate(event);
    if (!override) member.refuseLaterDay(event, at);
    return event;
  });
  member.begin(at);
  const haltsBefore = monitor.halts().length;
  const results = events.map((event) => monitor.apply(event, { language }));
  const { recorded } = member;
  const isAsSent = recorded.length === events.length && recorded.every((event, index) => event === events[index]);
  const halted = monitor.halts().slice(haltsBefore);
  return {
    answer: Array.isArray(body) ? results : results[0],
    body: events,
    recorded: isAsSent ? undefined : recorded.map(asJson),
    day: dayOfUntimed(member, events, at),
    halted: halted.length > 0 ? halted : undefined,
  };
}

function halt({ monitor }: Member, { body }: Command): Effect {
  const scope = withoutMember<ScopeInput>(body, monitor);
  return { answer: monitor.halt(scope), body: scope };
}

function resume({ monitor }: Member, { body }: Command): Effect {
  const scope = withoutMember<ScopeInput>(body, monitor);
  return { answer: { resumed: monitor.resume(scope), halts: monitor.halts() }, body: scope };
}

function setRiskLimits(member: Member, { body, at }: Command): Effect {
  const { monitor } = member;
  const trial = monitor.gate.monitor({ member: monitor.member });
  const limits = eachOf(body, (item) => {
    const limit = withoutMember<Parameters<Monitor["setRiskLimit"]>[0]>(item, monitor);
    trial.setRiskLimit(limit);
    return limit;
  });
  for (const limit of limits) monitor.setRiskLimit(limit);
  const time = member.dayAt(at);
  const answer = limits.map(({ instrument }) => ({
    instrument,
    ...monitor.risk(monitor.member, instrument, { time }),
  }));
  return { answer, body: limits };
}

export const MEMBER_ACTIONS = { order: submit, events: apply, halt, resume, "risk-limits": setRiskLimits };

/** The answer to `GET /v1/members/{member}`. */
export function statusOf(member: Member, at: number): object {
  const { monitor } = member;
  const day = { time: member.dayAt(at) };
  const instruments = monitor.instruments(monitor.member, day);
  return {
    openOrders: monitor.openOrders(day),
    otr: instruments.map((instrument) => ({ instrument, ...monitor.otr(monitor.member, instrument, day) })),
    risk: instruments.map((instrument) => ({ instrument, ...monitor.risk(monitor.member, instrument, day) })),
    halts: monitor.halts(),
  };
}

/** Whether a command that threw this has left the state as it was. */
export const changedNothing = (error: unknown): boolean => error instanceof OrderError || error instanceof Problem;
