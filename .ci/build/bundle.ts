import { existsSync } from "node:fs";
import { chmod, copyFile, readdir, readFile, rm } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import { type BuildOptions, build, type Metafile, type OutputFile } from "esbuild";
import { writeDeclarations } from "./declarations.js";
import { writeLicences } from "./licences.js";
import { kernelImport, styleText, textModule } from "./plugins.js";

/** Built once for each runtime, beside its own entry, so that a runtime has one copy of each error class. */
const PORTABLE_ENTRIES = {
  reference: "src/reference/index.ts",
  reports: "src/reports/index.ts",
  regulatory: "src/regulatory/index.ts",
  formats: "src/formats/index.ts",
};

const COPIES = {
  "dist/config.schema.json": "src/config/config.schema.json",
  "dist/workerd/kernel.wasm": "dist/kernel.wasm",
  "dist/browser/page.html": "bindings/browser/page/page.html",
  "dist/browser/page.css": "bindings/browser/page/page.css",
};

/** Everything in dist/ but the kernel. `npm run build -- quick` leaves out the type declarations. */
export async function bundle(): Promise<void> {
  const old = (await readdir("dist")).filter((name) => !name.startsWith("kernel."));
  await Promise.all(old.map((name) => rm(`dist/${name}`, { recursive: true })));

  const hasKernel = existsSync("src/kernel/gate.ts") && existsSync("bindings/node/index.ts");
  const builds = await Promise.all([
    ...nodeBuilds(),
    ...(hasKernel ? [workerdBuild(), ...(await browserBuilds())] : []),
  ]);
  if (hasKernel) await Promise.all(Object.entries(COPIES).map(([to, from]) => copyFile(from, to)));
  await chmod("dist/cli.js", 0o755);
  await writeLicences(builds.map(({ metafile }) => metafile as Metafile));
  if (!process.argv.includes("quick")) await writeDeclarations();
}

function run(options: Omit<BuildOptions, "entryPoints"> & { entryPoints: Record<string, string> }) {
  return build({
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    ...options,
    entryPoints: Object.fromEntries(Object.entries(options.entryPoints).filter(([, source]) => existsSync(source))),
  });
}

/** Node's bundles stay flat in dist/: each finds the kernel and the scoring thread beside itself. */
function nodeBuilds() {
  const node: BuildOptions = { platform: "node", target: "node20.19", outdir: "dist" };
  const library = { node: "bindings/node/index.ts", worker: "bindings/worker/node.ts", ...PORTABLE_ENTRIES };
  // commander is CommonJS, and requires Node's own modules.
  const banner = { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' };
  return [
    run({ ...node, entryPoints: library, chunkNames: "node-[hash]" }),
    // Apart from the library, whose entries would cut the command into more chunks and slow its start.
    run({ ...node, entryPoints: { cli: "bindings/node/cli/main.ts" }, chunkNames: "cli-[hash]", banner }),
    run({ ...node, entryPoints: { "score-worker": "bindings/node/score-worker.ts" }, splitting: false }),
  ];
}

function workerdBuild() {
  const entryPoints = { index: "bindings/worker/gate.ts", worker: "bindings/worker/index.ts", ...PORTABLE_ENTRIES };
  return run({ entryPoints, outdir: "dist/workerd", conditions: ["workerd", "worker"], plugins: [kernelImport] });
}

async function browserBuilds() {
  const packed = deflateSync(await readFile("dist/kernel.wasm"), { level: 9 }).toString("base64");
  const kernel = textModule("tickgate:kernel-packed", packed);
  const browser: BuildOptions = { outdir: "dist/browser", minify: true, charset: "utf8" };
  const worker = await run({
    ...browser,
    entryPoints: { worker: "bindings/browser/scorer/worker.ts" },
    format: "iife",
    splitting: false,
    write: false,
    plugins: [kernel],
  });
  const [script] = worker.outputFiles as [OutputFile];
  const entryPoints = {
    index: "bindings/browser/index.ts",
    ticket: "bindings/browser/ticket/index.ts",
    scorer: "bindings/browser/scorer/index.ts",
    page: "bindings/browser/page/page.ts",
    ...PORTABLE_ENTRIES,
  };
  const plugins = [kernel, styleText, textModule("tickgate:score-worker", script.text)];
  return [worker, run({ ...browser, entryPoints, plugins })];
}
