import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { publicExports } from "../released/surface.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const { Class, Function: Callable, Interface, Method, Variable } = ts.SymbolFlags;

test("every public function, class, constant and method has a doc comment", () => {
  const { checker, entries } = publicExports(ROOT);
  const isOurs = ({ declarations }) => declarations?.[0]?.getSourceFile().fileName.includes("dist/types/");
  const calls = entries
    .flatMap(({ symbols }) => symbols.map(({ symbol }) => symbol))
    .flatMap((symbol) => {
      const members = symbol.flags & (Class | Interface) ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
      const methods = members.filter((member) => member.flags & Method && !/Callback$/.test(member.name));
      return [...(symbol.flags & (Callable | Class | Variable) ? [symbol] : []), ...methods];
    })
    .filter(isOurs);
  const bare = [...new Set(calls)].filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
  const placeOf = ({ name, declarations }) =>
    `${declarations[0].getSourceFile().fileName.split("dist/types/")[1]} ${name}`;
  expect(calls.length).toBeGreaterThan(100);
  expect(bare.map(placeOf)).toEqual([]);
});
