// Reads the citations in the book's prose: “§4.1–4.3”, “§5.2.3 (1) (c) and (d)”, “Figs. 8 and 9”, “SNOBOL §2”.

const section = String.raw`\d+(?:\.\d+)*`;
const item = String.raw`\((?:\d\d?(?:\.\d+)*(?:, \d\d?)*|[ivx]+|[a-h])\)`;
const number = String.raw`(?:\d\d?(?![.,]?\d)|I{1,3}|[A-H])\b`;
const and = "(?:, and |, | and | or | to |–)";
const citation = new RegExp(
  [
    `§ ?${section}(?:(?:–| to §)${section})?(?: ${item}(?:(?: |${and})${item})*)?`,
    String.raw`\b(?:Tables|[Ss]can tables|Figs\.|Figures|Appendices|Examples) ${number}(?:${and}${number})*`,
    String.raw`(?:\b(?:Table|[Ss]can table|Fig\.|Figure|Appendix|Example)|例|図) ${number}`,
  ].join("|").replaceAll(" ?", String.raw`\s?`).replaceAll(" ", String.raw`\s+`),
  "g",
);
const piece = new RegExp(String.raw`${item}|${section}|\b(?:I{1,3}|[A-H])\b`, "g");
const kinds = [[/^§/, "§"], [/table/i, "Table "], [/^Fig|図/, "Figure "], [/^App/, "Appendix "], [/^/, "Example "]];

export const itemKind = (mark) => (/^\d/.test(mark) ? "number" : /^[ivx]+$/.test(mark) ? "roman" : "letter");

/** The names that lie inside a range: §4.2 for §4.1 to §4.3, Appendix B for A to C. */
function between(first, last) {
  const [[, stem, from], [, lastStem, to]] = [first, last].map((name) => /^(.*?)(\d*|[A-H])$/.exec(name));
  if (stem !== lastStem) return [];
  const radix = /\d/.test(from) ? 10 : 36;
  const length = Math.min(parseInt(to, radix) - parseInt(from, radix) - 1, 20) || 0;
  return Array.from({ length }, (_, i) => stem + (parseInt(from, radix) + i + 1).toString(radix).toUpperCase());
}

/** Divides one citation into a piece for each place. An item straight after a section or an item lies within it; after a comma, beside it. */
function piecesOf(text, offset) {
  const kind = kinds.find(([pattern]) => pattern.test(text))[1];
  const pieces = [];
  let whole;
  let items = [];
  for (const { 0: word, index } of text.matchAll(piece)) {
    const last = pieces.at(-1);
    const gap = last && text.slice(last.end - offset, index);
    const span = { start: offset + (last ? index - gap.endsWith("§") : 0), end: offset + index + word.length };
    if (!word.startsWith("(")) {
      whole = kind + word;
      pieces.push({ ...span, name: whole, passed: /to|–/.test(gap ?? "") ? between(last.name, whole) : [] });
      continue;
    }
    const [mark, ...others] = word.slice(1, -1).split(/,\s+/);
    if (gap.trim()) items = itemKind(mark) === itemKind(items.at(-1)) ? items.slice(0, -1) : [];
    else span.start = pieces.pop().start;
    const nameOf = (final) => [whole, ...[...items, final].map((each) => `(${each})`)].join(" ");
    pieces.push({ ...span, name: nameOf(mark), passed: others.map(nameOf) });
    items.push(mark);
  }
  return pieces;
}

export const mayCite = (text) => text.search(citation) >= 0;

/**
 * Lists {start, end, paper, name, passed} for each place that a text cites; passed has the others that it cites without naming them.
 * A citation is of the paper whose label it follows, or of the same paper as the one that it is listed with, or else of the usual one.
 * One that is said to be of a report or a manual is of no paper.
 */
export function citationsIn(text, guides, usual) {
  const found = [];
  for (const { 0: words, index } of text.matchAll(citation)) {
    const last = found.at(-1);
    const before = text.slice(Math.max(last?.end ?? 0, index - 40), index);
    const label = /(\w+)(?:\s+(?:machine|paper))?(?:[’']s)?\s+\(?$/.exec(before)?.[1];
    const listed = last && /^[,;]?\s+(and\s+)?$/.test(before);
    const foreign = /(Report|[Mm]anual)([’']s|,)?\s+\(?$/.test(before) || /^\s+of\s+(\S+\s+){1,3}(Report|[Mm]anual)/.test(text.substr(index + words.length, 60));
    const paper = foreign ? "" : (guides.find(({ Label }) => Label === label)?.Name ?? (listed ? last.paper : usual));
    found.push(...piecesOf(words, index).map((each) => ({ ...each, paper })));
  }
  return found.filter(({ paper }) => paper);
}
