/**
 * Function words, and a few verbs and adverbs too general to be about anything. Published lists go much further
 * and take topical words such as "computer", "bill" and "interest" with them.
 */
export const ENGLISH_STOP_WORDS = `
  a an the this that these those some any each every either neither no all both few many much more most less least
  several such other others another own same enough
  i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself she her hers
  herself it its itself they them their theirs themselves one ones someone somebody something anyone anybody anything
  everyone everybody everything nobody nothing none
  who whom whose which what when where why how whoever whatever whichever whenever wherever however whereby wherein
  whereas whether
  about above across after against along amid among amongst around as at before behind below beneath beside besides
  between beyond by despite down during except for from in inside into near of off on onto out over per since than
  through throughout till to toward towards under unlike until unto up upon versus via vs with within without
  and or but nor so yet if unless although though because while whilst then thus hence therefore moreover furthermore
  nevertheless nonetheless otherwise meanwhile thereby therein thereof thereafter hereby herein herewith
  am is are was were be been being have has had having do does did done doing can cannot could may might must shall
  should will would ought
  aint arent cant couldnt didnt doesnt dont hadnt hasnt havent im isnt ive shouldnt thats theres theyre wasnt werent
  wont wouldnt youre youve
  not yes also again almost already always anyway anywhere away else elsewhere even ever everywhere here there indeed
  instead just maybe merely mostly never now nowhere often once only perhaps quite rather really simply somehow
  sometimes somewhat somewhere soon still too very well actually probably
  get gets got getting gotten go goes went going gone make makes made making say says said saying let lets like
  seem seems seemed become becomes became come comes came take takes took taken put thing things
  two three four five six seven eight nine ten
  etc eg ie et al mr mrs ms re please
`
  .trim()
  .split(/\s+/);
