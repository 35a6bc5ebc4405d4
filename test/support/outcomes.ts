/** All that a caller can see of a run: its result or its error, and its findings in order. */
export async function outcomeOf(gate, source, options = {}) {
  const findings = [];
  const examples = [];
  const collect = {
    onFindings: (batch) => void findings.push(...batch),
    onExample: (finding) => examples.push(finding),
  };
  try {
    return { result: await gate.score(source, { ...options, ...collect }), findings, examples };
  } catch (error) {
    if (error.name !== "InputError" && error.name !== "LimitError") throw error;
    return { error: `${error.name}: ${error.message}` };
  }
}

/** At least one chunk, since an iterable with no items is a list of no events. */
export async function* inChunks(bytes, sizeOf) {
  for (let at = 0; at < Math.max(bytes.length, 1); ) {
    const size = sizeOf();
    yield bytes.subarray(at, at + size);
    at += size;
  }
}
