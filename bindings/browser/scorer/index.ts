import type { OtrRow, ScoreResult } from "../../../src/model/index.js";
import type { Config } from "../../../src/rules/index.js";
import { type Child, fill, h } from "../ui/dom.js";
import { define, TickgateElement } from "../ui/element.js";
import type { ElementAttributes } from "../ui/jsx.js";
import { showExplanation } from "./explanation-dialog.js";
import type { Job, JobOptions, Scored } from "./messages.js";
import { optionsPanel } from "./options.js";
import { resultView } from "./result-view.js";
import styles from "./scorer.css";
import { SCORER_TEXTS } from "./texts.js";

/** `<tickgate-scorer>`: scores dropped logs in a Web Worker. The files never leave the browser. */
export class TickgateScorer extends TickgateElement {
  static readonly observedAttributes = ["lang"];

  #config: Config | undefined;
  #files: File[] = [];
  #run: AbortController | undefined;
  #scored: Scored | undefined;
  #panel: HTMLDetailsElement | undefined;
  readonly #options: JobOptions = {};
  readonly #status = h("div", { class: "status", role: "status" });
  readonly #output = h("div", { class: "output", part: "result" });

  constructor() {
    super(styles);
  }

  /** The configuration of `createGate`. */
  get config(): Config | undefined {
    return this.#config;
  }

  set config(config: Config | undefined) {
    this.#config = config;
    if (this.#panel) this.#render();
  }

  /** The result on show. */
  get result(): ScoreResult | undefined {
    return this.#scored?.result;
  }

  connectedCallback(): void {
    this.adoptProperties("config");
    if (!this.#panel) this.#render();
  }

  disconnectedCallback(): void {
    this.#run?.abort();
  }

  attributeChangedCallback(): void {
    if (this.#panel) this.#render();
  }

  /** Scores files in the order given, as a drop does. Gives `undefined` if the run fails or is cancelled. */
  async score(files: Iterable<File>): Promise<ScoreResult | undefined> {
    this.#files = [...files];
    if (this.#files.length === 0) return undefined;
    this.#run?.abort();
    const run = new AbortController();
    this.#run = run;
    this.#scored = undefined;
    fill(this.#output);
    try {
      this.#showResult(await this.#start(run));
      return this.result;
    } catch (error) {
      if (this.#run === run) this.#showFailure(error as Error, run.signal.aborted);
      return undefined;
    }
  }

  #job(): Job {
    return { files: this.#files, config: this.#config, options: { ...this.#options, language: this.language } };
  }

  #explain({ day, member, instrument }: OtrRow): void {
    const job = { ...this.#job(), row: { day, member, instrument } };
    const title = `${day} · ${member} · ${instrument}`;
    void showExplanation(this.#output, title, SCORER_TEXTS[this.language], async (signal) =>
      (await import("./run.js")).runJob(job, signal, () => undefined),
    );
  }

  async #start(run: AbortController): Promise<Scored> {
    const texts = SCORER_TEXTS[this.language];
    const job = this.#job();
    const totalBytes = job.files.reduce((sum, { size }) => sum + size, 0);
    const label = texts.scoring(this.#names());
    const progress = h("progress", { max: String(totalBytes || 1), "aria-label": label });
    fill(this.#status, h("p", {}, label), progress, h("button", { onclick: () => run.abort() }, texts.cancel));
    const { runJob } = await import("./run.js");
    return runJob(job, run.signal, (bytes) => {
      progress.value = bytes;
      this.emit("tickgate-progress", { bytes, totalBytes });
    });
  }

  #showResult(scored: Scored): void {
    this.#scored = scored;
    fill(this.#status, h("p", { class: "muted" }, SCORER_TEXTS[this.language].scored(this.#names())));
    fill(this.#output, ...resultView(scored, this.language, (row) => this.#explain(row)));
    this.emit("tickgate-score", { result: scored.result });
  }

  #showFailure(error: Error, wasCancelled: boolean): void {
    const texts = SCORER_TEXTS[this.language];
    if (wasCancelled) {
      fill(this.#status, h("p", { class: "muted" }, texts.cancelled));
      return;
    }
    fill(this.#status, h("p", { class: "note reject" }, h("strong", {}, texts.failed), `\n${error.message}`));
    // The cure that the message names is most often one of these.
    this.#panel?.toggleAttribute("open", true);
    this.emit("tickgate-error", { error });
  }

  #names(): string {
    const [first, ...others] = this.#files;
    return `${first?.name}${others.length > 0 ? ` + ${others.length}` : ""}`;
  }

  /** Findings are worded while scoring, so another language or configuration means another run. */
  #render(): void {
    const rescore = () => void this.score(this.#files);
    this.#panel = optionsPanel(this.#options, SCORER_TEXTS[this.language], rescore);
    const content: Child[] = [this.#dropZone(), this.#panel, this.#status, this.#output];
    fill(this.root, h("div", { class: "card", part: "card", lang: this.language }, ...content));
    rescore();
  }

  #dropZone(): HTMLElement {
    const texts = SCORER_TEXTS[this.language];
    const take = (files: FileList | null | undefined): void => {
      const byName = [...(files ?? [])].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
      if (byName.length > 0) void this.score(byName);
    };
    const picker = h("input", { type: "file", multiple: true, class: "unseen" });
    picker.addEventListener("change", () => {
      take(picker.files);
      // Or choosing the same file again, once it is mended, would be no change.
      picker.value = "";
    });
    const drag = (event: DragEvent): void => {
      event.preventDefault();
      zone.classList.toggle("over", event.type === "dragover");
      if (event.type === "drop") take(event.dataTransfer?.files);
    };
    const zone = h(
      "label",
      { class: "drop", part: "drop", ondragover: drag, ondragleave: drag, ondrop: drag },
      picker,
      h("strong", {}, texts.drop),
      h("span", { class: "muted" }, texts.formats),
      h("span", { class: "muted" }, texts.privacy),
    );
    return zone;
  }
}

define("tickgate-scorer", TickgateScorer);

type ScorerAttributes<Elements> = ElementAttributes<Elements, TickgateScorer, "tickgate-progress" | "tickgate-score">;

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "tickgate-scorer": ScorerAttributes<this>;
    }
  }
}

declare global {
  namespace JSX {
    interface IntrinsicElements {
      "tickgate-scorer": ScorerAttributes<this>;
    }
  }
  interface HTMLElementTagNameMap {
    "tickgate-scorer": TickgateScorer;
  }
  interface GlobalEventHandlersEventMap {
    "tickgate-progress": CustomEvent<{ bytes: number; totalBytes: number }>;
    "tickgate-score": CustomEvent<{ result: ScoreResult }>;
  }
}
