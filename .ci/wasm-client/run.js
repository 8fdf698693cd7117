const assert = require("node:assert/strict");
const compiled = new WebAssembly.Module(require("node:fs").readFileSync(process.argv[2]));
assert.deepEqual(WebAssembly.Module.imports(compiled), []);
const start = () => new WebAssembly.Instance(compiled, {}).exports;

const client = start();
const length = client.answer();
assert.deepEqual(Buffer.from(client.memory.buffer, client.answers(), length).toString().split("\n"), [
  "did you mean `area`?",
  "arc",
  "area",
  "/app/main.names 24..28",
  "/lib/shapes.names 4..8",
]);

assert.equal(start().draw(1n), start().draw(1n));
assert.notEqual(start().draw(1n), start().draw(2n));
console.log("wasm: passed");
