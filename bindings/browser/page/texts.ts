const en = {
  ticket: "Order ticket",
  log: "Score a log",
  otherLanguage: "Magyar",
  token: "Access token",
  signIn: "Continue",
  wrongToken: "The token is not valid.",
  noConfig: "The server's configuration could not be loaded. Reload the page.",
  submitted: "This page sends no order anywhere. A page that embeds the ticket would now receive this one:",
  disclaimer: "Not a service of the Budapest Stock Exchange, whose Hungarian rules are the binding ones.",
};

const hu: typeof en = {
  ticket: "Ajánlatbevitel",
  log: "Napló kiértékelése",
  otherLanguage: "English",
  token: "Hozzáférési kulcs",
  signIn: "Tovább",
  wrongToken: "A kulcs érvénytelen.",
  noConfig: "A kiszolgáló beállításait nem sikerült betölteni. Töltse újra az oldalt.",
  submitted: "Ez az oldal sehová nem küld ajánlatot. A beágyazó oldal most ezt kapná meg:",
  disclaimer: "Nem a Budapesti Értéktőzsde szolgáltatása. A tőzsde magyar nyelvű szabályai az irányadók.",
};

export const PAGE_TEXTS = { en, hu };
export type PageText = keyof typeof en;
