// The first three supply the modules that bindings/modules.d.ts declares.
import { readFile } from "node:fs/promises";
import { basename, relative, resolve } from "node:path";
import { type ImportKind, type Plugin, transform } from "esbuild";

/** A module whose default export is this text. */
export function textModule(name: string, contents: string): Plugin {
  return {
    name,
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: name, namespace: name }));
      build.onLoad({ filter: /./, namespace: name }, () => ({ contents, loader: "text" }));
    },
  };
}

/** Leaves workerd an import of the .wasm file beside the bundle. */
export const kernelImport: Plugin = {
  name: "kernel-import",
  setup(build) {
    build.onResolve({ filter: /^tickgate:kernel-module$/ }, () => ({ path: "./kernel.wasm", external: true }));
  },
};

/** A style sheet as minified text, for a shadow root. */
export const styleText: Plugin = {
  name: "style-text",
  setup(build) {
    build.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

/**
 * Keeps some sources, and all that they import, in one chunk. esbuild makes a chunk for each set of entries that shares
 * a file, which comes to dozens. Here each import of these kinds goes through a module that also imports what
 * `sourcesFor` gives for it, so those entries share them.
 */
export function oneChunk(sourcesFor: (path: string) => string[], kinds: ImportKind[]): Plugin {
  const namespace = "one-chunk";
  return {
    name: namespace,
    setup(build) {
      // A file that is also imported the usual way is in the bundle already.
      build.initialOptions.logOverride = { "ignored-bare-import": "silent" };
      // The package says that its sources have no side effects, which would drop these imports again.
      build.onResolve({ filter: /./, namespace }, ({ path }) => ({ path: resolve(path), sideEffects: true }));
      build.onResolve({ filter: /\.[jt]s$/ }, ({ kind, path, resolveDir }) => {
        const isPackage = resolveDir.includes("node_modules") || (kind !== "entry-point" && !path.startsWith("."));
        if (!kinds.includes(kind) || isPackage) return undefined;
        return { path: relative(".", resolve(resolveDir, path)).replace(/\.js$/, ".ts"), namespace };
      });
      build.onLoad({ filter: /./, namespace }, ({ path }) => {
        const imports = [...sourcesFor(path), path].map((source) => `import ${JSON.stringify(source)};`);
        return { contents: `${imports.join("")} export * from ${JSON.stringify(path)};` };
      });
    },
  };
}

/** Node's bundles inflate gzip with node:zlib, which is several times quicker and runs on a thread of its own. */
export const nodeInflater: Plugin = {
  name: "node-inflater",
  setup(build) {
    build.onResolve({ filter: /^\.\/inflate\.js$/ }, ({ resolveDir }) =>
      resolveDir === resolve("src/io") ? { path: resolve("bindings/node/inflate.ts") } : undefined,
    );
  },
};

/** Gives the library the modules of bindings/node/embedded/ in place of those that read files. */
export const embeddedFiles: Plugin = {
  name: "embedded-files",
  setup(build) {
    build.onResolve({ filter: /\/(kernel-module|start-thread)\.js$/ }, ({ path }) => ({
      path: resolve("bindings/node/embedded", basename(path).replace(/js$/, "ts")),
    }));
  },
};

/** commander loads child_process, and with it the network stack, for a kind of subcommand that is not used here. */
export const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `exports.spawn = (...args) => process.getBuiltinModule("${path}").spawn(...args);`,
    }));
  },
};

/** zip.js can import a codec from an address, which is not used here. miniflare refuses a worker with such an import. */
export const noCodecImport: Plugin = {
  name: "no-codec-import",
  setup(build) {
    build.onLoad({ filter: /@zip\.js.*codec.*\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/\bimport\([^)]*codecURI\s*\)/, "Promise.reject(codecURI)"),
    }));
  },
};
