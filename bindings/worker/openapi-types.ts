// The building blocks of the OpenAPI document's schemas.

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: object) => ({ type: "array", items });

export const text = { type: "string" };
export const whole = { type: "integer" };
export const yesNo = { type: "boolean" };
export const day = { ...text, format: "date" };
export const words = (choices: readonly string[]) => ({ ...text, enum: choices });
export const orNull = (schema: { type: string }) => ({ ...schema, type: [schema.type, "null"] });
export const each = (names: string[], schema: object) => Object.fromEntries(names.map((name) => [name, schema]));

/** Later releases may add properties to an answer, so none is closed. */
export const record = (required: Record<string, object>, optional: Record<string, object> = {}) => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

export const decimal = { type: ["string", "number"], description: "A decimal, best given as a string." };
