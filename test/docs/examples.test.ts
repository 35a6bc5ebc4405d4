import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });

const EXAMPLES = ["README.md", "docs/library.md", "docs/live-gate.md", "docs/history.md", "docs/explain.md"].flatMap(
  (page) => blocksOf(page, "js").map((code, index) => ({ page, index, code })),
);

// In an example, `expression; // value` is a claim.
test.each(EXAMPLES)("example $index of $page does what it says", ({ code }) => {
  const checked = code.replace(/^(.+); \/\/ (.+)$/gm, "assert.deepEqual($1, $2);");
  expect(checked).not.toBe(code);
  const { status, stderr } = node("--input-type=module", "-e", `import assert from "node:assert/strict";\n${checked}`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("the README's commands print what it shows", () => {
  const sessions = blocksOf("README.md", "console");
  expect(sessions.length).toBeGreaterThan(0);
  for (const session of sessions) {
    const [command, ...lines] = session.trimEnd().split("\n");
    const { stdout } = node("dist/cli.cjs", ...command.replace("$ npx tickgate ", "").split(" "));
    for (const line of lines.filter((shown) => shown.trim() !== "…")) expect(stdout).toContain(line);
  }
});

test.each([
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
])("every link in %s leads somewhere", (page) => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
