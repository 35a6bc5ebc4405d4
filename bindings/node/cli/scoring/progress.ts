import { regularFile } from "../file-stats.js";

export interface Progress {
  show(bytes: number): void;
  /** Leaves the line free for other text. */
  clear(): void;
}

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "write">;

const BAR_CHARS = 24;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\u001b[K";

/** `undefined` unless a person is watching. */
export function startProgress(files: readonly string[], terminal: Terminal): Progress | undefined {
  if (!terminal.isTTY || process.env.TERM === "dumb") return undefined;
  const total = files.reduce((sum, file) => sum + Number(regularFile(file)?.size), 0);
  let drawnAt: number | undefined;
  return {
    show(bytes) {
      if (drawnAt !== undefined && Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      terminal.write(ERASE_LINE + describe(bytes, total));
    },
    clear() {
      if (drawnAt !== undefined) terminal.write(ERASE_LINE);
      drawnAt = undefined;
    },
  };
}

/** A pipe has no size, so `total` may be NaN. */
function describe(bytes: number, total: number): string {
  const megabytes = (count: number): string => (count / 1e6).toFixed(1);
  if (!(total > 0)) return `${megabytes(bytes)} MB read`;
  const done = Math.min(bytes / total, 1);
  const bar = "#".repeat(Math.round(done * BAR_CHARS)).padEnd(BAR_CHARS, "-");
  return `[${bar}] ${Math.floor(done * 100)}%  ${megabytes(bytes)} of ${megabytes(total)} MB`;
}
