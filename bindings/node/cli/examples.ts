import type { Command } from "commander";

/** For each command, the arguments of its examples. Patterns are in double quotes, which every shell takes. */
export const EXAMPLES: Record<string, readonly string[]> = {
  score: [
    "events.csv --config config.json",
    '"logs/2026-03-*.csv.gz" --out march.html --findings findings.csv',
    "logs/2026-03-02 --history history --member M1",
  ],
  explain: [
    "events.csv --config config.json",
    "logs --day 2026-03-02 --instrument OTP --history history --out breach.html",
  ],
  report: ["--history history --month 2026-03 --out march.html", "results --format csv"],
  reconcile: ['"logs/2026-03-*" --statement march.xlsx --history history'],
  check: ["--instrument OTP --side buy --price 27063 --qty 100", "- --format json < orders.jsonl"],
  instrument: ["OTP", "--search richter", "MOL --date 2025-06-02 --format json"],
  "rulebook list": ["", "--config 2026.json --format json"],
  "rulebook export": ["main --out main-2026.json"],
  "rulebook diff": ["allTradableInstruments.csv", "main edited.json", "main@2025-06-02 main --config 2026.json"],
  serve: ["--config config.json", "--port 8080 --cors https://orders.example.com"],
  "mifid check": ["report.csv", "correction.csv --sent report.csv --allow-late"],
  "mifid build": ["trades.csv --firm EXMPHUHBXXX --out report.csv"],
  "accounts check": ["accounts.csv", "accounts.xlsx --out faults.csv"],
  "audit-trail": ["orders.csv --short-codes short-codes.csv --traders traders.csv"],
  "positions check": ["positions.csv", "positions.csv --date 2026-03-02 --format json"],
};

/** Ends each command's help with its examples. A group of commands shows the first example of each. */
export function addExamples(parent: Command, prefix = ""): void {
  for (const command of parent.commands) {
    const name = prefix + command.name();
    command.addHelpText("after", () => {
      const lines = Object.entries(EXAMPLES).flatMap(([key, examples]) => {
        const shown = key === name ? examples : key.startsWith(`${name} `) ? examples.slice(0, 1) : [];
        return shown.map((example) => `  tickgate ${key} ${example}`.trimEnd());
      });
      return `\nExamples:\n${lines.join("\n")}`;
    });
    addExamples(command, `${name} `);
  }
}
