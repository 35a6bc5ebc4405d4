#!/usr/bin/env node
import { load } from "./bytecode.js";

export { compile, scripts } from "./bytecode.js";

load("./command.cjs");
