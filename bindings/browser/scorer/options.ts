import { h, select } from "../ui/dom.js";
import type { JobOptions } from "./messages.js";
import type { ScorerTexts } from "./texts.js";

type OptionName = Exclude<keyof JobOptions, "language">;

/** The controls that settle what a file leaves open. Each writes to `options`. */
export function optionsPanel(options: JobOptions, texts: ScorerTexts, onChange: () => void): HTMLDetailsElement {
  const store = (name: OptionName, value: string | boolean): void => {
    Object.assign(options, { [name]: value || undefined });
    onChange();
  };
  const labelled = (name: OptionName, control: HTMLInputElement | HTMLSelectElement) => {
    control.value = String(options[name] ?? "");
    control.addEventListener("change", () => store(name, control.value.trim()));
    return h("div", {}, h("label", { for: name }, texts[name]), control);
  };
  const text = (name: OptionName) => labelled(name, h("input", { id: name, type: "text", autocomplete: "off" }));
  const choice = (name: OptionName, words: ("point" | "comma" | "dmy" | "mdy")[]) =>
    labelled(name, select(name, [["", texts.fromFile], ...words.map((word): [string, string] => [word, texts[word]])]));
  const flag = (name: OptionName) => {
    const box = h("input", { type: "checkbox", checked: options[name] === true });
    box.addEventListener("change", () => store(name, box.checked));
    return h("label", { class: "check" }, box, texts[name]);
  };
  const controls = [
    text("member"),
    choice("decimal", ["point", "comma"]),
    choice("dateOrder", ["dmy", "mdy"]),
    text("encoding"),
    text("sheet"),
    text("timeZone"),
    h("div", {}, flag("skipBadRows"), flag("idsAsText"), flag("keepParties")),
  ];
  return h("details", {}, h("summary", {}, texts.options), h("div", { class: "options" }, ...controls));
}
