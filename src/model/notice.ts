import type { InputError } from "./errors.js";
import type { Language } from "./vocabulary.js";

/**
 * The wording of a result's notice in each language, with `{name}` where a value goes. A result stores the English
 * text, and a report recognises it to show another language. So a value is a number, a name or a list of them, and
 * never English words.
 */
export interface NoticeText extends Record<Language, string> {
  /** It tells of something that may make a ratio too low or hide a breach. Reports show it beside the verdict. */
  caveat?: true;
}

declare const translated: unique symbol;

/** The English text of a notice that has a translation. Only this file makes one, so a plain string is a type error. */
export type Notice = string & { readonly [translated]: true };

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends `${string} ${string}` ? never : Name) | Placeholders<Rest>
  : never;

type Values<Text extends NoticeText> = [Placeholders<Text["en"]>] extends [never]
  ? []
  : [values: Record<Placeholders<Text["en"]>, string | number>];

export const PLACEHOLDER = /\{(\w+)\}/g;

export function fillIn(template: string, values: Record<string, string | number> = {}): string {
  return template.replace(PLACEHOLDER, (_, name: string) => String(values[name]));
}

/** Its reason is an error's message, in English only. The reports know this form, and translate the place. */
export function skippedRowNotice({ message }: InputError): Notice {
  return `Skipped ${message}` as Notice;
}

/** `text` is a constant from notices/, where the reports look for it. */
export function notice<Text extends NoticeText>(text: Text, ...[values]: Values<Text>): Notice {
  return fillIn(text.en, values) as Notice;
}
