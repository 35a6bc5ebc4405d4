// The page of `tickgate serve`: the ticket and the scorer, on the server's configuration.

import type { Language } from "../../../src/model/index.js";
import type { Config } from "../../../src/rules/index.js";
import { TickgateScorer } from "../scorer/index.js";
import { TickgateTicket } from "../ticket/index.js";
import { PAGE_TEXTS, type PageText } from "./texts.js";

const find = <Found extends HTMLElement>(selector: string) => document.querySelector(selector) as Found;

const ticket = new TickgateTicket();
const scorer = new TickgateScorer();
const query = new URLSearchParams(location.search);
let language: Language = "en";

function setLanguage(tag: string): void {
  language = /^hu\b/i.test(tag) ? "hu" : "en";
  const texts = PAGE_TEXTS[language];
  for (const element of [document.documentElement, ticket, scorer]) element.lang = language;
  for (const element of document.querySelectorAll<HTMLElement>("[data-text]")) {
    element.textContent = texts[element.dataset.text as PageText];
  }
  Object.assign(find("#language"), { textContent: texts.otherLanguage, lang: language === "en" ? "hu" : "en" });
}

function showView(): void {
  const view = location.hash === "#log" ? "log" : "ticket";
  for (const name of ["ticket", "log"]) {
    find(`#${name}-view`).hidden = name !== view;
    find(`nav [href="#${name}"]`).ariaCurrent = name === view ? "page" : null;
  }
  find("#submitted").hidden = true;
}

async function start(token?: string): Promise<void> {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  const response = await fetch("config.json", { headers }).catch(() => undefined);
  const needsToken = response?.status === 401 || (!response && token !== undefined);
  find("#sign-in").hidden = !needsToken;
  if (!response?.ok) {
    const { wrongToken, noConfig } = PAGE_TEXTS[language];
    find("#failure").textContent = needsToken ? (token ? wrongToken : "") : noConfig;
    return;
  }
  const config: Config = await response.json();
  find("#failure").textContent = "";
  setLanguage(query.get("lang") ?? config.language ?? language);
  ticket.config = scorer.config = config;
  ticket.order = { instrument: query.get("instrument") ?? "", time: query.get("time") ?? "" };
  find("#ticket-view").append(ticket);
  find("#log-view").append(scorer);
}

addEventListener("hashchange", showView);
find("#language").addEventListener("click", () => setLanguage(language === "en" ? "hu" : "en"));
find("#sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  void start(find<HTMLInputElement>("#token").value.trim());
});
ticket.addEventListener("tickgate-change", () => {
  find("#submitted").hidden = true;
});
ticket.addEventListener("tickgate-submit", ({ detail }) => {
  find("#submitted pre").textContent = JSON.stringify(detail.order, null, 2);
  find("#submitted").hidden = false;
  find("#submitted").scrollIntoView({ block: "nearest" });
});

setLanguage(query.get("lang") ?? navigator.language);
showView();
void start();
