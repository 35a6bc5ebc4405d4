import * as v from "valibot";
import { ConfigError } from "../../src/model/index.js";

export const MIB = 1024 * 1024;

export interface WorkerLimits {
  /** The body of a check. */
  checkBytes: number;
  /** The orders in one check. */
  batchOrders: number;
  /** A log, both as it is sent and once it is decompressed. */
  logBytes: number;
  /** The kernel's memory while it scores one log. */
  kernelBytes: number;
}

/** Chosen for an isolate of 128 MB. */
const DEFAULT_LIMITS: WorkerLimits = {
  checkBytes: MIB,
  batchOrders: 1000,
  logBytes: 64 * MIB,
  kernelBytes: 64 * MIB,
};

export interface WorkerOptions {
  /** With one, every route but health and the OpenAPI document needs `Authorization: Bearer <token>`. */
  token?: string;
  /** For halts, limits, prices and the journal. With none, those routes are refused. */
  adminToken?: string;
  /** The origins whose pages may call the API, or `["*"]`. None by default. */
  corsOrigins?: string[];
  limits?: Partial<WorkerLimits>;
}

/** Variables and secrets of the platform. An argument of `createWorker` wins over its variable. */
export interface WorkerEnv {
  /** A configuration, or its JSON text. */
  TICKGATE_CONFIG?: unknown;
  TICKGATE_TOKEN?: string;
  TICKGATE_ADMIN_TOKEN?: string;
  /** The namespace of the class that `createDurableObject` gives. It turns the members' routes on. */
  TICKGATE_STATE?: {
    idFromName(name: string): unknown;
    get(id: never): { fetch(request: Request): Promise<Response> };
  };
  /** Separated by commas. */
  TICKGATE_CORS_ORIGINS?: string;
}

export interface Settings {
  token?: string;
  adminToken?: string;
  corsOrigins: string[];
  limits: WorkerLimits;
}

const limit = (fallback: number) => v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(1)), fallback);

const isOrigin = (text: string): boolean => text === "*" || (URL.canParse(text) && new URL(text).origin === text);

// An empty token is a secret that failed to load. Taking it as "no token" would open the API.
const token = v.optional(v.pipe(v.string(), v.regex(/^[!-~]+$/, "give one or more ASCII characters, with no space")));

const optionsSchema = v.strictObject({
  token,
  adminToken: token,
  corsOrigins: v.array(v.pipe(v.string(), v.check(isOrigin, 'give "*" or an origin such as https://trade.example'))),
  limits: v.optional(
    v.strictObject({
      checkBytes: limit(DEFAULT_LIMITS.checkBytes),
      batchOrders: limit(DEFAULT_LIMITS.batchOrders),
      logBytes: limit(DEFAULT_LIMITS.logBytes),
      kernelBytes: limit(DEFAULT_LIMITS.kernelBytes),
    }),
    {},
  ),
});

export function settingsOf(options: WorkerOptions, env: WorkerEnv): Settings {
  const { success, output, issues } = v.safeParse(optionsSchema, {
    ...options,
    token: options.token ?? env.TICKGATE_TOKEN,
    adminToken: options.adminToken ?? env.TICKGATE_ADMIN_TOKEN,
    corsOrigins: options.corsOrigins ?? env.TICKGATE_CORS_ORIGINS?.match(/[^\s,]+/g) ?? [],
  });
  if (success && (output.token === undefined || output.token !== output.adminToken)) return output;
  if (success)
    throw new ConfigError(
      [{ path: "adminToken", message: "is the same as the token; give another" }],
      "server options",
    );
  const faults = issues.map((issue) => ({ path: v.getDotPath(issue) ?? "options", message: issue.message }));
  throw new ConfigError(faults, "server options");
}
