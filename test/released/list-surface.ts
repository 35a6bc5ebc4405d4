import { resolve } from "node:path";
import { exportsOf, findingBitsOf, flagsOf, routesOf } from "./surface.js";

const root = resolve(process.argv[2] ?? ".");
const lines = [...exportsOf(root), ...flagsOf(root), ...(await routesOf(root)), ...(await findingBitsOf(root))];
console.log(lines.sort().join("\n"));
