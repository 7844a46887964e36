// Draws a line of a copy. Its words only ever become text nodes, so nothing in them is taken for markup.
import { h } from "../dom.js";
import { formula, withSigns } from "./tex.js";

// A single star is left alone: in these papers it marks a footnote, or belongs to a program.
const marked = new RegExp(
  [
    String.raw`\\(?<escaped>[$*_#|])`,
    String.raw`\$\$(?<display>[^$]{1,2000})\$\$`,
    String.raw`\$(?<math>[^$\n]{1,1000})\$`,
    "`(?<code>[^`\\n]{1,200})`",
    String.raw`\*\*(?<bold>[^\s*、。](?:[^*、。\n]{0,80}[^\s*、。])?)\*\*`,
    String.raw`(?<script>[_^]\{[^{}]{1,20}\}|(?<=\b[A-Za-z]|\b[IVX]{2,3}|\))[_^][A-Za-z\d](?!\w))`,
  ].join("|"),
  "g",
);

const literally = (character) => character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
const squeezed = (text) => text.replace(/\s/g, "");

/** Makes a function that draws a line, and marks in it the glossary's terms. A term is a stop for the Tab key unless it is in the set met. */
export function lineDrawer(terms) {
  const bySpelling = new Map(terms.map((term) => [squeezed(term.Japanese), term]));
  const spellings = [...bySpelling.keys()].sort((a, b) => b.length - a.length).map((word) => [...word].map(literally).join(" ?"));
  const anyTerm = new RegExp(`(${spellings.join("|") || "(?!)"})`);

  function words(text, met) {
    return withSigns(text).split(anyTerm).map((piece, i) => {
      if (i % 2 === 0) return piece;
      const term = bySpelling.get(squeezed(piece));
      const tabindex = met.has(term) ? -1 : 0;
      met.add(term);
      return h("span", { "data-term": term.English, "aria-description": term.Meaning, tabindex }, piece);
    });
  }

  return (line, met) => {
    const parts = [];
    let at = 0;
    for (const { 0: all, index, groups: { escaped, display, math, code, bold, script } } of line.matchAll(marked)) {
      parts.push(words(line.slice(at, index), met), escaped, code && h("code", code), bold && h("b", words(bold, met)), script && formula(script));
      if (display ?? math) parts.push(h("span.formula", { class: { display }, translate: "no" }, formula((display ?? math).trim())));
      at = index + all.length;
    }
    return [parts, words(line.slice(at), met)];
  };
}
