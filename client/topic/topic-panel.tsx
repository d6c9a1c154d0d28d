import { IN_SAMPLE, offline } from '../api/report.js';
import { TopicActions } from '../edit/topic-actions.js';
import { counted, number, percent } from '../parts/format.js';
import { oneOf, Switch } from '../parts/switch.js';
import { withTopic } from '../place.js';
import { useRun } from '../run/context.js';
import { colourOf, isTopic, matchesIn, pathTo, searchedIn } from '../tree/model.js';
import { Breakdown } from './breakdown.js';
import { DocumentList } from './document-list.js';
import { Overview } from './overview.js';
import { Timeline } from './timeline.js';
import { TopicGist } from './topic-gist.js';
import { Trail } from './trail.js';

const NO_TERMS =
  'Nothing in these counts as a term: they are blank, or hold only stop words, numbers and very rare words.';
const ABOUT: Record<string, string> = {
  outliers: 'These share too little with any topic to be counted in one. Each names the topic that is nearest.',
  empty: NO_TERMS,
  'no-terms': NO_TERMS,
  'no-answer': 'These only decline to answer, as “no comment” and “n/a” do, so they are in no topic.',
};

export function TopicPanel() {
  const { place, report, tree, selected, matches } = useRun();
  const tabs = {
    ...(isTopic(selected) && { overview: 'Overview' }),
    documents: 'Documents',
    breakdown: 'Breakdown',
    ...(report.roles.date !== undefined && { timeline: 'Timeline' }),
  };
  const tab = oneOf(tabs, place.tab) ?? Object.keys(tabs)[0];
  const facts = [
    counted(selected.size, 'document'),
    selected.parent && `${percent(selected.size, tree.root.size)} of all`,
    IN_SAMPLE && !matches && `${number(searchedIn(selected))}${IN_SAMPLE}`,
    matches && `${number(matchesIn(selected, matches))} matching${IN_SAMPLE}`,
  ];
  return (
    <section class="pane read" aria-label="The chosen topic" style={colourOf(selected)}>
      <header>
        <Trail label="Topics above" items={pathTo(selected).slice(0, -1)} to={({ id }) => withTopic(id)} />
        <div class="title-row">
          <h2>{selected.label}</h2>
          {!offline && <TopicActions />}
        </div>
        <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
        <TopicGist />
        {ABOUT[selected.id] && <p>{ABOUT[selected.id]}</p>}
      </header>
      <Switch label="About the topic" sets="tab" choices={tabs} chosen={tab} look="tabs" />
      <div class="body" key={tab}>
        {tab === 'overview' && <Overview />}
        {tab === 'documents' && <DocumentList />}
        {tab === 'breakdown' && <Breakdown />}
        {tab === 'timeline' && <Timeline />}
      </div>
    </section>
  );
}
