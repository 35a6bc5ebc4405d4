import { readdir, readFile, writeFile } from "node:fs/promises";
import type { Metafile } from "esbuild";

/** The bundles and the kernel hold other packages' code, so their licences travel with them. */
export async function writeLicences(metafiles: Metafile[]): Promise<void> {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const bundled = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const folders = new Set([...bundled, ...(await kernelPackages()).map((name) => `node_modules/${name}`)]);
  const sections = new Set(await Promise.all([...folders].map(licenceOf)));
  await writeFile("dist/THIRD-PARTY-LICENCES.txt", [...sections].sort().join(`\n${"-".repeat(80)}\n\n`));
}

/** What the kernel's sources import, and the compiler, whose standard library is compiled in. */
async function kernelPackages(): Promise<string[]> {
  const names = (await readdir("assembly", { recursive: true })).filter((name) => name.endsWith(".ts"));
  const sources = await Promise.all(names.map((name) => readFile(`assembly/${name}`, "utf8")));
  return ["assemblyscript", ...(sources.join("\n").match(/(?<=\bfrom ")(?:@[\w-]+\/)?[\w-]+(?=["/].*;$)/gm) ?? [])];
}

/** The Apache licence asks for a package's NOTICE file too. */
async function licenceOf(folder: string): Promise<string> {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const files = (await readdir(folder)).filter((entry) => /^(licen[cs]e|notice)/i.test(entry));
  const texts = await Promise.all(files.map((file) => readFile(`${folder}/${file}`, "utf8")));
  return `${name} ${version} (${license})\n\n${texts.join("\n")}`;
}
