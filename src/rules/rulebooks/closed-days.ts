/**
 * Weekdays with no trading. No resolution lists them, so all are assumed: up to January 2026 they are the gaps in real
 * price series, the rest of 2026 is from a third party's calendar, and 2027 is computed from the holiday rules.
 */
const BY_YEAR = {
  2023: "03-15 04-07 04-10 05-01 05-29 10-23 11-01 12-25 12-26",
  2024: "01-01 03-15 03-29 04-01 05-01 05-20 08-19 08-20 10-23 11-01 12-24 12-25 12-26 12-27 12-31",
  2025: "01-01 04-18 04-21 05-01 05-02 06-09 08-20 10-23 10-24 12-24 12-25 12-26 12-31",
  2026: "01-01 01-02 04-03 04-06 05-01 05-25 08-20 08-21 10-23 12-24 12-25 12-31",
  2027: "01-01 03-15 03-26 03-29 05-17 08-20 11-01 12-24 12-31",
};

export const CLOSED_WEEKDAYS: readonly string[] = Object.entries(BY_YEAR).flatMap(([year, days]) =>
  days.split(" ").map((day) => `${year}-${day}`),
);
