// What --show tree-svg and graph-svg have drawn.
import { h } from "../../dom.js";

/** The page may have no style element, so turing.css stands in for the drawing's own. The saved file keeps it. */
function drawing(text) {
  const picture = new DOMParser().parseFromString(text.replace(/<style>.*?<\/style>/s, ""), "image/svg+xml").documentElement;
  const save = ({ currentTarget: link }) => {
    link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    setTimeout(URL.revokeObjectURL, 60_000, link.href);
  };
  picture.style.minWidth = `${0.6 * picture.getAttribute("width")}px`;
  return h("div.drawing", picture, h("a", { href: "#", download: "drawing.svg", click: save }, "Save as SVG"));
}

export const drawings = ({ Drawings }) => (Drawings ? [{ title: "Drawing", note: Drawings.length > 1 ? "the first module of each file" : "", needs: [30, 16], grows: true, rank: "chief", body: Drawings.map(drawing) }] : []);
