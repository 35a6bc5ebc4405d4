import type { Scope } from "./scope.js";

/** At most `count` within any `seconds`. */
export interface RateLimit {
  count: number;
  seconds: string;
}

/** One entry of the configuration's `controls`. Instruments are given by their symbols. */
export interface Control {
  scope: Scope;
  maxMessages?: RateLimit;
  maxExecutions?: RateLimit;
  collarPercent?: string;
  maxOpenValueHuf?: string;
  instruments?: readonly string[];
}

/** What the controls of one order say without any memory of other orders. */
export interface OrderControls {
  /** The narrowest collar. */
  collarPercent: string | undefined;
  /** A control whose list leaves the order's instrument out. */
  forbiddenBy: Control | undefined;
  /** A limit or a control needs a monitor, and there is none. */
  unchecked: boolean;
}

/** A scope in which nothing may be entered or modified. `cause` is set where a control halted it. */
export interface Halt extends Scope {
  cause?: "maxExecutions";
}
