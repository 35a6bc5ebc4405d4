import { readdir, readFile, writeFile } from "node:fs/promises";
import type { Metafile } from "esbuild";

/** The bundles hold other packages' code, so their licences travel with them. */
export async function writeLicences(metafiles: Metafile[]): Promise<void> {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const sections = await Promise.all([...folders].sort().map(licenceOf));
  await writeFile("dist/THIRD-PARTY-LICENCES.txt", sections.join(`\n${"-".repeat(80)}\n\n`));
}

async function licenceOf(folder: string): Promise<string> {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? await readFile(`${folder}/${file}`, "utf8") : "";
  return `${name} ${version} (${license})\n\n${text}`;
}
