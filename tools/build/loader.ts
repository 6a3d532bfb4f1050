// Every program's file is this loader. It runs the program's chunks from bytecode that the build
// compiled, which saves Node finding, parsing and compiling them at each start. V8 ignores bytecode
// of another version, so under another Node a program is only slower.
declare const CHUNK_FOLDER: string;
declare const ENTRY_CHUNK: string;
declare const CHUNK_PREFIX: string;
declare const CHUNK_SUFFIX: string;

interface Chunk {
  exports: unknown;
}

const { closeSync, openSync, readFileSync, readvSync } = process.getBuiltinModule("node:fs");
const { Script } = process.getBuiltinModule("node:vm");
const folder: string = process.getBuiltinModule("node:path").join(__dirname, CHUNK_FOLDER);
const chunks: Map<string, Chunk> = new Map();

/** Bytecode is about twice the size of its source. Reading bytes with `readFileSync` would take a millisecond more. */
function readBytecode(path: string, sourceLength: number): Uint8Array | undefined {
  try {
    const bytes = new Uint8Array(4 * sourceLength + 4096);
    const fd = openSync(`${path}.v8`, "r");
    const length = readvSync(fd, [bytes]);
    closeSync(fd);
    return length < bytes.length ? bytes.subarray(0, length) : undefined;
  } catch {
    return undefined;
  }
}

function load(specifier: string): unknown {
  if (!specifier.startsWith("./")) return process.getBuiltinModule(specifier) ?? module.require(specifier);
  const known = chunks.get(specifier);
  if (known) return known.exports;
  const chunk: Chunk = { exports: {} };
  chunks.set(specifier, chunk);
  const filename = folder + specifier.slice(1);
  const source = CHUNK_PREFIX + readFileSync(filename, "utf8") + CHUNK_SUFFIX;
  const run = new Script(source, { filename, cachedData: readBytecode(filename, source.length) }).runInThisContext();
  run(chunk.exports, load, chunk, filename, folder);
  return chunk.exports;
}

load(ENTRY_CHUNK);

export {};
