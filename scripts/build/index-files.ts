import { readFile } from "node:fs/promises";
import { dirname, relative, resolve } from "node:path";
import { build, type Plugin } from "esbuild";

const INDEX_IMPORT = /import \{([^}]*)\} from "([./]+\/src\/[\w/]+\/index\.js)";/g;

const sourceOf = (folder: string, specifier: string): string => resolve(folder, specifier).replace(/\.js$/, ".ts");

/** From each name that an index file exports to the file that declares it. */
async function declaringFiles(index: string): Promise<Map<string, string>> {
  const specifiers = (await readFile(index, "utf8")).match(/(?<=export (?:\*|\{[^}]*\}) from ")[^"]+/g) ?? [];
  const entryPoints = specifiers.map((specifier) => sourceOf(dirname(index), specifier));
  const { metafile } = await build({ entryPoints, outdir: "unused", format: "esm", write: false, metafile: true });
  const files = new Map<string, string>();
  for (const { entryPoint = "", exports } of Object.values(metafile.outputs)) {
    for (const name of exports) files.set(name, resolve(entryPoint));
  }
  return files;
}

const indexes = new Map<string, Promise<Map<string, string>>>();

/** Imports of the declaring files, on one line. Types are left out. */
async function directImports(names: string, index: string, folder: string): Promise<string> {
  if (!indexes.has(index)) indexes.set(index, declaringFiles(index));
  const files = await indexes.get(index);
  const imports = names.split(",").map((item) => {
    const [name = ""] = item.trim().split(" ");
    if (name === "" || name === "type") return "";
    const path = relative(folder, files?.get(name) ?? index).replaceAll("\\", "/");
    return `import { ${item.trim()} } from "${path}";`;
  });
  return imports.join("");
}

/**
 * The bindings import from the index files of src/. When esbuild splits a bundle, it would then load all of an index
 * with any one name, and a check would carry the log readers. So each name is imported from its own file instead.
 */
export const bypassIndexFiles: Plugin = {
  name: "bypass-index-files",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]bindings[\\/].*\.ts$/, namespace: "file" }, async ({ path }) => {
      const folder = dirname(path);
      let contents = await readFile(path, "utf8");
      for (const [statement, names = "", specifier = ""] of contents.matchAll(INDEX_IMPORT)) {
        const imports = await directImports(names, sourceOf(folder, specifier), folder);
        contents = contents.replace(statement, () => imports);
      }
      return { contents, loader: "ts" };
    });
  },
};
