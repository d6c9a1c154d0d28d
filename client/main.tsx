import { render } from 'preact';
import { offline } from './api/report.js';
import { ComparisonPage } from './compare/comparison-page.js';
import { usePlace } from './place.js';
import { RunPage } from './run/run-page.js';
import { JobPage } from './start/job-page.js';
import { PreviewPage } from './start/preview-page.js';
import { StartPage } from './start/start-page.js';
import { VersusPage } from './versus/versus-page.js';

function App() {
  const { run = offline?.run, left, right, comparison, job, upload } = usePlace();
  if (run) return <RunPage key={run} name={run} />;
  if (left && right) return <VersusPage />;
  if (comparison) return <ComparisonPage key={comparison} id={comparison} />;
  if (job) return <JobPage key={job} id={job} />;
  return upload ? <PreviewPage key={upload} id={upload} /> : <StartPage />;
}

render(<App />, document.getElementById('app')!);
