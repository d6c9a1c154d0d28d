import type { WordList } from './word-list.js';

export const SPANISH: WordList = {
  nothing: `nada ninguno ninguna ningún ns/nc ns nc n/a no_hay no_tengo ni_idea no_aplica no_procede no_corresponde
    ver_arriba lo_mismo_que_arriba ídem nose`,
  no: 'no',
  not: 'sin ni tampoco',
  modal: 'puedo podría puede prefiero quiero',
  remark: `comentario comentarios queja quejas quejarme sugerencia sugerencias problema problemas opinión idea
    observación observaciones respuesta comentar decir opinar responder contestar contesta`,
  know: 'sé sabe sabría seguro segura ocurre recuerdo creo aplicable',
  add: 'añadir agregar mejorar cambiar cambiaría destacar aportar',
  everything: 'todo',
  fine: 'bien correcto ok en_orden',
  praise: 'perfecto excelente genial',
  thanks: 'gracias muchas_gracias',
  glue: 'que a de lo me yo tengo hay estoy está estuvo es más otro otra hacer',
  aside: 'muy por_ahora por_el_momento de_momento en_particular en_especial la_verdad realmente absolutamente',
};

export const FRENCH: WordList = {
  nothing: `rien aucun aucune néant ras r.a.s nsp jsp n/a sans_objet pas_vraiment pas_spécialement pas_grand_chose
    voir_ci-dessus voir_plus_haut idem ne_se_prononce_pas je_ne_vois_pas`,
  no: 'non',
  not: 'pas sans',
  modal: 'peux préfère souhaite',
  remark: `commentaire commentaires remarque remarques avis opinion idée idées d'idée d'avis d'opinion suggestion suggestions plainte plaintes
    problème problèmes souci soucis réponse répondre dire`,
  know: 'sais sait sûr sûre pense applicable concerné concernée vient_à_l\'esprit',
  add: 'ajouter rajouter signaler déclarer redire changer améliorer vois',
  everything: 'tout',
  fine: 'bien ok va_bien bon',
  praise: 'parfait super excellent',
  thanks: 'merci merci_beaucoup',
  glue: "je j'ai ne n'ai n'en ai me à de d'autre en suis est était c'est plus autre faire",
  aside: "très trop vraiment du_tout pour_le_moment pour_l'instant particulier particulière spécial absolument",
};

export const GERMAN: WordList = {
  nothing: `nichts nix keine keiner keins k.a ka n/a entfällt siehe_oben s.o wie_oben dito nicht_wirklich
    eigentlich_nicht trifft_nicht_zu unbekannt`,
  no: 'nein nö nee',
  not: 'nicht kein keinen keinerlei ohne',
  modal: 'kann könnte möchte würde',
  remark: `kommentar kommentare angabe angaben ahnung idee ideen meinung anmerkung anmerkungen bemerkungen beschwerde
    beschwerden beanstandungen problem probleme vorschläge verbesserungsvorschläge antwort wünsche sagen klagen`,
  know: 'weiß weiss wüsste sicher fällt zutreffend relevant bekannt beurteilen',
  add: 'hinzuzufügen ergänzen ändern verbessern bemängeln beanstanden meckern auszusetzen',
  better: 'besser',
  everything: 'alles',
  fine: 'gut ok okay in_ordnung passt',
  praise: 'super bestens prima perfekt',
  thanks: 'danke vielen_dank',
  glue: 'ich mir habe hab bin es ist war sein gibt zu dazu ein weiter weitere weiteren sonst mehr',
  aside: 'sehr gar leider eigentlich wirklich gerade momentan derzeit bisher soweit im_moment besonderes überhaupt',
};

export const ITALIAN: WordList = {
  nothing: 'niente nulla nessuno nessuna nessun boh n/a vedi_sopra come_sopra idem non_proprio',
  no: 'no',
  not: 'non senza',
  modal: 'posso preferisco',
  remark: `commento commenti lamentela lamentele reclamo problema problemi suggerimento suggerimenti idea opinione
    osservazione osservazioni risposta rispondere risponde dire`,
  know: 'so sa saprei sicuro sicura ricordo credo applicabile pertinente viene_in_mente',
  add: 'aggiungere segnalare dichiarare cambiare cambierei migliorare',
  everything: 'tutto',
  fine: 'bene ok a_posto va_bene',
  praise: 'perfetto ottimo benissimo',
  thanks: 'grazie grazie_mille',
  glue: 'da di lo mi ne ho sono è io altro fare',
  aside: 'molto al_momento per_ora in_particolare particolare davvero assolutamente',
};

export const PORTUGUESE: WordList = {
  nothing: 'nada nenhum nenhuma n/a ns/nr não_tenho não_há não_se_aplica sei_lá ver_acima idem',
  no: 'não',
  not: 'sem nem',
  modal: 'posso consigo prefiro quero',
  remark: `comentário comentários reclamação reclamações reclamar queixa queixas sugestão sugestões problema problemas
    ideia opinião observações resposta responder comentar opinar dizer`,
  know: 'sei sabe certeza lembro ocorre pensar aplicável',
  add: 'acrescentar adicionar declarar apontar mudar mudaria melhorar',
  everything: 'tudo',
  fine: 'bem bom certo ok',
  praise: 'ótimo perfeito excelente',
  thanks: 'obrigado obrigada',
  glue: 'a de em que o eu me tenho faço há está foi mais',
  aside: 'muito no_momento de_momento por_enquanto em_particular em_especial realmente absolutamente',
};

export const DUTCH: WordList = {
  nothing: 'niets niks geen nvt n.v.t niet_van_toepassing niet_echt zie_boven zie_hierboven idem onbekend',
  no: 'nee neen',
  not: 'niet zonder',
  modal: 'kan zou wil',
  remark: `commentaar opmerking opmerkingen aanmerkingen klacht klachten klagen idee mening suggesties tips probleem
    problemen antwoord bijzonderheden zeggen`,
  know: 'weet weten zeker bedenken',
  add: 'toe_te_voegen melden verbeteren veranderen aan_te_merken',
  better: 'beter',
  everything: 'alles',
  fine: 'goed ok oké in_orde prima',
  praise: 'perfect top uitstekend',
  thanks: 'bedankt dank_je dank_u',
  glue: 'ik het heb is was te er op meer verdere',
  aside: 'echt eigenlijk helemaal verder heel zo even op_dit_moment momenteel bijzonders',
};

export const SWEDISH: WordList = {
  nothing: 'inget ingenting inga ingen se_ovan som_ovan inte_direkt osäker',
  no: 'nej',
  not: 'inte ej utan',
  modal: 'kan vill',
  remark: 'kommentar kommentarer klagomål klaga synpunkter åsikt aning förslag problem svar svara säga',
  know: 'vet säker kommer_på komma_på kommer tillämpligt aktuellt relevant',
  add: 'tillägga anmärka ändra förbättra',
  anything: 'något nåt någonting några',
  better: 'bättre',
  everything: 'allt allting',
  fine: 'bra ok okej',
  praise: 'toppen perfekt utmärkt',
  thanks: 'tack',
  glue: 'jag har att på är var vara det som mer annat övrigt',
  aside: 'alls just_nu egentligen faktiskt mycket särskilt speciellt',
};
