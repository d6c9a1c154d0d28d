import type { Roles } from '../roles.js';

/** Where the literature databases keep each thing. A guess would take the journal's title for the article's. */
const RECORDS = new Map([
  [
    'PubmedArticleSet/PubmedArticle',
    {
      id: 'MedlineCitation/PMID',
      title: 'MedlineCitation/Article/ArticleTitle',
      abstract: 'MedlineCitation/Article/Abstract/AbstractText',
      date: 'MedlineCitation/Article/Journal/JournalIssue/PubDate/Year',
    },
  ],
  // EndNote, and Zotero's export for it.
  ['xml/records/record', { id: 'rec-number', title: 'titles/title', abstract: 'abstract', date: 'dates/year' }],
]);

/** What the columns are for, if `names` lead to a known record. `columnOf` names the column of a path within it. */
export function rolesOfRecord(names: string[], columnOf: (path: string[]) => string): Partial<Roles> {
  const paths = RECORDS.get(names.join('/'));
  if (!paths) return {};
  const [id, title, abstract, date] = [paths.id, paths.title, paths.abstract, paths.date].map((path) =>
    columnOf(path.split('/')),
  );
  return { id, title, date, text: [title, abstract] };
}
