// `npm run build -- PART` builds less than the whole: `kernel`, `node`, or `quick` for all but the type declarations.
import { bundle, bundleForNode } from "./bundle.js";
import { writeDeclarations } from "./declarations.js";
import { compileKernel } from "./kernel.js";

const part = process.argv[2] ?? "all";

await compileKernel();
if (part === "node") await bundleForNode();
else if (part !== "kernel") await bundle();
if (part === "all") await writeDeclarations();
