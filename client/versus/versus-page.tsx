import type { CorpusListing, Versus } from '../../server/http/api-types.js';
import { apiPath } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { counted, number, percent } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Loaded, Warnings } from '../parts/states.js';
import { Tooltip } from '../parts/tooltip.js';
import { TopBar } from '../parts/top-bar.js';
import { here, usePlace } from '../place.js';
import { choiceOf, cutOf, HANDS, topicsIn } from './choice.js';
import { ClassMap } from './class-map.js';
import { DisputedDocuments } from './disputed-documents.js';
import { FlowChart } from './flow-chart.js';
import { MatchedTopics } from './matched-topics.js';
import { RunChooser } from './run-chooser.js';

const TABS = { flow: 'Flow', pairs: 'Matched topics', classes: 'Classes' };

export function VersusPage() {
  const { left = '', right = '', leftCut, rightCut, comparison } = usePlace();
  const versus = useApi<Versus>(apiPath(['versus'], { left, right, leftCut, rightCut }));
  const corpora = useApi<{ corpora: CorpusListing[] }>(apiPath(['corpora'])).answer?.corpora;
  const corpusOf = (name: string) =>
    corpora?.find((corpus) => corpus.name === name || corpus.runs.some(({ run }) => run === name));
  const corpus = corpusOf(left) ?? corpusOf(right);
  const names = { left, right };
  return (
    <>
      <TopBar title={`${left} and ${right}`}>
        {comparison && <Link to={{ comparison }}>Back to the comparison</Link>}
      </TopBar>
      <main class="page versus">
        <h1>Two runs{corpus && ` on ${corpus.name}`}</h1>
        <div class="run-choosers">
          {HANDS.map((hand) => (
            <RunChooser
              key={hand}
              hand={hand}
              name={names[hand]}
              runs={corpus?.runs ?? []}
              side={versus.answer?.[hand]}
            />
          ))}
        </div>
        <Loaded from={versus}>{(answer) => <Views versus={answer} />}</Loaded>
      </main>
      <Tooltip />
    </>
  );
}

function Views({ versus }: { versus: Versus }) {
  const place = usePlace();
  const { left, right, agreed, documents, nmi } = versus;
  const classed = [left, right].filter(({ classColumn }) => classColumn !== null);
  const tabs = Object.entries(TABS).filter(([tab]) => tab !== 'classes' || classed.length > 0);
  const [tab] = tabs.find(([tab]) => tab === place.tab) ?? tabs[0];
  const View = tab === 'pairs' ? MatchedTopics : FlowChart;
  return (
    <>
      <p class="agreement">
        They agree on <b>{percent(agreed, documents)}</b> of the documents{' '}
        <span class="muted">
          ({number(agreed)} of {number(documents)} are in matched topics).
        </span>
        {nmi !== null && (
          <>
            {' '}
            NMI between them: <b>{nmi.toFixed(3)}</b>.
          </>
        )}
        {topicsIn(left).length !== topicsIn(right).length && (
          <span class="muted"> Their numbers of topics differ, so some topics can have no match.</span>
        )}
      </p>
      <Warnings messages={caveatsOf(versus)} />
      <nav class="tabs" aria-label="Views">
        {tabs.map(([name, title]) => (
          <Link key={name} to={here({ tab: name })} aria-current={name === tab ? 'page' : undefined}>
            {title}
          </Link>
        ))}
      </nav>
      {tab === 'classes' ? (
        <div class="class-maps">
          {classed.map((side, at) => (
            <section key={at}>
              <h2>
                {side.run} · {side.method}
              </h2>
              <ClassMap run={side.run} cut={cutOf(side)} />
            </section>
          ))}
        </div>
      ) : (
        <div class="with-documents">
          <div class="view">
            <p class="hands">
              {[left, right].map(({ run, method }, at) => (
                <b key={at}>
                  {run} · {method}
                </b>
              ))}
            </p>
            <View
              key={[left.run, right.run, cutOf(left), cutOf(right)].join()}
              versus={versus}
              choice={choiceOf(place)}
            />
          </div>
          <DisputedDocuments versus={versus} />
        </div>
      )}
    </>
  );
}

function caveatsOf({ left, right, documents: compared }: Versus): string[] {
  const caveats = [left, right].flatMap(({ run, edits, documents }) => [
    edits > 0 &&
      `${run} is compared as it was fitted. Links to the tree browser show it with its ${counted(edits, 'edit')}.`,
    documents > compared && `Left out: ${counted(documents - compared, 'document')} that only ${run} covers.`,
  ]);
  return [...new Set(caveats.filter((caveat) => caveat !== false))];
}
