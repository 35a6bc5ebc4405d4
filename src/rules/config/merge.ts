/** Lists are joined, maps are joined key by key, and otherwise the later value wins. */
export function mergeConfigs<Value>(earlier: Value | undefined, later: Value): Value {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later] as Value;
  if (!isMap(earlier) || !isMap(later)) return later;
  const joined = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) joined.set(key, mergeConfigs(joined.get(key), value));
  return Object.fromEntries(joined) as Value;
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
