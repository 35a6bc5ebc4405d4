// What supplies the modules that bindings/modules.d.ts declares.
import { readFile } from "node:fs/promises";
import { type Plugin, transform } from "esbuild";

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
