import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { createGate } from "../../src/entries/reference.js";
import { fillIn } from "../../src/model/notice.js";
import { NOTICE_TEXTS, showNotice } from "../../src/reports/notices.js";

const FOLDER = new URL("../../src/model/notices/", import.meta.url);
const modules = await Promise.all(readdirSync(FOLDER).map((name) => import(new URL(name, FOLDER).pathname)));
const defined = modules.flatMap((texts) => Object.entries(texts));
const placeholders = (template) => [...new Set(template.match(/\{\w+\}/g))].sort();

test.each(defined)("%s is known to the reports, and is shown in Hungarian with its values", (name, text) => {
  expect(NOTICE_TEXTS).toContain(text);
  expect(placeholders(text.hu)).toEqual(name === "BANDS_MAY_BE_STALE" ? [] : placeholders(text.en));
  const values = Object.fromEntries(placeholders(text.en).map((each, at) => [each.slice(1, -1), `"é$&{x}${at}"`]));
  const stored = fillIn(text.en, values);
  expect(showNotice(stored, "hu")).toEqual({ text: fillIn(text.hu, values), language: "hu", kind: text });
  expect(showNotice(stored, "en").text).toBe(stored);
});

test("a skipped row keeps its place in Hungarian, and its reason in English", () => {
  const stored = 'Skipped a, b.csv, line 3, column event: "vanish" is not an event: use new';
  expect(showNotice(stored, "hu").text).toBe("Kihagyott olvashatatlan sor: a, b.csv, 3. sor, event oszlop.");
  expect(showNotice(stored, "en").text).toBe(stored);
});

test("the end of a long list is translated too", () => {
  expect(showNotice('Ignored columns: "a", "b" and 3 more.', "hu").text).toMatch(/"a", "b" és még 3\.$/);
});

test("a notice of a later release is shown as it is", () => {
  expect(showNotice("Something new.", "hu")).toEqual({ text: "Something new.", language: "en", kind: undefined });
});

test("a real run's notices are all translated", async () => {
  const header = "time,member,instrument,event,order_id,side,price,qty,desk\n";
  const rows = ["M1,OTP,cancel,9,buy,1,1,x", "m1,NOSUCH,new,1,buy,1,1,x", "M1,OTP,vanish,2,buy,1,1,x"];
  const log = header + rows.map((row) => `2030-06-03T10:00:00,${row}\n`).join("");
  const { notices } = await (await createGate()).score(log, { skipBadRows: true });
  expect(notices.length).toBeGreaterThan(4);
  expect(notices.filter((text) => showNotice(text, "hu").language !== "hu")).toEqual([]);
});
