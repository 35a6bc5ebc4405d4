// A kernel travels inside a script because bundlers do not agree on how a library may name a file beside it.
export async function compile(packed: string): Promise<WebAssembly.Module> {
  const deflated = Uint8Array.from(atob(packed), (char) => char.charCodeAt(0));
  const bytes = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}
