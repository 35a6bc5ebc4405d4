import { BETA } from "./beta.js";
import { DERIVATIVES } from "./derivatives.js";
import { MAIN } from "./main.js";
import type { Rulebook } from "./types.js";
import { XBOND } from "./xbond.js";
import { XTEND } from "./xtend.js";

/** Shared by every gate, so never handed out: callers get copies. */
export const BUNDLED_RULEBOOKS: readonly Rulebook[] = [MAIN, DERIVATIVES, XTEND, XBOND, BETA];
