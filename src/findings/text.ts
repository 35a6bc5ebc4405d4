import type { Field } from "../model/order.js";
import type { Language } from "../model/vocabulary.js";

/** A message in every language. */
export type Text = Readonly<Record<Language, string>>;

type Placeholders<Template> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;
type SamePlaceholders<Left, Right> = [Placeholders<Left>, Placeholders<Right>] extends [
  Placeholders<Right>,
  Placeholders<Left>,
]
  ? unknown
  : "the two languages need the same placeholders";

/**
 * `{name}` is a detail or a word, `{#name}` a number, `{field}` the label of the field at fault and `{symbol}` the
 * instrument. Hungarian puts values in brackets or after a colon, since an article or a suffix depends on how a number
 * is spoken.
 */
export function text<En extends string, Hu extends string>(en: En, hu: Hu & SamePlaceholders<En, Hu>): Text {
  return { en, hu };
}

export const FIELD_LABELS: Partial<Record<Field, Text>> = {
  price: text("Price", "Az ár"),
  stopPrice: text("Stop price", "A stop ár"),
  askPrice: text("Ask price", "Az eladási ár"),
  qty: text("Quantity", "A mennyiség"),
  askQty: text("Ask quantity", "Az eladási mennyiség"),
  peakQty: text("Peak quantity", "A látható mennyiség"),
  executionId: text("Execution id", "A végrehajtó azonosítója"),
  investmentId: text("Investment decision id", "A befektetési döntéshozó azonosítója"),
  executionQualifier: text("Execution qualifier", "A végrehajtó jelölője"),
  investmentQualifier: text("Investment qualifier", "A befektetési döntés jelölője"),
};
