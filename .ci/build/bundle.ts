import { existsSync } from "node:fs";
import { chmod, readdir, rm } from "node:fs/promises";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { writeDeclarations } from "./declarations.js";
import { writeLicences } from "./licences.js";

/** Built once for each runtime, beside its own entry, so that a runtime has one copy of each error class. */
const PORTABLE_ENTRIES = {
  reference: "src/reference/index.ts",
  reports: "src/reports/index.ts",
  regulatory: "src/regulatory/index.ts",
  formats: "src/formats/index.ts",
};

const COMMON: BuildOptions = {
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  charset: "utf8",
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
};

/** Node's bundles stay flat in dist/: each finds the kernel and the scoring thread beside itself. */
const NODE: BuildOptions = { platform: "node", target: "node20.19", outdir: "dist" };

const BUNDLES: (BuildOptions & { entryPoints: Record<string, string> })[] = [
  {
    ...NODE,
    entryPoints: { node: "bindings/node/index.ts", worker: "bindings/worker/node.ts", ...PORTABLE_ENTRIES },
    chunkNames: "node-[hash]",
  },
  {
    // Apart from the library, whose entries would cut it into more chunks and slow its start.
    ...NODE,
    entryPoints: { cli: "bindings/node/cli/main.ts" },
    chunkNames: "cli-[hash]",
    // commander is CommonJS, and requires Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
  },
  { ...NODE, entryPoints: { "score-worker": "bindings/node/score-worker.ts" }, splitting: false },
];

/** Everything in dist/ but the kernel. `npm run build -- quick` leaves out the type declarations. */
export async function bundle(): Promise<void> {
  await removeOldOutput();
  const results = await Promise.all(
    BUNDLES.map((options) => build({ ...COMMON, ...options, entryPoints: present(options.entryPoints) })),
  );
  if (existsSync("dist/cli.js")) await chmod("dist/cli.js", 0o755);
  await writeLicences(results.map((result) => result.metafile as Metafile));
  if (!process.argv.includes("quick")) await writeDeclarations();
}

function present(entries: Record<string, string>): Record<string, string> {
  const found = Object.entries(entries).filter(([, source]) => existsSync(source) || console.warn(`No ${source}`));
  return Object.fromEntries(found);
}

async function removeOldOutput(): Promise<void> {
  const old = (await readdir("dist")).filter((name) => !name.startsWith("kernel."));
  await Promise.all(old.map((name) => rm(`dist/${name}`, { recursive: true })));
}
