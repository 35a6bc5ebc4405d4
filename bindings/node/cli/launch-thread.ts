import { load } from "./bytecode.js";

load("./score-worker.cjs");
