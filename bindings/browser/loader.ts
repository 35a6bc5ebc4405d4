// Takes the place of @assemblyscript/loader in the browser's bundle. The kernel passes no managed string or array,
// so the 2 KB of helpers for those would be fetched and never called.

export function instantiateSync(module: WebAssembly.Module, imports: WebAssembly.Imports) {
  return { instance: new WebAssembly.Instance(module, imports) };
}
