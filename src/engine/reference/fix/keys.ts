/** One key for a map, from several values. */
export const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);

export const partsOf = (key: string): unknown[] => JSON.parse(key);
