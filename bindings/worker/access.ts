import type { MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { timingSafeEqual } from "hono/utils/buffer";
import { Problem } from "./problem.js";

const PREFLIGHT_SECONDS = 7200;

export function allowOrigins(origins: string[]): MiddlewareHandler {
  return cors({
    origin: origins.includes("*") ? "*" : origins,
    allowMethods: ["GET", "POST"],
    allowHeaders: ["Authorization", "Content-Type", "Content-Encoding"],
    maxAge: PREFLIGHT_SECONDS,
  });
}

/** Hono's own bearer middleware cannot answer in problem+json. */
export function requireToken(token: string): MiddlewareHandler {
  return async (context, next) => {
    const given = /^Bearer +(\S+)$/i.exec(context.req.header("authorization") ?? "")?.[1];
    if (given !== undefined && (await timingSafeEqual(token, given))) return next();
    const detail = given === undefined ? "Send the header Authorization: Bearer <token>." : "The token is not valid.";
    throw new Problem(401, detail, { headers: { "www-authenticate": 'Bearer realm="tickgate"' } });
  };
}
