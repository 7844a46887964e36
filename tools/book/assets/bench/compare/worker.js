// Runs the races, off the page's thread. Each message has the compiled machines, a program and a number of rounds.
importScripts("../wasm_exec.js");

let started;

onmessage = async ({ data: { module, source, rounds } }) => {
  try {
    const go = new Go();
    await (started ??= WebAssembly.instantiate(module, go.importObject).then((instance) => void go.run(instance)));
    const answer = compare(source, rounds);
    if (typeof answer !== "string") throw answer ?? new Error("it has run out of memory, or met a fault of ours");
    postMessage(JSON.parse(answer));
  } catch (error) {
    postMessage({ Problems: [{ Message: `the machines have failed: ${error.message}` }], isBroken: true });
  }
};
