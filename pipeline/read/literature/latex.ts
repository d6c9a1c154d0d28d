const pairs = (list: string) =>
  new Map(
    list
      .trim()
      .split(/\s+/)
      .map((pair) => pair.split(':') as [string, string]),
  );

const ACCENTS = pairs(`
  \`:\u0300 ':\u0301 ^:\u0302 ~:\u0303 =:\u0304 u:\u0306 .:\u0307 ":\u0308 r:\u030a H:\u030b v:\u030c d:\u0323
  c:\u0327 k:\u0328 b:\u0331`);

const SYMBOLS = pairs(`
  ss:ß ae:æ AE:Æ oe:œ OE:Œ aa:å AA:Å o:ø O:Ø l:ł L:Ł i:ı j:ȷ dh:ð DH:Ð th:þ TH:Þ dj:đ DJ:Đ ng:ŋ
  alpha:α beta:β gamma:γ delta:δ epsilon:ε varepsilon:ε zeta:ζ eta:η theta:θ iota:ι kappa:κ lambda:λ mu:μ nu:ν xi:ξ
  pi:π rho:ρ sigma:σ tau:τ upsilon:υ phi:φ varphi:φ chi:χ psi:ψ omega:ω Gamma:Γ Delta:Δ Theta:Θ Lambda:Λ Xi:Ξ Pi:Π
  Sigma:Σ Phi:Φ Psi:Ψ Omega:Ω endash:– emdash:— quoteleft:‘ quoteright:’ quotesingle:' quotedbl:" quotedblleft:“
  quotedblright:” dots:… ldots:… ellipsis:… copyright:© registered:® trademark:™ degree:° pounds:£ euro:€ S:§
  less:< greater:> backslash:\\ asciitilde:~ underscore:_ bar:| times:× pm:± le:≤ leq:≤ ge:≥ geq:≥ approx:≈ sim:∼
  infty:∞ cdot:· to:→ rightarrow:→`);

/** Commands that set a style and print nothing. */
const SWITCHES =
  /^(?:em|it|bf|sc|tt|rm|sf|sl|cal|\w\w(?:shape|series|family)|small|large|relax|protect|left|right|par)$/;

const TOKEN = new RegExp(
  [
    /\\([`'^~=."]|[urHvdckb](?![A-Za-z])) ?\{{0,2}(?:\\([ij])(?![A-Za-z]) ?|(\p{L}))/u,
    /\\([A-Za-z]+)( ?)(?=(\{[^}])?)/,
    /\\(.)/,
    /---?|``|''|[{}$~]/,
  ]
    .map((part) => part.source)
    .join('|'),
  'gu',
);
const LIGATURES: Record<string, string> = { '--': '–', '---': '—', '``': '“', "''": '”', '~': ' ' };

/** The text that LaTeX would print. An unknown command gives its argument, or else its name, as \LaTeX does. */
export function latexToText(latex: string): string {
  // Exports often leave the dollar of a price unescaped.
  const hasMaths = latex.replaceAll('\\$', '').split('$').length % 2 === 1;
  const print = (token: string, ...groups: (string | undefined)[]) => {
    const [accent, dotless, letter, command, space, argument, escaped] = groups;
    if (accent) return `${dotless ?? letter}${ACCENTS.get(accent)}`;
    if (command) {
      const symbol = SYMBOLS.get(command.replace(/^text/, ''));
      return symbol ?? (argument || SWITCHES.test(command) ? '' : command + space);
    }
    if (escaped) return '\\ ,;:'.includes(escaped) ? ' ' : '-/!@()'.includes(escaped) ? '' : escaped;
    return token === '$' && !hasMaths ? token : (LIGATURES[token] ?? '');
  };
  return latex.replace(TOKEN, print).replace(/\s+/g, ' ').trim().normalize();
}
