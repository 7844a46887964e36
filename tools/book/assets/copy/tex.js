// Makes the commonest TeX readable. What it does not know is left as it is written.
import { h } from "../dom.js";

const signs = new Map(
  `leftarrow ← gets ← rightarrow → to → leftrightarrow ↔ Leftarrow ⇐ Rightarrow ⇒ Leftrightarrow ⇔ longrightarrow ⟶ longleftarrow ⟵ uparrow ↑ downarrow ↓
  mapsto ↦ dots … ldots … cdots ⋯ vdots ⋮ cdot · times × div ÷ pm ± mp ∓ ast ∗ circ ∘ oplus ⊕ otimes ⊗ leq ≤ le ≤ geq ≥ ge ≥ neq ≠ ne ≠ equiv ≡ approx ≈ sim ∼
  in ∈ notin ∉ subset ⊂ subseteq ⊆ supset ⊃ cup ∪ cap ∩ emptyset ∅ infty ∞ sum ∑ prod ∏ forall ∀ exists ∃ neg ¬ wedge ∧ land ∧ vee ∨ lor ∨ vdash ⊢ dashv ⊣
  langle ⟨ rangle ⟩ lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋ mid | nabla ∇ square □ Box □ prime ′ alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η
  theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ
  Psi Ψ Omega Ω`.match(/\S+ \S+/g).map((pair) => pair.split(" ")),
);
const spaces = new Map(Object.entries({ "\\quad": "\u2003", "\\qquad": "\u2003\u2003", "\\,": " ", "\\;": " ", "\\ ": " ", "\\!": "", "\\\\": "\n", "&": " ", "~": " " }));
const faces = /^\\(text|textbf|textit|texttt|mbox|mathrm|mathit|mathbf|mathtt|mathsf|mathcal|operatorname)$/;
const accents = new Map(Object.entries({ "\\bar": "\u0304", "\\overline": "\u0305", "\\hat": "\u0302", "\\tilde": "\u0303" }));
const deepest = 20;

/** Replaces the commands that stand for one sign. A scan leaves some outside any formula, even in listings. */
export const withSigns = (text) => text.replace(/\\([A-Za-z]+)/g, (command, name) => signs.get(name) ?? command);

/** Returns the strings and elements that show a formula. */
export function formula(source) {
  // The _ of write_tbl is a part of the name.
  const tokens = (source.match(/\\(?:begin|end)\{\w+\*?\}(?:\{[lcr|]+\})?\s*|\\(?:left|right)\b\.?|\\[A-Za-z]+|\\.|(?<=[a-z])_[a-z]{3,}|./gsu) ?? []).reverse();

  function argument(depth) {
    while (tokens.at(-1) === " ") tokens.pop();
    return tokens.length ? next(depth + 1) : "";
  }

  function group(depth) {
    const parts = [];
    while (tokens.length && tokens.at(-1) !== "}") parts.push(next(depth + 1));
    tokens.pop();
    return parts;
  }

  function next(depth) {
    const token = tokens.pop();
    if (depth > deepest) return token;
    if (token === "{") return group(depth);
    if (token === "_" || token === "^") return h(token === "_" ? "sub" : "sup", argument(depth));
    if (faces.test(token)) return argument(depth);
    if (accents.has(token)) return [argument(depth), accents.get(token)];
    if (token === "\\frac") return ["(", argument(depth), ")/(", argument(depth), ")"];
    if (token === "\\stackrel") return [h("sup", argument(depth)), argument(depth)].reverse();
    if (token.startsWith("\\begin{cases}")) return "{ ";
    if (/^\\(begin\{|end\{|left\.?$|right\.?$)/.test(token)) return "";
    return spaces.get(token) ?? (/^\\[{}#$%&_|]$/.test(token) ? token[1] : withSigns(token));
  }

  const parts = [];
  while (tokens.length) parts.push(next(0));
  return parts;
}
