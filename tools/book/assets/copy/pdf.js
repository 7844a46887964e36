// Shows a copy that is a PDF, in the browser's own viewer. No script can ask that viewer for its page, so the reader has a bookmark.
import { h } from "../dom.js";
import { recall, remember } from "./store.js";

export class PDFView {
  isPDF = true;

  constructor({ guide, name, pdf }) {
    const address = URL.createObjectURL(pdf);
    const key = `page-${guide.Name}`;
    const field = h("input", { type: "number", id: "CopyPage", min: 1, max: 9999, value: recall(key) ?? 1, change: turn });
    // A viewer heeds a page's number only as it loads, so each page needs a new one.
    const newViewer = () => {
      const href = `${address}#page=${field.value}&view=FitH&navpanes=0`;
      return navigator.pdfViewerEnabled
        ? h("iframe", { src: href, title: name })
        : h("p", "This browser cannot show a PDF inside a page. ", h("a", { href, target: "_blank" }, `Open ${name}`));
    };
    const element = (this.element = h("div.pdf", h("p", h("label", "Bookmark: page ", field)), newViewer()));

    function turn() {
      if (!field.value || !field.reportValidity()) return;
      remember(key, field.value);
      element.lastChild.replaceWith(newViewer());
    }
  }

  markCited() {}

  goTo() {}

  remark(names) {
    return names.length ? `Look for ${names.join(", ")}: a PDF does not follow the sections.` : "";
  }
}
