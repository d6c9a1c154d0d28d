import { LIMITS } from '../limits.js';

/** Why an entry cannot be read. */
export class BrokenEntry extends Error {}

/** Reads the parts of one entry from left to right, starting just after its opening brace. */
export class EntryScanner {
  private length = 0;

  constructor(
    private readonly text: string,
    public at: number,
    private readonly strings: Map<string, string>,
  ) {}

  /** The citation key, which some exports leave out or write with spaces. */
  key(): string {
    return this.take(/[^,={}]{0,500}(?=[,}])/y).trim();
  }

  /** Names and values, up to the end of the entry. Values are still LaTeX. */
  fields(closer: string): [string, string][] {
    const fields: [string, string][] = [];
    for (;;) {
      this.skipBlanks(/[\s,]+|%.*/y);
      if (this.eat(closer)) return fields;
      if (this.at === this.text.length) {
        // The last brace may be missing, unless a value took it and swallowed the fields in between.
        if (fields.length > 0 && !/,\s*[\w-]+\s*=\s*[{"\d]/.test(fields.at(-1)![1])) return fields;
        throw new BrokenEntry('a closing brace is missing');
      }
      const name = this.take(/[^=,{}"@\n]*/y).trim();
      if (name === '' || !this.eat('=')) throw new BrokenEntry('a field is not written as name = {value}');
      let value = this.part(name);
      while (this.eat('#')) value += this.part(name);
      fields.push([name.toLowerCase(), value]);
    }
  }

  private part(name: string): string {
    const part = this.eat('{') ? this.upTo('}', name) : this.eat('"') ? this.upTo('"', name) : this.word();
    // Strings made of strings can double in length at each step.
    if ((this.length += part.length) > LIMITS.documentLength) throw new BrokenEntry('it is too long');
    return part;
  }

  private word(): string {
    const word = this.take(/[^\s,#{}()"]*/y);
    return this.strings.get(word.toLowerCase()) ?? word;
  }

  private upTo(closer: string, name: string): string {
    const start = this.at;
    for (let depth = 0; this.at < this.text.length && depth >= 0;) {
      const character = this.text[this.at++];
      // As in BibTeX itself, a backslash does not escape a brace.
      if (character === '\\' && this.text[this.at] === '"') this.at++;
      else if (character === closer && depth === 0) return this.text.slice(start, this.at - 1);
      else if (character === '{') depth++;
      else if (character === '}') depth--;
    }
    throw new BrokenEntry(`the braces or quotes of its field "${name.slice(0, 40)}" do not match`);
  }

  private eat(character: string): boolean {
    this.skipBlanks(/\s+/y);
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private skipBlanks(blank: RegExp): void {
    while (this.take(blank) !== '');
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0] ?? '';
    this.at += taken.length;
    return taken;
  }
}
