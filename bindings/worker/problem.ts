import { ConfigError, InputError, LimitError, OrderError, TickgateError } from "../../src/model/index.js";

const PROBLEM_TITLES = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  500: "Internal Server Error",
  503: "Service Unavailable",
} as const;

type ProblemStatus = keyof typeof PROBLEM_TITLES;

interface ProblemExtras {
  /** Further members of the problem document. */
  members?: Record<string, unknown>;
  headers?: Record<string, string>;
}

/** The arguments of a `Problem`, which can go from one thread to another. */
export type ProblemParts = [status: ProblemStatus, detail: string, extras: ProblemExtras];

/** A refused request. It is answered as application/problem+json (RFC 9457). */
export class Problem extends TickgateError {
  override name = "Problem";

  constructor(
    readonly status: ProblemStatus,
    detail: string,
    private readonly extras: ProblemExtras = {},
  ) {
    super(detail);
  }

  get parts(): ProblemParts {
    return [this.status, this.message, this.extras];
  }

  toResponse(): Response {
    const { status, message: detail, extras } = this;
    const body = { type: "about:blank", title: PROBLEM_TITLES[status], status, detail, ...extras.members };
    const headers = { "content-type": "application/problem+json", ...extras.headers };
    return new Response(JSON.stringify(body), { status, headers });
  }
}

/** What a route threw, as the caller is told it. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof OrderError) return new Problem(422, error.message, { members: { field: error.field } });
  if (error instanceof InputError) {
    const { line, column } = error;
    return new Problem(error instanceof LimitError ? 413 : 422, error.message, { members: { line, column } });
  }
  return serverProblem(error);
}

/** A fault of the server's goes to its log alone. */
export function serverProblem(error: unknown): Problem {
  console.error(error);
  const cause = error instanceof ConfigError ? "The server's configuration is invalid" : "The server failed";
  return new Problem(500, `${cause}. Its log says why.`);
}
