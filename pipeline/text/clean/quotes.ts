const QUOTED = /^\s{0,8}(?:[A-Z]{1,3}|[|:] ?)?>/;
const ATTRIBUTION =
  /(?:\b(?:wrote|writes|a écrit|escribió|ha scritto|escreveu)\s?|^(?:Am|Op|Den) .* (?:schrieb|schreef|skrev).*):\s*$/;
/** The first line of an attribution that was wrapped. */
const ATTRIBUTION_START = /^(?:In (?:article|message) |(?:On|Le|El|Am|Il|Em|Op) .*\d)/;
const ORIGINAL_MESSAGE =
  /^\s*-{2,} ?(?:Original Message|Ursprüngliche Nachricht|Message d'origine|Mensaje original) ?-{2}/i;
const SENDER = /^(?:From|Von|De) ?: /;
const SENT = /^(?:Sent|Gesendet|Envoyé|Enviado(?: el)?) ?: /;
const LONGEST_ATTRIBUTION = 300;

/** A message less the earlier messages that it quotes. */
export function withoutQuotes(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const end = lines.findIndex(
    (line, at) => ORIGINAL_MESSAGE.test(line) || (SENDER.test(line) && SENT.test(lines[at + 1] ?? '')),
  );
  const own = end < 0 ? lines : lines.slice(0, end);
  const isAttribution = (at: number) => {
    const line = own[at] ?? '';
    if (line.length > LONGEST_ATTRIBUTION || !ATTRIBUTION.test(line)) return false;
    // "Darwin wrote:" in prose leads to no quoted line.
    return QUOTED.test(own[at + 1]?.trim() || (own[at + 2] ?? '')) || ATTRIBUTION_START.test(line);
  };
  const startsAttribution = (at: number) =>
    isAttribution(at + 1) && ATTRIBUTION_START.test(own[at]) && !ATTRIBUTION_START.test(own[at + 1]);
  return own.filter((line, at) => !QUOTED.test(line) && !isAttribution(at) && !startsAttribution(at)).join('\n');
}
