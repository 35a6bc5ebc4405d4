import { FIELD_KINDS, OrderError, quote } from "../../../src/model/index.js";
import type { TicketField } from "./fields.js";

export const ACCESS_ATTRIBUTES = ["locked", "hidden-fields"];

const namesIn = (attribute: string | null): string[] => attribute?.match(/[^\s,]+/g) ?? [];
const folded = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();

/** Which fields the page has taken out of the user's hands, by the attributes `locked` and `hidden-fields`. */
export class FieldAccess {
  constructor(private readonly element: Element) {}

  isHidden(field: TicketField): boolean {
    return this.#lists("hidden-fields", field);
  }

  isEditable(field: TicketField): boolean {
    return !ACCESS_ATTRIBUTES.some((attribute) => this.#lists(attribute, field));
  }

  /** A misspelt name would leave its field open, so the page is told. */
  faultIn(attribute: string): OrderError | undefined {
    const known = Object.keys(FIELD_KINDS).map(folded);
    const stray = namesIn(this.element.getAttribute(attribute)).find((name) => !known.includes(folded(name)));
    if (stray === undefined) return undefined;
    return new OrderError(attribute, `${quote(stray)} is not a field of an order; use names such as clientId`);
  }

  #lists(attribute: string, field: TicketField): boolean {
    return namesIn(this.element.getAttribute(attribute)).some((name) => folded(name) === folded(field));
  }
}
