// Reads a file as a copy of a paper, and judges whether it is one.
import { blocksOf } from "./blocks.js";
import { decode } from "./decode.js";

/** Its message says why a file will not do. It has the guide of the paper that the file seems to be, if that is another. */
export class Refusal extends Error {
  constructor(message, other) {
    super(message);
    this.other = other;
  }
}

const isPDF = (bytes) => /^\s*%PDF-/.test(new TextDecoder().decode(bytes.subarray(0, 1024)));

/** Returns {guide, name, pdf} for a PDF, and {guide, name, blocks, text, encoding, damaged} for text. */
export function readCopy({ name, bytes }, guide) {
  if (isPDF(bytes)) return { guide, name, pdf: new Blob([bytes], { type: "application/pdf" }) };
  const decoded = decode(bytes);
  if (!decoded) throw new Refusal(`${name} is neither a PDF nor text in UTF-8, UTF-16, Shift_JIS or EUC-JP.`);
  const outline = guide.Parts.map(({ Part }) => Part).filter((part) => part.startsWith("§"));
  return { guide, name, ...decoded, blocks: blocksOf(decoded.text, outline) };
}

const letters = (text) => text.normalize("NFKC").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** The paper whose title a text opens with. Failing that, since a scan may spoil a title, the one with most of its terms there: a third at least. */
function paperOf(text, guides) {
  const all = letters(text.slice(0, 200_000));
  const titleAt = ({ Titles }) => Math.min(...Titles.map((title) => all.indexOf(letters(title))).filter((at) => at >= 0));
  const [titled] = guides.filter((guide) => titleAt(guide) < 500).sort((a, b) => titleAt(a) - titleAt(b));
  const share = ({ Terms }) => Terms.filter(({ Japanese }) => all.includes(letters(Japanese))).length / Terms.length;
  return titled ?? guides.filter((guide) => share(guide) >= 1 / 3).sort((a, b) => share(b) - share(a))[0];
}

/** Throws a Refusal unless a copy is of its guide's paper, and has headings. A PDF is taken on trust. */
export function judge({ guide, name, pdf, text, blocks }, guides) {
  if (pdf) return;
  const paper = paperOf(text, guides);
  if (paper && paper !== guide) throw new Refusal(`${name} is the ${paper.Label} chapter’s paper, not this one’s.`, paper);
  if (!blocks.some(({ names }) => names[0]?.startsWith("§"))) {
    throw new Refusal(`${name} has none of the paper’s headings. Each needs a line of its own that starts with its number, as in “${guide.Parts[0].Part.slice(1)}. ${guide.Parts[0].Subject}”.`);
  }
  if (!paper && guide.Titles.length) throw new Refusal(`${name} does not seem to be this chapter’s paper. If it is, put the title on its first line: “${guide.Titles[0]}”.`);
}
