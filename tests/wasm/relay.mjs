// As relay.c, for the WebAssembly module that is named: a request a line in, a response a line out.
import { readFileSync } from "node:fs";

const built = new URL("../../build/wasm/", import.meta.url);
const module = process.argv[2] ?? "scopewalk";
const { default: factory } = await import(new URL(`${module}.mjs`, built));
const core = await factory({
  wasmBinary: readFileSync(new URL(`${module}.wasm`, built)),
  locateFile: (name) => name,
});

// Written synchronously, so that the responses before a crash are not lost.
process.stdout._handle?.setBlocking(true);

const session = core._scopewalk_open();
for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const bytes = Buffer.from(`${line}\0`);
  const request = core._malloc(bytes.length) >>> 0;
  if (request === 0) throw new Error("there is no memory for the request");
  core.HEAPU8.set(bytes, request);
  const response = core._scopewalk_request(session, request) >>> 0;
  core._free(request);
  process.stdout.write(`${core.UTF8ToString(response)}\n`);
}
core._scopewalk_close(session);
