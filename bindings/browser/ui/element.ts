import type { Language } from "../../../src/model/index.js";
import type { Config } from "../../../src/rules/index.js";
import baseStyles from "./base.css";

// A server that renders a page imports its modules too, and has no DOM.
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

/** What the ticket and the scorer share: a styled shadow root, a language and events that leave it. */
export abstract class TickgateElement extends Base {
  protected readonly root = this.attachShadow({ mode: "open" });

  abstract config: Config | undefined;

  constructor(styles: string) {
    super();
    // A constructed sheet needs no 'unsafe-inline' in the page's content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(baseStyles + styles);
    this.root.adoptedStyleSheets = [sheet];
  }

  /** From the element's own `lang`, else the configuration's language, else the page's. */
  protected get language(): Language {
    const tag = this.lang || this.config?.language || this.closest("[lang]")?.getAttribute("lang") || "";
    return /^hu\b/i.test(tag) ? "hu" : "en";
  }

  /** Sends an event to the page. */
  protected emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  /** A property set before the element was defined hides its accessor. This hands the value over. */
  protected adoptProperties(...names: (keyof this)[]): void {
    for (const name of names.filter((each) => Object.hasOwn(this, each))) {
      const value = this[name];
      delete this[name];
      this[name] = value;
    }
  }
}

export function define(name: string, element: CustomElementConstructor): void {
  if (globalThis.customElements && !customElements.get(name)) customElements.define(name, element);
}

declare global {
  interface GlobalEventHandlersEventMap {
    "tickgate-error": CustomEvent<{ error: Error }>;
  }
}
