import { bundle } from "./bundle.js";
import { compileKernel } from "./kernel.js";

await compileKernel();
if (process.argv[2] !== "kernel") await bundle();
