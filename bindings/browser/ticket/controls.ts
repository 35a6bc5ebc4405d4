import { FIELD_KINDS, SIDES } from "../../../src/model/index.js";
import { type Child, h, refill } from "../ui/dom.js";
import { choicesOf, isNumeric, isQuantity, type TicketField } from "./fields.js";
import { type TicketTexts, wordText } from "./texts.js";

const KEY_STEPS = new Map([
  ["ArrowUp", 1],
  ["ArrowDown", -1],
  ["PageUp", 10],
  ["PageDown", -10],
]);

export interface ControlHooks {
  enter(field: TicketField, entry: string): void;
  step(field: TicketField, count: number): void;
}

/** The page has locked a `readonly` field. The instrument has no use for a `disabled` one. */
export type ControlState = "editable" | "readonly" | "disabled";

export interface Control {
  /** What takes the focus, the label and the findings. */
  input: HTMLElement;
  content: Child[];
  /** Whether it carries its own label. */
  isLabelled?: boolean;
  show(entry: string, choices?: readonly string[]): void;
  setState(state: ControlState): void;
}

export function createControl(field: TicketField, texts: TicketTexts, hooks: ControlHooks): Control {
  const enter = (entry: string) => hooks.enter(field, entry);
  if (field === "side") return sideControl(texts, enter);
  if (choicesOf(field)) return listControl(texts, enter);
  if (FIELD_KINDS[field] === "flag") return flagControl(texts.fields[field], enter);
  if (isNumeric(field)) return numberControl(field, texts, hooks);
  if (field === "time") return textControl({ type: "datetime-local", step: "1" }, enter);
  return textControl({ type: field === "expireDate" ? "date" : "text", autocapitalize: "characters" }, enter);
}

type Enter = (entry: string) => void;

/** For controls that HTML gives no read-only state. */
function disableUnlessEditable(...controls: { disabled: boolean }[]): Control["setState"] {
  return (state) => {
    for (const control of controls) control.disabled = state !== "editable";
  };
}

function textControl(attributes: Record<string, string>, enter: Enter): Control {
  const input = h("input", { ...attributes, autocomplete: "off", spellcheck: "false" });
  input.addEventListener("input", () => enter(input.value));
  const show = (entry: string): void => {
    // Writing the same text again would move the caret.
    if (input.value !== entry) input.value = entry;
  };
  const setState = (state: ControlState): void => {
    input.readOnly = state === "readonly";
    input.disabled = state === "disabled";
  };
  return { input, content: [input], show, setState };
}

function numberControl(field: TicketField, texts: TicketTexts, hooks: ControlHooks): Control {
  const attributes = { type: "text", role: "spinbutton", inputmode: isQuantity(field) ? "numeric" : "decimal" };
  const text = textControl(attributes, (entry) => hooks.enter(field, entry));
  text.input.addEventListener("keydown", (event) => {
    const count = KEY_STEPS.get(event.key);
    if (count === undefined) return;
    event.preventDefault();
    hooks.step(field, count);
  });
  const button = (sign: string, label: string, count: number) =>
    h("button", { type: "button", tabindex: "-1", "aria-label": label, onclick: () => hooks.step(field, count) }, sign);
  const name = texts.fields[field];
  const [down, up] = [button("−", texts.stepDown(name), -1), button("+", texts.stepUp(name), 1)];
  const setState = (state: ControlState): void => {
    text.setState(state);
    disableUnlessEditable(down, up)(state);
  };
  return { ...text, content: [h("div", { class: "stepper" }, down, text.input, up)], setState };
}

function listControl(texts: TicketTexts, enter: Enter): Control {
  const input = h("select");
  input.addEventListener("change", () => enter(input.value));
  const show = (entry: string, choices: readonly string[] = []): void => {
    const option = (value: string) =>
      h("option", { value, disabled: !choices.includes(value) }, wordText(texts, value));
    refill(input, ...Array.from(new Set([...choices, entry]), option));
    if (input.value !== entry) input.value = entry;
  };
  return { input, content: [input], show, setState: disableUnlessEditable(input) };
}

function flagControl(label: string, enter: Enter): Control {
  const input = h("input", { type: "checkbox" });
  input.addEventListener("change", () => enter(input.checked ? "true" : ""));
  const show = (entry: string): void => {
    input.checked = entry !== "";
  };
  const content = [h("label", { class: "check" }, input, label)];
  return { input, content, isLabelled: true, show, setState: disableUnlessEditable(input) };
}

function sideControl(texts: TicketTexts, enter: Enter): Control {
  const radios = SIDES.map((value) => h("input", { type: "radio", name: "side", value, onchange: () => enter(value) }));
  const labels = radios.map((radio) => h("label", { class: radio.value }, radio, wordText(texts, radio.value)));
  const input = h("div", { class: "sides", role: "radiogroup", "aria-label": texts.fields.side }, ...labels);
  const show = (entry: string): void => {
    for (const radio of radios) radio.checked = radio.value === entry;
  };
  return { input, content: [input], isLabelled: true, show, setState: disableUnlessEditable(...radios) };
}
