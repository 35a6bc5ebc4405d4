import { type BigIntStats, fstatSync, statSync } from "node:fs";

/** Of a path, a descriptor, or "-" for standard input. `undefined` for a pipe, a device or a missing file. */
export function regularFile(file: string | number): BigIntStats | undefined {
  if (file === "-") return regularFile(0);
  try {
    const stats = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? stats : undefined;
  } catch {
    // Whoever opens the file says what is wrong with it.
    return undefined;
  }
}

/** The same for every name of one regular file, where the file system can tell. */
export function fileIdentity(file: string | number): string | undefined {
  const stats = regularFile(file);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
}
