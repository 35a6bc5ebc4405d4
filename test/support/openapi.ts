/** The paths of a value that a schema of an OpenAPI document does not describe, and the required keys that it lacks. */
export function undescribed(value, schema, document, path = "") {
  const parts = (each) => {
    if (each.$ref) return parts(document.components.schemas[each.$ref.split("/").at(-1)]);
    if (each.oneOf)
      return parts(each.oneOf.find((one) => (one.type === "array") === Array.isArray(value)) ?? each.oneOf[0]);
    return each.allOf ? each.allOf.flatMap(parts) : [each];
  };
  if (typeof value !== "object" || value === null) return [];
  const all = parts(schema);
  const missing = all.flatMap(({ required = [] }) => required.filter((key) => !(key in value)));
  const faults = Object.entries(value).flatMap(([key, item]) => {
    const inner = all.map((part) => part.items ?? part.properties?.[key] ?? part.additionalProperties).find(Boolean);
    return inner ? undescribed(item, inner, document, `${path}/${key}`) : [`${path}/${key}`];
  });
  return [...missing.map((key) => `${path} lacks ${key}`), ...faults];
}
