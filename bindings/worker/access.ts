import type { Context, MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { Problem } from "./problem.js";
import type { Settings } from "./settings.js";

type Tokens = Pick<Settings, "token" | "adminToken">;

const PREFLIGHT_SECONDS = 7200;

export function allowOrigins(origins: string[]): MiddlewareHandler {
  return cors({
    origin: origins.includes("*") ? "*" : origins,
    allowMethods: ["GET", "POST", "PUT"],
    allowHeaders: ["Authorization", "Content-Type", "Content-Encoding", "Idempotency-Key", "From"],
    maxAge: PREFLIGHT_SECONDS,
  });
}

const CHALLENGE = { headers: { "www-authenticate": 'Bearer realm="tickgate"' } };

const bearerOf = ({ req }: Context): string | undefined =>
  /^Bearer +(\S+)$/i.exec(req.header("authorization") ?? "")?.[1];

/** Its time depends on the length of `given` alone. Hono's own comparison hashes both, which costs more than a check. */
function isToken(given: string | undefined, token: string | undefined): boolean {
  if (given === undefined || token === undefined) return false;
  let difference = given.length ^ token.length;
  for (let at = 0; at < given.length; at++) difference |= given.charCodeAt(at) ^ token.charCodeAt(at % token.length);
  return difference === 0;
}

function unauthorized(given: string | undefined): Problem {
  const detail = given === undefined ? "Send the header Authorization: Bearer <token>." : "The token is not valid.";
  return new Problem(401, detail, CHALLENGE);
}

/** Either token passes. Hono's own bearer middleware cannot answer in problem+json. */
export function requireToken({ token, adminToken }: Tokens): MiddlewareHandler {
  return (context, next) => {
    const given = bearerOf(context);
    if (isToken(given, token) || isToken(given, adminToken)) return next();
    throw unauthorized(given);
  };
}

/** Throws unless the request has the admin token. */
export function requireAdmin(context: Context, { token, adminToken }: Tokens): void {
  const given = bearerOf(context);
  if (isToken(given, adminToken)) return;
  if (adminToken === undefined)
    throw new Problem(403, "This route needs TICKGATE_ADMIN_TOKEN, and the server has none.");
  throw isToken(given, token) ? new Problem(403, "This route needs the admin token.") : unauthorized(given);
}
