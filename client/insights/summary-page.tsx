import { figure, percent, points, summarise } from '../../pipeline/insights/summary.js';
import type { TopicInsight } from '../../pipeline/insights/insights.js';
import { headingOf } from '../parts/column-names.js';
import { counted, width } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { withTopic } from '../place.js';
import { useRun } from '../run/context.js';
import { colourOf } from '../tree/model.js';
import { conditionsIn } from './conditions.js';
import { saveSummary } from './save-summary.js';
import { Sparkline } from './sparkline.js';
import type { Found } from './use-insights.js';

export function SummaryPage({ found }: { found: Found }) {
  const { place, report, tree } = useRun();
  const summary = summarise(found);
  const { opening, sections, themes, branches, method } = summary;
  const conditions = conditionsIn(place, found);
  const question =
    report.questions.length > 0 && report.roles.text.map((column) => headingOf(report, column)).join(', ');
  const facts = ({ size, trend, score, branch }: TopicInsight & { branch?: string }) => [
    counted(size, found.mentions ? 'mention' : 'document'),
    branch && `in ${branch}`,
    trend?.significant && `${trend.change > 0 ? '▲' : '▼'} ${points(trend.change)} points`,
    typeof score?.mean === 'number' && `${score.column} ${figure(score.mean)}`,
  ];
  return (
    <>
      <div class="insight-actions">
        <div class="buttons">
          <button onClick={() => print()}>Print or save as PDF</button>
          <button onClick={() => saveSummary(report, summary, conditions)}>Save as Markdown</button>
        </div>
      </div>
      <article class="summary">
        <h2>{report.corpus.name}: summary</h2>
        {question && <p class="muted">{question}</p>}
        {conditions && <p class="muted">Documents: {conditions}.</p>}
        <p class="opening">{opening}</p>
        {sections.map(({ heading, findings, note }) => (
          <section key={heading} class="findings">
            <h3>{heading}</h3>
            <ul>
              {findings.map(({ topic, text }) => (
                <li key={topic + text} style={colourOf(tree.find(topic))}>
                  <span class="dot" />
                  <Link to={withTopic(topic)}>{text}</Link>
                </li>
              ))}
            </ul>
            {note && <p class="muted">{note}</p>}
          </section>
        ))}
        {branches.length > 0 && (
          <section class="branches">
            <h3>The main groups</h3>
            <ol>
              {branches.map(({ id, label, share }) => (
                <li key={id} style={colourOf(tree.find(id))}>
                  <Link to={withTopic(id)}>{label}</Link>
                  <span class="count">{percent(share)}</span>
                  <span class="share-bar" style={{ width: width(share, branches[0].share) }} />
                </li>
              ))}
            </ol>
          </section>
        )}
        {themes.length > 0 && (
          <section class="themes">
            <h3>The themes, the largest first</h3>
            <ol>
              {themes.map((theme, at) => (
                <li key={theme.id} style={colourOf(tree.find(theme.id))}>
                  <div>
                    <h4>
                      {at + 1}. <Link to={withTopic(theme.id)}>{theme.label}</Link>
                    </h4>
                    {found.time && <Sparkline topic={theme} time={found.time} />}
                    <strong class="count">{percent(theme.share)}</strong>
                  </div>
                  <p class="muted small">{facts(theme).filter(Boolean).join(' · ')}</p>
                  {theme.quotes.map((quote) => (
                    <blockquote key={quote} dir="auto">
                      {quote}
                    </blockquote>
                  ))}
                </li>
              ))}
            </ol>
          </section>
        )}
        <p class="muted small">{method}</p>
      </article>
    </>
  );
}
