import { chmod, copyFile, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { type BuildOptions, build, type Metafile, type OutputFile } from "esbuild";
import { minify } from "vite";

import { saveBytecode, writeAsCommonJs } from "./command.js";
import { copyAsCommonJs } from "./common-js.js";
import { bypassIndexFiles } from "./index-files.js";
import { writeLicences } from "./licences.js";
import {
  embeddedFiles,
  kernelImport,
  lazyChildProcess,
  noCodecImport,
  nodeInflater,
  oneChunk,
  styleText,
  textModule,
} from "./plugins.js";

/** Built once for each runtime, beside its own entry, so that a runtime has one copy of each error class. */
const PORTABLE_ENTRIES = {
  reference: "src/entries/reference.ts",
  reports: "src/entries/reports.ts",
  regulatory: "src/entries/regulatory.ts",
  formats: "src/entries/formats.ts",
};

const CHECK_SOURCE = "src/api/kernel-checks.ts";
const CHECK_ENTRY = "bindings/browser/check.ts";
const GATE_SOURCE = "src/api/kernel-gate.ts";

const COPIES = {
  "dist/config.schema.json": "src/rules/config/config.schema.json",
  "dist/workerd/kernel.wasm": "dist/kernel.wasm",
  "dist/browser/page.html": "bindings/browser/page/page.html",
  "dist/browser/page.css": "bindings/browser/page/page.css",
};

/** Only Node's bundles, for a quick test run. */
export async function bundleForNode(): Promise<void> {
  await nodeBuilds();
  await chmod("dist/cli.cjs", 0o755);
  saveBytecode();
}

/** Everything in dist/ but the kernel and the type declarations. */
export async function bundle(): Promise<void> {
  const old = (await readdir("dist")).filter((name) => !name.startsWith("kernel."));
  await Promise.all(old.map((name) => rm(`dist/${name}`, { recursive: true })));

  const builds = (await Promise.all([nodeBuilds(), workerdBuild(), browserBuilds()])).flat();
  await Promise.all(Object.entries(COPIES).map(([to, from]) => copyFile(from, to)));
  await chmod("dist/cli.cjs", 0o755);
  saveBytecode();
  await writeLicences(builds.map(({ metafile }) => metafile as Metafile));
}

function run(options: BuildOptions) {
  return build({
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    ...options,
    plugins: [bypassIndexFiles, ...(options.plugins ?? [])],
  });
}

/** The command finds the kernel and the scoring thread beside itself in dist/. The library has both inside it. */
async function nodeBuilds() {
  const node: BuildOptions = { platform: "node", target: "node20.19", outdir: "dist", plugins: [nodeInflater] };
  const programs: BuildOptions = {
    entryPoints: {
      cli: "bindings/node/cli/launch.ts",
      thread: "bindings/node/cli/launch-thread.ts",
      "score-worker": "bindings/node/score-worker.ts",
      "server-score-worker": "bindings/node/server/score-worker.ts",
    },
    format: "cjs",
    splitting: false,
    minify: true,
    outExtension: { ".js": ".cjs" },
  };
  const built = await Promise.all([run({ ...node, ...programs }), commandBuild(node)]);
  return [...built, await libraryBuild(node)];
}

async function libraryBuild(node: BuildOptions) {
  const built = await run({
    ...node,
    entryPoints: { node: "bindings/node/index.ts", worker: "bindings/worker/node.ts", ...PORTABLE_ENTRIES },
    chunkNames: "node-[hash]",
    plugins: [
      nodeInflater,
      embeddedFiles,
      textModule("tickgate:kernel-base64", await readFile("dist/kernel.wasm", "base64")),
      textModule("tickgate:thread-script", await readFile("dist/score-worker.cjs", "utf8")),
    ],
  });
  await copyAsCommonJs(Object.keys(built.metafile?.outputs ?? {}));
  return built;
}

/** Apart from the library, and with all that `tickgate check` needs in one chunk, so that it starts quickly. */
async function commandBuild(node: BuildOptions) {
  const built = await run({
    ...node,
    entryPoints: { command: "bindings/node/cli/main.ts" },
    chunkNames: "command-[hash]",
    outExtension: { ".js": ".cjs" },
    plugins: [
      nodeInflater,
      lazyChildProcess,
      oneChunk(() => ["bindings/node/index.ts", "bindings/node/cli/rules/check.ts"], ["dynamic-import"]),
    ],
    write: false,
  });
  await writeAsCommonJs(built.outputFiles ?? []);
  return built;
}

function workerdBuild() {
  const entryPoints = { index: "bindings/worker/gate.ts", worker: "bindings/worker/index.ts", ...PORTABLE_ENTRIES };
  return run({
    entryPoints,
    outdir: "dist/workerd",
    conditions: ["workerd", "worker"],
    plugins: [kernelImport, noCodecImport],
  });
}

async function browserBuilds() {
  // Loading the optimiser takes seconds, which a build for Node alone is spared.
  const { packedKernel } = await import("./browser-kernel.js");
  const kernels = [
    textModule("tickgate:check-kernel", await packedKernel(CHECK_SOURCE)),
    textModule("tickgate:small-kernel", await packedKernel(GATE_SOURCE)),
    textModule("tickgate:whole-kernel", await packedKernel()),
  ];
  const alias = { "@assemblyscript/loader": "./bindings/browser/loader.ts" };
  const browser: BuildOptions = { outdir: "dist/browser", minify: true, charset: "utf8", alias };
  const worker = await run({
    ...browser,
    entryPoints: { worker: "bindings/browser/scorer/worker.ts" },
    format: "iife",
    splitting: false,
    write: false,
    plugins: kernels,
  });
  const [script] = worker.outputFiles as [OutputFile];
  const entryPoints = {
    index: "bindings/browser/index.ts",
    check: CHECK_ENTRY,
    ticket: "bindings/browser/ticket/index.ts",
    scorer: "bindings/browser/scorer/index.ts",
    page: "bindings/browser/page/page.ts",
    ...PORTABLE_ENTRIES,
  };
  // As twenty chunks, what a check needs gzips 8 KB worse than as one. What a monitor adds is a second.
  const sharedBy = (path: string): string[] => [
    path === CHECK_ENTRY ? CHECK_SOURCE : GATE_SOURCE,
    "src/rules/catalog/catalog.ts",
  ];
  const checkChunk = oneChunk(sharedBy, ["entry-point", "dynamic-import"]);
  const plugins = [...kernels, styleText, textModule("tickgate:score-worker", script.text), checkChunk];
  const library = await run({ ...browser, entryPoints, plugins });
  const outputs = Object.keys(library.metafile?.outputs ?? {});
  await Promise.all(outputs.map(minifyAgain));
  await copyAsCommonJs(outputs);
  return [worker, library];
}

/** Vite's minifier takes another 3 % off what esbuild's leaves. */
async function minifyAgain(path: string): Promise<void> {
  const { code, errors } = await minify(path, await readFile(path, "utf8"), {
    module: true,
    compress: { target: "es2022" },
  });
  if (errors.length > 0) throw new AggregateError(errors, `${path} could not be minified.`);
  await writeFile(path, code);
}
