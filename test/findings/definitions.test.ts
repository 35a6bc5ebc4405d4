import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { findingBits } from "../../scripts/generate/kernel-layout.js";

const codes = (count) => Array.from({ length: count }, (_, at) => `CODE_${at}`);

test("the 64th code has the top bit, and a 65th stops the build", () => {
  expect(findingBits(codes(64)).at(-1)).toEqual(["CODE_63", 2n ** 63n]);
  expect(() => findingBits(codes(65))).toThrow(/CODE_64/);
});

test("findings narrow by code, and an incomplete definition does not compile", () => {
  const file = fileURLToPath(new URL("./types.fixture.ts", import.meta.url));
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.NodeNext,
  };
  const program = ts.createProgram([file], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
}, 120_000);
