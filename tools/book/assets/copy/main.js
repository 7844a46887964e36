// The reader's own copy of a paper. Every page loads this; the rest is fetched only for a reader who has given one.
import { keptNames } from "./store.js";
import { dress, isFirstPage } from "./page.js";

const kept = () => keptNames().catch(() => []); // storage that is refused holds nothing, and the chooser says so when it matters
let names = [];
let desk;

/** Sets out the page afresh for the copies that are now kept, and returns the one of its own paper. */
async function refresh() {
  names = await kept();
  if (names.length) desk ??= (await Promise.all([import("./desk.js"), dress()]))[0];
  return desk?.setOut(names);
}

if (isFirstPage) {
  const [{ addChooser }] = await Promise.all([import("./chooser.js"), dress()]);
  await addChooser(refresh);
} else {
  await refresh();
}

// A page that comes back from the browser's history must not show a copy that has since been removed.
addEventListener("pageshow", async ({ persisted }) => persisted && String(await kept()) !== String(names) && location.reload());
