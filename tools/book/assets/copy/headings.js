// Finds the lines of a copy that are its headings and captions.

const longestHeading = 100;

/** A line without Markdown's marks, and with full-width digits and letters made plain. */
const bare = (line) => line.normalize("NFKC").replace(/^\s*(#{1,6}\s|[-*]\s)?\s*/, "").replaceAll("**", "").replace(/ #+\s*$/, "");

const isMarked = (line) => /^ {0,3}#{1,6} +\S/.test(line);

/** The number with which a line opens, if the rest could be a title: it has a letter, and is neither a sentence nor a row of a table. */
function numberOf(line) {
  if (line.length > longestHeading) return undefined;
  const [, number, title] = /^(?:§ ?|第)?(\d+(?:\. ?\d+)*)(?:[.章]\s*|\s+|(?=\p{sc=Han}|\p{sc=Katakana}))([^\t。]+)$/u.exec(bare(line)) ?? [];
  return title && /\p{L}/u.test(title) && (isMarked(line) || !/^[のにではを]\s*[^ぁ-ん\s]|^章/.test(title)) ? `§${number.replaceAll(" ", "")}` : undefined;
}

/** Each line that could head a part of the outline, with a weight for how much it looks like a heading. */
function candidatesIn(lines, outline) {
  const filled = lines.flatMap((line, at) => (line?.trim() === "" ? [] : [{ at, line, rank: line ? outline.indexOf(numberOf(line)) : -1 }]));
  return filled.flatMap(({ at, line, rank }, i) => {
    if (rank < 0) return [];
    const hasBody = !(filled[i + 1]?.rank >= 0); // unlike an entry in a table of contents
    const inList = /^\s*[-*] |\t/.test(line);
    return [{ at, rank, hasBody, weight: 4 + 2 * hasBody + 4 * isMarked(line) + !lines[at - 1]?.trim() - 3 * inList }];
  });
}

/** The heaviest run of candidates that is in the outline's order. Of two that weigh the same it takes the later, since contents come first. */
function bestRun(candidates) {
  const ending = []; // the best run so far that ends at each rank
  const best = (runs) => runs.reduce((a, b) => (b.total >= a.total ? b : a), { total: 0 });
  for (const candidate of candidates) {
    const before = best(ending.slice(0, candidate.rank));
    const run = { ...candidate, before, total: before.total + candidate.weight };
    if (!(ending[run.rank]?.total > run.total)) ending[run.rank] = run;
  }
  const chosen = [];
  for (let run = best(ending); run.before; run = run.before) chosen.push(run);
  return chosen;
}

/** Maps the number of a line to the part that it heads. In lines, those of listings are null. */
export function findHeadings(lines, outline) {
  const candidates = candidatesIn(lines, outline);
  const chosen = new Map(bestRun(candidates).map(({ rank, at }) => [rank, at]));
  // A scan of two columns may put a subsection out of order. Its dotted number is evidence enough.
  for (const { rank, at, hasBody } of candidates) {
    if (!chosen.has(rank) && hasBody && outline[rank].includes(".")) chosen.set(rank, at);
  }
  return new Map([...chosen].map(([rank, at]) => [at, outline[rank]]));
}

/** Whether a line is a heading that needs no number. */
export const isPlainHeading = (line) =>
  line.length <= longestHeading && (isMarked(line) || /^(abstract|references|概要|目次|謝辞|参考文献)$/i.test(bare(line).replace(/\s/g, "")));

const kinds = { table: "Table", 表: "Table", fig: "Figure", figure: "Figure", 図: "Figure", appendix: "Appendix", 付録: "Appendix", example: "Example", 例: "Example" };
const name = String.raw`(Table|Figure|Fig|Appendix|Example|表|図|付録|例)\.? ?(\d+|[IVX]+|(?<![a-z])[A-Z])`;
const caption = new RegExp(String.raw`^(?:\p{sc=Han}{1,3}(?=表))?${name}(?:[.:]?$|[.:]?\s+(?![ぁ-ん\s])(?:\(?${name}\b)?)`, "iu");

/** The names that a line gives, as a caption, to what stands by it. “Table 2 Appendix D …” gives two; “Fig. 1 では…” is a sentence, and gives none. */
export function captionNames(line) {
  const match = line.length < 400 && !/[。\t]/.test(line.trim()) && caption.exec(bare(line).trim());
  return match ? [1, 3].filter((i) => match[i]).map((i) => `${kinds[match[i].toLowerCase()]} ${match[i + 1]}`) : [];
}
