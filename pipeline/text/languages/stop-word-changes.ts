// Corrections to the stopwords-iso lists. Several were cut from frequency lists, and hold nouns like "war" and "work".

/** Listed there, but able to name a topic. */
export const TOPICAL: Record<string, string> = {
  ar: 'زيارة لقاء سنوات للامم',
  de: `jahr jahre jahren mensch menschen mann gott recht rechte rechten rechter rechtes ordnung zeit tag tage tagen uhr
    mittel ernst ei dasein suche startseite tat morgen macht weg wissen schlecht`,
  es: `acuerdo cuenta días dias empleo estado estados general horas lugar mayor medio pais poder tiempo trabajo trabajar
    trabaja trabajan uso valor verdad red mal`,
  fr: `état essai force droite mine valeur parole personnes pièce sein naturel naturelle naturelles rare rares retour voie
    effet mot sujet passé tente gens ouvert ouverte ouverts stop quanta speculatif bat pur pure`,
  it: `anni anno ansa attesa città citta comprare consiglio cortesia forza futuro generale gente giorni giorno gruppo luogo
    mesi miliardi milioni mondo nome paese persone piedi posto registrazione scopo stato stati tempo titolo uomo vita`,
  ko: '아이 전자 시간 시각 소인 양자 기타',
  pt: `anos ano apoio área caminho conselho corrente custa direita estado falta grupo hora horas local maioria meses noite
    nome nível número obra poder ponto pontos posição povo questão relação sistema tempo trabalhar trabalho valor verdade
    viagem`,
  ru: `белый вечер взгляд вода война вопрос время времени глаз год года году голова голос город дверь дело день деньги дом
    дорога друг душа жена женщина жизнь жить земля книга комната лицо любить люди мать машина место минута мир мира москва
    народ нога ночь окно отец писать плечо правда процентов путь работа работать ребенок россия рука русский свет сила
    слово советский стол сторона страна товарищ улица утро человек час`,
  sv: 'beslut höger vänster nummer rätt dag dagar dagarna dagen',
  tr: 'kaynak',
  zh: '结果 替代 当地 本地',
};

/** Function words that are missing there. */
export const MISSING: Record<string, string> = {
  fr: `afin auprès déjà également jamais vraiment presque peut-être bientôt tard tôt ensuite quelqu lorsqu puisqu
    pourrait pourraient pourra pourront pouvons pouvez pouvaient puisse puissent devons devez devait devraient dû faut
    fallait faudra faudrait veut veux veulent faite faits faisons fera ferait agit vient viennent voir mis mettre pris
    prendre déclaré ajoute ajouté explique expliqué affirme affirmé indiqué disent dernière derniers dernières nouvelle
    nouvelles mme mm`,
  it: 'quest nessun senz anch',
  ms: 'kerana bahawa iaitu sahaja ialah boleh daripada mahu selepas tersebut berkata manakala semasa',
  uk: `а або аж ані би бо буде будуть в вами вже ж же за зі і інший інші їй їм його йому лише лиш мене мені між мій мною
    може можна можуть має мають моя мої на над нами нас наш наша наші не немає неї нею ним ними них ні ній нього ньому о
    ось перед після по при проте проти саме сам свій свої своїх свого свою своє себе собі серед там такі таких тебе теж ти
    ті тих тільки то того тобі тоді той тому треба тут у усі усіх всі ці ця цю цих цим цього цієї цій цьому через ще щоб
    щодо щось я яка яке які яких якого якщо однак адже дуже зараз більше зокрема`,
  zh: `没有 已经 可能 需要 应该 非常 进行 表示 认为 目前 现在 很多 一直 一定 一起 之后 之前 其实 不会 不能 这种 能够 更 最 说 将 被 中 到
    們 我們 你們 他們 她們 它們 這 這個 這些 這樣 這種 這裡 那個 那麼 一個 個 與 為 為了 因為 於 對 對於 關於 由於 從 會 將 來 說 時 後
    還 還是 還有 沒有 沒 已經 應該 雖然 並 並且 當 當然 讓 給 過 麼 什麼 怎麼 嗎 卻 則 該 進行 認為 現在 通過 根據 許多 時候 無論 然後`,
};

/** Malay's own list is mostly the vocabulary of business news. */
export const BORROWED_LISTS: Record<string, string> = { ms: 'id' };
