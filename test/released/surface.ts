// Lists what programs can rely on in a build. To add a release's names to the fixture:
//   npx tsx test/released/list-surface.ts > test/fixtures/released/surface.txt
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

const load = (root, file) => import(pathToFileURL(join(root, "dist", file)).href);

/** Each entry point under each of its conditions, with its declaration file. */
function entriesOf(root) {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const typesOf = (target) => target && (target.types ?? typesOf(target.import) ?? typesOf(target.default));
  const { workerd, browser } = exports["."];
  const targets = { ...exports, ".(workerd)": workerd, ".(browser)": browser };
  return Object.entries(targets).map(([name, target]) => [`tickgate${name.slice(1)}`, typesOf(target)]);
}

/** What each entry point exports, as the declaration files have it. */
export function publicExports(root) {
  const typed = entriesOf(root);
  const files = typed.flatMap(([, types]) => (types ? join(root, types) : []));
  const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [], strict: true };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const declared = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const entries = typed.map(([entry, types]) => {
    const module = types && checker.getSymbolAtLocation(program.getSourceFile(join(root, types)));
    const exported = module ? checker.getExportsOfModule(module) : [];
    return { entry, symbols: exported.map((symbol) => ({ name: symbol.name, symbol: declared(symbol) })) };
  });
  return { program, checker, entries };
}

/** Every exported name, and the members of each exported type that we declare. */
export function exportsOf(root) {
  const { program, checker, entries } = publicExports(root);
  const membersOf = (symbol) => {
    if (!(symbol.flags & ts.SymbolFlags.Type)) return [];
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    const isNotOurs = (node) =>
      program.isSourceFileDefaultLibrary(node.getSourceFile()) ||
      ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    return (type.isUnion() ? type.types : [type]).flatMap((part) => {
      if (part.isStringLiteral()) return `"${part.value}"`;
      if (!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
      const own = part.getProperties().filter(({ declarations }) => !declarations?.some(isNotOurs));
      return own.map(({ name }) => name).filter((name) => /^[a-z$]/i.test(name));
    });
  };

  const lines = entries.flatMap(({ entry, symbols }) => {
    const members = symbols.flatMap(({ name, symbol }) =>
      membersOf(symbol).map((member) => `member ${name}.${member}`),
    );
    return [`entry ${entry}`, ...symbols.map(({ name }) => `export ${entry} ${name}`), ...members];
  });
  return [...new Set(lines)];
}

/** Every command with its flags and their choices, from the help. */
export function flagsOf(root, command = []) {
  const help = execFileSync(process.execPath, [join(root, "dist/cli.cjs"), ...command, "--help"], { encoding: "utf8" });
  const name = ["tickgate", ...command].join(" ");
  const flags = [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)(.*(?:\n {4}.*)*)/gm)].flatMap(([, flag, text]) => {
    const choices = /\(choices: (.*?)(?:, default.*)?\)/.exec(text.replace(/\s+/g, " "))?.[1].split(", ") ?? [];
    return [`flag ${name} ${flag}`, ...choices.map((choice) => `flag ${name} ${flag} ${choice}`)];
  });
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1] ?? "";
  const subcommands = [...listed.matchAll(/^ {2}(?!help)([\w-]+)/gm)].map(([, word]) => word);
  return [`command ${name}`, ...flags, ...subcommands.flatMap((word) => flagsOf(root, [...command, word]))];
}

/** Every route with its parameters, from the endpoint's own description. */
export async function routesOf(root) {
  const { default: worker } = await load(root, "worker.js");
  const { paths } = await (await worker.fetch(new Request("http://localhost/v1/openapi.json"), {})).json();
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [] }]) => {
      const route = `route ${method.toUpperCase()} ${path}`;
      return [route, ...parameters.map(({ name }) => `${route} ${name}`)];
    }),
  );
}

export async function findingBitsOf(root) {
  const { CODES, SEVERITIES } = await load(root, "node.js");
  return CODES.map((code, bit) => `finding ${code} ${SEVERITIES[code]}, bit ${bit}`);
}
