/** Words that join two statements or two items of a list. Those of a language count only in its own documents. */
const CONJUNCTIONS: Record<string, string> = {
  ar: 'و لكن ولكن بينما أيضا',
  ca: 'i però encara també',
  cs: 'a ale však avšak ačkoli také',
  da: 'og men selvom mens desuden',
  de: 'und aber jedoch obwohl sondern außerdem allerdings sowie',
  el: 'και αλλά όμως ενώ επίσης',
  en: 'and but although though however whereas while yet plus also except',
  es: 'y e pero aunque sino mientras además',
  fa: 'و اما ولی همچنین',
  fi: 'ja mutta vaikka sekä lisäksi',
  fr: 'et mais cependant pourtant toutefois tandis puis',
  he: 'אבל אך אולם וגם',
  hi: 'और लेकिन मगर परंतु किंतु तथा',
  hu: 'és de azonban viszont bár',
  id: 'dan tetapi tapi namun meskipun serta',
  it: 'e ed ma però tuttavia mentre inoltre',
  ko: '그리고 하지만 그러나 그런데 또한',
  nl: 'en maar hoewel echter terwijl bovendien',
  no: 'og men mens dessuten',
  pl: 'i oraz ale jednak chociaż natomiast',
  pt: 'e mas porém embora contudo enquanto',
  ro: 'și şi dar însă deși iar',
  ru: 'и а но однако хотя зато также',
  sv: 'och men fast medan dessutom',
  tr: 've ama fakat ancak ayrıca',
  uk: 'і й та а але проте однак хоча також',
  vi: 'và nhưng',
};

/** A stop, a comma or a colon inside a number or a name, as in 3.5 or node.js, has no space after it. */
const PUNCTUATION = /[.:]["'”’)»]?(?:\s|$)|,(?!\d)|[;!?…()\n•،؛؟।。，、；：！？（）]|\s[-–&+/]\s|--|—/u;
/** In scripts without spaces, and in Korean endings, a conjunction is no word apart. */
const JOINED =
  /但是|可是|不过|不過|而且|并且|並且|然而|另外|以及|还有|還有|けれども?|けど|しかし|そして|(?<=です|ます|した)が|(?<=[가-힣])(?:지만|는데)\s|แต่(?![งล])|และ/u;

const boundaries = new Map<string, RegExp>();

function boundaryIn(language: string): RegExp {
  const words = CONJUNCTIONS[language]?.replaceAll(' ', '|');
  const conjunction = words ? [`(?<!\\S)(?:${words})(?!\\S)`] : [];
  return new RegExp([PUNCTUATION.source, JOINED.source, ...conjunction].join('|'), 'iu');
}

/** A line that was only wrapped goes on in lower case. */
const WRAP = /(?<=[^\n]{50})\r?\n(?=\p{Ll})/gu;

/** A cleaned text's sentences, cut at punctuation and conjunctions. Only clauses with a letter are given. */
export function splitClauses(text: string, language: string): string[] {
  if (!boundaries.has(language)) boundaries.set(language, boundaryIn(language));
  return text
    .replace(WRAP, ' ')
    .split(boundaries.get(language)!)
    .map((clause) => clause.trim())
    .filter((clause) => /\p{L}/u.test(clause));
}
