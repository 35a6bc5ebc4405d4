import { ref } from "./openapi-types.js";
import type { Parameters } from "./query.js";

export const json = (schema: object) => ({ "application/json": { schema } });
export const problem = (description: string) => ({
  description,
  content: { "application/problem+json": { schema: ref("Problem") } },
});

export function operation(operationId: string, summary: string, answer: object, query: Parameters = {}) {
  return {
    operationId,
    summary,
    parameters: Object.entries(query).map(([name, { description, schema }]): object => ({
      name,
      in: "query",
      description,
      schema,
    })),
    responses: { 200: { description: summary, content: json(answer) }, "4XX": problem("The request is refused.") },
  };
}
