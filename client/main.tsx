import { render } from 'preact';
import type { CorpusListing, RunReport } from '../server/http/api-types.js';
import { Documents } from './documents.js';
import { Tree } from './tree.js';
import { useApi } from './use-api.js';

function Runs() {
  const { answer, error } = useApi<CorpusListing[]>('corpora');
  return (
    <main>
      <h1>topictree</h1>
      {!answer?.length && <p>{error ?? (answer ? 'No corpus yet. Run "topictree <path>".' : 'Loading…')}</p>}
      {answer?.flatMap(({ name, runs }) =>
        runs.map(({ run, method, leaves }) => (
          <p key={run}>
            <a href={`?run=${run}`}>
              {name}: {method}, {leaves} topics
            </a>
          </p>
        )),
      )}
    </main>
  );
}

function Run({ run, selected }: { run: string; selected: string }) {
  const { answer, error } = useApi<RunReport>(`runs/${encodeURIComponent(run)}`);
  if (!answer) return <main>{error ?? 'Loading…'}</main>;
  const topic = answer.nodes.find(({ id }) => id === selected) ?? answer.nodes[0];
  return (
    <main class="run">
      <div>
        <h1>{answer.corpus.name}</h1>
        <Tree nodes={answer.nodes} selected={topic.id} />
      </div>
      <Documents key={topic.id} run={answer.run} topic={topic} />
    </main>
  );
}

function draw() {
  const run = new URLSearchParams(location.search).get('run');
  render(run ? <Run run={run} selected={location.hash.slice(1)} /> : <Runs />, document.body);
}
addEventListener('hashchange', draw);
draw();
