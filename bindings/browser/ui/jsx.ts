import type { Language } from "../../../src/model/index.js";
import type { Config } from "../../../src/rules/index.js";

/** What JSX may set on a `div`, in whichever library declares these elements. */
type CommonAttributes<Elements> = Elements extends { div: infer Div }
  ? Omit<Div, "ref" | "lang">
  : { children?: unknown };

/** React 19 sets a custom element's properties, and takes `on` with an event's name as a listener. */
export type ElementAttributes<
  Elements,
  Element,
  Events extends keyof GlobalEventHandlersEventMap,
> = CommonAttributes<Elements> & {
  ref?: { current: Element | null } | ((element: Element | null) => void) | null;
  lang?: Language | (string & {});
  theme?: "light" | "dark" | "auto";
  config?: Config;
} & { [Name in Events | "tickgate-error" as `on${Name}`]?: (event: GlobalEventHandlersEventMap[Name]) => void };
