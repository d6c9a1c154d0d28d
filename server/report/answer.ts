import { breakDown, countMatches, listFacets, traceOverTime } from '../query/counts.js';
import { listDocuments, showDocument } from '../query/documents.js';
import { isFiltered } from '../query/filter.js';
import { showCarriedTopic } from '../query/filtered-topic.js';
import { findInsights } from '../query/insights.js';
import type { Insights } from '../schemas/insights.js';
import { carriedRun } from './carried-run.js';
import type { Batch, Head } from './contents.js';

async function unpack<Part>(base64: string): Promise<Part> {
  try {
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return (await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json()) as Part;
  } catch {
    throw new Error('This file is damaged, or the browser is too old to unpack it. Try another copy or browser.');
  }
}

/** Whether a request asks for nothing other than figures that are at hand. */
function asksFor({ score, weightColumn, time, mentions }: Insights, query: URLSearchParams): boolean {
  const given: Record<string, string | undefined> = {
    score: score?.column ?? '',
    weightColumn: weightColumn ?? '',
    period: time?.period,
    count: mentions ? 'mentions' : 'documents',
  };
  return [...query].every(([name, value]) => name === 'quotes' || name === 'revision' || given[name] === value);
}

/** Answers the API's GETs about a run from a file's parts. The tree does not wait for the documents. */
export function answerer([packedHead, ...packedBatches]: string[]): (path: string) => Promise<unknown> {
  const head = unpack<Head>(packedHead);
  const openAll = async () => carriedRun(await head, await Promise.all(packedBatches.map(unpack<Batch>)));
  let opening: ReturnType<typeof openAll> | undefined;

  return async (path) => {
    const { pathname, searchParams } = new URL(path, 'file:///');
    const [, , collection, name, kind, item] = pathname.split('/').map(decodeURIComponent);
    const { report, details, termWords, choices, insights } = await head;
    if (collection !== 'runs' || name !== report.run) throw new Error(`This file holds only ${report.run}.`);
    if (!kind) return report;
    if (kind === 'topics' && !Object.hasOwn(details, item)) throw new Error(`This run has no topic "${item}".`);
    if (kind === 'topics' && !isFiltered(Object.fromEntries(searchParams))) return details[item];
    if (kind === 'insights' && insights && asksFor(insights, searchParams)) return insights;

    const { cut, offset = 0, limit = 20, by, period, ...scope } = Object.fromEntries(searchParams);
    const paging = { offset: Number(offset), limit: Number(limit) };
    const run = (await (opening ??= openAll()))(cut ? Number(cut) : undefined);
    if (kind === 'topics') return showCarriedTopic(run, item, scope, termWords);
    if (kind === 'documents' && item)
      return showDocument(run, /^\d+$/.test(item) ? Number(item) : NaN, scope.q, scope.match);
    if (kind === 'documents') return listDocuments(run, scope, paging);
    if (kind === 'matches') return countMatches(run, scope);
    if (kind === 'insights') {
      const asked = { ...scope, ...(by !== undefined && { by: searchParams.getAll('by') }), ...(period && { period }) };
      const found = await findInsights(run, {
        ...choices,
        ...asked,
        quotes: scope.quotes ? Number(scope.quotes) : undefined,
      });
      return insights ? { ...found, sampled: true } : found;
    }
    if (kind === 'facets') return listFacets(run);
    if (kind === 'breakdown') return breakDown(run, scope, by, paging, scope.grouped === 'true');
    if (kind === 'timeline') return traceOverTime(run, scope, period);
    throw new Error('An exported file cannot do this. Open the run in topictree.');
  };
}
