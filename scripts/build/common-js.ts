// dist/cjs/, for tools that cannot require an ES module, such as Jest. Node itself and bundlers take the ES modules.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { transform } from "esbuild";

export const COMMON_JS = "dist/cjs";

/** A copy of each module, with the same name and so the same imports. */
export async function copyAsCommonJs(paths: string[]): Promise<void> {
  for (const path of paths) {
    const copy = join(COMMON_JS, relative("dist", path));
    const options = { format: "cjs", platform: "node", supported: { "dynamic-import": false } } as const;
    const { code } = await transform(await readFile(path, "utf8"), { ...options, banner: '"use strict";' });
    await mkdir(dirname(copy), { recursive: true });
    await writeFile(copy, code);
  }
  await writeFile(`${COMMON_JS}/package.json`, '{ "type": "commonjs" }\n');
}
