import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

// The resolutions and third-party data are not ours to ship. Tests that read them are skipped where they are absent.
const root = fileURLToPath(new URL("../../../shared/", import.meta.url));

export const hasShared = existsSync(root);
export const sharedPath = (path) => root + path;
