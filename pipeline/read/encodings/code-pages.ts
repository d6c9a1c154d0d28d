import { analyse } from 'chardet';
import iconv from 'iconv-lite';

interface CodePage {
  name: string;
  /** For each language written in it, its most frequent letters beyond ASCII. */
  languages: string[];
  /** How much rarer it is than its rivals. */
  handicap?: number;
  /** What else chardet calls it. */
  alias?: string;
}

const WESTERN = ['éèàçêôîûùâëïœ', 'äöüß', 'áéíóúñü', 'ãõçáéíóúâêôà', 'àèéìòùíóç', 'åäöé', 'æøåé'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňřšťúůýž', 'áäčďéíľňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];
const CYRILLIC = ['оеаинтсрвлкмдпуяыіъ'];
const JAPANESE = [
  'のにはをたがでてとしれさあいうかきくこすせそっつなまみめもやよらりるわんだどーンスルトイラリクッタシドアフ' +
    '日本人大年一中出会国時上行見分生東京語使用定名',
];
const SIMPLIFIED =
  '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家' +
  '种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实文件无名数很车';
const TRADITIONAL = SIMPLIFIED + '這個們來為國說時會對於著過發後裡種經麼學現當沒動還進樣開從實無數車';
const KOREAN =
  '이다는의에을를가하고지한로서기사은도리자시대수있어인나아일정적그들해으부니습합전상보제주국라것게만없요스용';

/** Of equals, the first wins. */
const CODE_PAGES: CodePage[] = [
  { name: 'windows-1252', alias: 'iso-8859-1', languages: WESTERN, handicap: -0.05 },
  { name: 'windows-1250', alias: 'iso-8859-2', languages: CENTRAL },
  { name: 'windows-1254', alias: 'iso-8859-9', languages: ['çğıİöşü'] },
  { name: 'windows-1257', languages: ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž'], handicap: 0.03 },
  { name: 'iso-8859-2', alias: 'windows-1250', languages: CENTRAL, handicap: 0.01 },
  { name: 'macintosh', languages: WESTERN, handicap: 0.2 },
  { name: 'windows-1251', languages: CYRILLIC },
  { name: 'koi8-r', languages: CYRILLIC, handicap: 0.05 },
  { name: 'cp866', languages: CYRILLIC, handicap: 0.05 },
  { name: 'windows-1253', alias: 'iso-8859-7', languages: ['αοιετσνηυρπκμλςάέίό'] },
  { name: 'windows-1255', alias: 'iso-8859-8', languages: ['יוהלארמבתשנםע'], handicap: 0.03 },
  { name: 'windows-1256', languages: ['اليمونرتبةعدهفس'] },
  { name: 'windows-874', languages: ['านรอกเงม่ยลวดทีั้ิตสไ'], handicap: 0.03 },
  { name: 'shift_jis', languages: JAPANESE },
  { name: 'gb18030', languages: [SIMPLIFIED] },
  { name: 'big5', languages: [TRADITIONAL] },
  { name: 'euc-kr', languages: [KOREAN] },
  { name: 'euc-jp', languages: JAPANESE },
];
const SAMPLE = 8192;
const PUNCTUATION = new Set('‘’“”„–—…«»€£°©®™•§·¿¡\u00A0、。，！？：；「」（）　،؟');
const HANGUL = /\p{sc=Hangul}/u;
const CJK = /[\p{sc=Han}\p{sc=Hangul}\u3040-\u30FF]/u;

/**
 * The code page in which the bytes read most like a language. chardet goes by the commonest letter triples, which in
 * short or mostly English text are all ASCII, so it has only a casting vote.
 */
export function guessCodePage(evidence: Buffer): string {
  const bytes = evidence.subarray(0, SAMPLE);
  const votes = new Map(analyse(bytes).map(({ name, confidence }) => [name.toLowerCase(), confidence / 100]));
  const scores = CODE_PAGES.map(({ name, alias = name, languages, handicap = 0 }) => {
    const vote = votes.get(name) ?? votes.get(alias) ?? 0;
    return plausibility(iconv.decode(bytes, name), languages) + 0.15 * vote - handicap;
  });
  const best = Math.max(...scores);
  // Where nothing reads well, the text was damaged before it was saved. The commonest code page is the best bet.
  return CODE_PAGES[best < 0.4 ? 0 : scores.indexOf(best)].name;
}

/** The mean over the characters beyond ASCII: 1 for a frequent letter in its place, down to -1 for nonsense. */
function plausibility(text: string, languages: string[]): number {
  const frequent = languages.map(() => 0);
  const korean = HANGUL.test(text);
  let sum = 0;
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character < '\x80') continue;
    count++;
    const [before, after] = [text[at - 1] ?? ' ', text[at + 1] ?? ' '];
    if (PUNCTUATION.has(character)) {
      const inWord = /\p{Ll}/u.test(before) && /\p{Ll}/u.test(after) && !'’–—\u00A0'.includes(character);
      sum += inWord ? 0 : 0.9;
    } else if (!/[\p{L}\p{M}]/u.test(character)) sum -= /[\p{C}\uFFFD]/u.test(character) ? 1 : 0.3;
    else if (isMisplaced(before, character, after)) sum -= 0.3;
    else {
      // Most of the thousands of East Asian characters are in no short list. Korean has few Chinese ones.
      const base = HANGUL.test(character) ? 0.7 : CJK.test(character) && !korean ? 0.6 : 0.2;
      const lower = character === 'İ' ? character : character.toLowerCase();
      const worth = (1 - base) * (lower === character ? 1 : 0.8);
      sum += base;
      languages.forEach((letters, language) => (frequent[language] += letters.includes(lower) ? worth : 0));
    }
  }
  return (sum + Math.max(...frequent)) / Math.max(count, 1);
}

function isMisplaced(before: string, letter: string, after: string): boolean {
  if (/\p{Ll}/u.test(before) && /\p{Lu}/u.test(letter)) return true;
  if (/\p{sc=Latin}/u.test(letter)) {
    if (/\p{Ll}/u.test(letter) && /[A-Z]/.test(after)) return true;
    if (!/\p{L}/u.test(before + after)) return !'àèéåÀÈÉ'.includes(letter);
    const accented = (other: string) => other >= '\x80' && !PUNCTUATION.has(other);
    // Accented letters stand among plain ones.
    return (accented(before) || accented(after)) && !/[a-z]/i.test(before + after);
  }
  if (!CJK.test(letter) && !/[\p{L}\p{M}]/u.test(before + after)) return !'авикосуяіηο'.includes(letter.toLowerCase());
  if ('ςםןךףץ'.includes(letter) && /\p{L}/u.test(after)) return true;
  return (CJK.test(letter) ? /[a-z]/ : /[a-z]/i).test(before + after);
}
