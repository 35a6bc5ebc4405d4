// `npm run build -- PART` builds less than the whole: `kernel`, `node`, or `quick` for all but the type declarations.
// `checked` builds the kernel with assertions, which the tests do for themselves.
import { bundle, bundleForNode } from "./bundle.js";
import { writeDeclarations } from "./declarations.js";
import { compileCheckedKernel, compileKernel } from "./kernel.js";

const part = process.argv[2] ?? "all";

await (part === "checked" ? compileCheckedKernel() : compileKernel());
if (part === "node") await bundleForNode();
else if (part !== "kernel" && part !== "checked") await bundle();
if (part === "all") await writeDeclarations();
