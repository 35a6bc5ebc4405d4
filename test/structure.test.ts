import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
/** A folder of src/ may import from those before it. */
const ORDER = ["model", "rules", "io", "findings", "otr", "engine", "api", "reports", "regulatory", "entries"];

const sourcesIn = (folder) =>
  readdirSync(ROOT + folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);

/** Static, dynamic and type imports alike. A path is given from the root. */
function importsOf(file, text = readFileSync(ROOT + file, "utf8")) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => ({
    file,
    target: fileName.startsWith(".") ? posix.join(posix.dirname(file), fileName) : fileName,
  }));
}

const rankOf = (path) => ORDER.indexOf(path.split("/")[1]);
const isOurs = (path) => /^(src|bindings|scripts|bench|test|assembly)\//.test(path);

const RULES = {
  "a folder of src/ imports only from those before it": ({ file, target }) =>
    file.startsWith("src/") && isOurs(target) && (!target.startsWith("src/") || rankOf(target) > rankOf(file)),
  "src/ uses no module of Node": ({ file, target }) => file.startsWith("src/") && target.startsWith("node:"),
  "the two engines share no code of their own": ({ file, target }) =>
    (file.startsWith("src/engine/wasm/") && target.startsWith("src/engine/reference/")) ||
    (file.startsWith("src/engine/reference/") && target.startsWith("src/engine/wasm/")),
  "the bindings enter src/ through its index files": ({ file, target }) =>
    file.startsWith("bindings/") && target.startsWith("src/") && !/\/index\.js$|^src\/entries\//.test(target),
};

describe("the direction of imports", () => {
  const imports = ["src", "bindings"].flatMap(sourcesIn).flatMap((file) => importsOf(file));

  test("every file of src/ is in a folder of the order", () => {
    expect(sourcesIn("src").filter((file) => rankOf(file) < 0)).toEqual([]);
  });

  test.each(Object.keys(RULES))("%s", (rule) => {
    expect(imports.filter(RULES[rule])).toEqual([]);
  });

  test.each([
    ["src/model/a.ts", 'import type { Catalog } from "../rules/catalog/types.js";'],
    ["src/otr/a.ts", 'export const load = () => import("../reports/csv.js");'],
    ["src/api/a.ts", 'export * from "../../bindings/node/files.js";'],
    ["src/io/a.ts", 'import { open } from "node:fs";'],
    ["src/engine/reference/a.ts", 'import { codesOf } from "../wasm/bits.js";'],
    ["bindings/node/a.ts", 'import { quote } from "../../src/model/errors.js";'],
  ])("a wrong import in %s is found", (file, text) => {
    expect(Object.values(RULES).filter((breaks) => importsOf(file, text).some(breaks))).toHaveLength(1);
  });
});
