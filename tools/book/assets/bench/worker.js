// The machines run here, off the page's thread. The first message is their compiled module; the rest are requests.
importScripts("wasm_exec.js");

onmessage = async ({ data }) => {
  try {
    if (data.module) {
      const go = new Go();
      go.run(await WebAssembly.instantiate(data.module, go.importObject));
      postMessage({});
      return;
    }
    const frame = answer(JSON.stringify(data));
    if (typeof frame !== "string") throw frame ?? new Error("it has run out of memory, or met a fault of ours");
    postMessage({ frame: JSON.parse(frame) });
  } catch (error) {
    postMessage({ error: error.message });
  }
};
