import type { Context, Hono } from "hono";
import { dayOf, printable, quote } from "../../../src/model/index.js";
import { requireAdmin } from "../access.js";
import { readJson } from "../body.js";
import { Problem } from "../problem.js";
import { CHECK_QUERY, readQuery } from "../query.js";
import type { Settings } from "../settings.js";
import type { Command } from "./actions.js";
import type { LiveGate } from "./live-gate.js";

export const MAX_NAME_CHARS = 200;

function shortText(what: string, given: string): string {
  const text = given.trim();
  if (text !== "" && text.length <= MAX_NAME_CHARS && printable(text) === text) return text;
  throw new Problem(400, `${what} is ${quote(given)}; give 1 to ${MAX_NAME_CHARS} printable characters.`);
}

function header({ req }: Context, name: string): string | undefined {
  const value = req.header(name);
  return value === undefined ? undefined : shortText(`The header ${name}`, value);
}

const memberOf = ({ req }: Context): string => shortText("The member", req.param("member") as string);

function notEnabled(): Problem {
  const how = "Start tickgate serve with --state DIR, or bind the Durable Object as TICKGATE_STATE";
  return new Problem(404, `This route needs a store, and there is none. ${how}.`);
}

/** The routes that keep state. With no `live`, each says how to turn them on. */
export function addLiveRoutes(app: Hono, live: LiveGate | undefined, settings: Settings): void {
  const { checkBytes, batchOrders } = settings.limits;
  const route = (handle: (context: Context, live: LiveGate) => Promise<Response>) => (context: Context) => {
    if (!live) throw notEnabled();
    return handle(context, live);
  };

  const command = (action: Command["action"], role: "member" | "admin") =>
    route(async (context, gate) => {
      if (role === "admin") requireAdmin(context, settings);
      const { language } = readQuery(context.req, CHECK_QUERY);
      const member = action === "prices" || action === "rates" ? undefined : memberOf(context);
      const key = header(context, "Idempotency-Key");
      const by = role === "admin" ? (header(context, "From") ?? "admin") : undefined;
      const body = await readBody(context, action);
      const answer = await gate.execute({ action, at: Date.now(), member, body, language, key, by });
      return new Response(answer, { headers: { "content-type": "application/json" } });
    });

  async function readBody(context: Context, action: Command["action"]): Promise<unknown> {
    // With no body, the scope is the whole member. In an emergency, that is the shortest request to type.
    const ifEmpty = action === "halt" || action === "resume" ? {} : undefined;
    const body = await readJson(context.req.raw, checkBytes, ifEmpty);
    if (action !== "events" || !Array.isArray(body) || body.length <= batchOrders) return body;
    const detail = `The batch has ${body.length} events, over the limit of ${batchOrders}. Split it.`;
    throw new Problem(413, detail, { members: { limit: batchOrders } });
  }

  app.post("/v1/members/:member/orders", command("order", "member"));
  app.post("/v1/members/:member/events", command("events", "member"));
  app.post("/v1/members/:member/halt", command("halt", "admin"));
  app.post("/v1/members/:member/resume", command("resume", "admin"));
  app.put("/v1/members/:member/risk-limits", command("risk-limits", "admin"));
  app.put("/v1/prices", command("prices", "admin"));
  app.put("/v1/rates", command("rates", "admin"));
  app.get(
    "/v1/members/:member",
    route(async (context, gate) => {
      readQuery(context.req, {});
      return context.json(await gate.status(memberOf(context)));
    }),
  );
  app.get(
    "/v1/journal/:date",
    route((context, gate) => {
      requireAdmin(context, settings);
      return journalOf(gate, context.req.param("date") as string);
    }),
  );
}

async function journalOf({ store }: LiveGate, date: string): Promise<Response> {
  if (dayOf(date) === undefined || (await store.daysFrom(date))[0] !== date)
    throw new Problem(404, `There is no journal of ${quote(date)}. Give a date such as 2025-06-02.`);
  const chunks = store.read(date, 0)[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await chunks.return?.()),
  });
  return new Response(body, { headers: { "content-type": "application/jsonl" } });
}
