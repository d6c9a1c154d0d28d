/** What people call each kind of column, the likeliest first. Names are compared as `plainName` gives them. */
const names = (list: string) => list.trim().split(/\s*,\s*/);

export const ROLE_NAMES = {
  text: names(`text, abstract, ab, body, content, full text, comment, comments, review, message, description, answer,
    response, feedback, verbatim, article, articles, document, tweet, post, sentence, paragraph, passage, narrative,
    question, summary, notes, texte, texto, testo, tekst, kommentar, commentaire, comentario, commento, inhalt, contenu,
    contenido, resume, resumen, beschreibung, antwort, reponse, respuesta, текст, 内容, 正文, 评论, 本文`),
  title: names(`title, article title, document title, ti, headline, subject, heading, summary, short description, titre,
    titel, titulo, titolo, betreff, objet, asunto, заголовок, 标题, タイトル, 件名`),
  id: names(`id, doc id, docid, document id, identifier, uuid, guid, uid, eid, pmid, ut, ut unique wos id, issue key,
    key, ticket, respondent, participant, ref, reference, number, no, nr`),
  label: names(`label, class, category, labels, newsgroup, topic, tag, genre, theme, section, intent, target, group,
    subject, categorie, categoria, kategorie, klasse, classe, clase, thema, категория, 类别, 分类`),
  date: names(`date, created, created at, published, publication date, timestamp, datetime, time, datum, fecha, data,
    year, publication year, py, month, day, annee, jahr, ano, anno, дата, год, 日期, 日付`),
};

/** Columns that are wordy without being what a document says. An export's own topic columns are among them. */
export const NOT_TEXT =
  /\b(authors?|references|affiliations?|addresse?s?|funding|keywords|editors?|publisher|source|journal|conference|correspondence|sponsors|copyright|name|url|link|email|file|folder|path|agent|cc)\b|\b(publication|book|series|job) title$|^(from|to|reply to|au|af|cr|c1|c3|rp|fu|fx|de|id|so|em|ri|oi|wc|sc|we|ct|pa|pu)$|^topic (id|label|weight|status|nearest|branch)\b/;

/** "Review_Text", "reviewText" and "user.Review text" all end in "review text". */
export const plainName = (name: string): string =>
  name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim();
