// Sends a reader on from an old address. This is not a module, since a browser loads none from disk.
// data-anchors has a link for each anchor that has moved; data-page, only in a redirect, is where everything else goes.
(() => {
  const { page, anchors = "{}" } = document.currentScript.dataset;
  const links = new Map(Object.entries(JSON.parse(anchors)).map(([anchor, link]) => [new URL(`#${anchor}`, location.href).hash, link]));
  function follow() {
    const link = links.get(location.hash) ?? (page && (page.includes("#") ? page : page + location.hash));
    if (link) location.replace(link);
  }
  addEventListener("hashchange", follow);
  follow();
})();
