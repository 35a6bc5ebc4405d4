import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { Miniflare } from "miniflare";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Bundles a worker's source as wrangler does, with `tickgate` resolved from `folder`, and runs it in real workerd. */
export async function startWorkerd(source, options = {}, folder = ROOT) {
  const outdir = join(folder, "bundled");
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: folder },
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    loader: { ".wasm": "copy" },
    outdir,
    write: false,
  });
  const modules = outputFiles
    .map(({ path, contents, text }) =>
      path.endsWith(".js") ? { type: "ESModule", path, contents: text } : { type: "CompiledWasm", path, contents },
    )
    .sort((left) => (left.type === "ESModule" ? -1 : 1));
  const miniflare = new Miniflare({
    cf: false,
    host: "127.0.0.1",
    compatibilityDate: "2026-04-01",
    modules,
    modulesRoot: outdir,
    unsafeDirectSockets: [{ host: "127.0.0.1", port: 0 }],
    outboundService: () => new Response("Tests reach no network.", { status: 502 }),
    ...options,
  });
  const { origin } = await miniflare.unsafeGetDirectURL();
  return { url: origin, miniflare, close: () => miniflare.dispose() };
}
