import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Classified } from '../../server/http/api-types.js';
import { withoutCure, withoutCures } from '../parts/cures.js';
import { counted, number, width } from '../parts/format.js';
import { Warnings } from '../parts/states.js';
import { useRun } from '../run/context.js';
import { colourOf } from '../tree/model.js';

const SKIPS_SHOWN = 3;

export function ClassifyResult({ result }: { result: Classified }) {
  const { tree } = useRun();
  const { documents, empty, topics, poor, skipped } = result;
  const [onlyPoor, setOnlyPoor] = useState(false);
  const headline = useRef<HTMLParagraphElement>(null);
  // The control that had the focus has just gone.
  useLayoutEffect(() => headline.current?.focus(), []);

  const showsPoor = onlyPoor && poor.documents > 0;
  const [rows, all] = showsPoor ? [result.poorRows, poor.documents] : [result.rows, documents];
  const labels = new Map(topics.map(({ id, label }) => [id, label]));
  const skips = skipped
    .slice(0, SKIPS_SHOWN)
    .map(({ source, reason }) => `Skipped ${source}: ${withoutCure(reason, result.cures?.[reason])}`);
  if (skipped.length > SKIPS_SHOWN) skips.push('Others were skipped too.');

  return (
    <>
      <p ref={headline} tabIndex={-1} role="status">
        <strong>
          {counted(documents - empty, 'document')} in {counted(topics.length, 'topic')}
        </strong>
        <span class="muted">
          {` · ${counted(poor.documents, 'poor fit')}`}
          {empty > 0 && ` · ${number(empty)} with no known words`}
        </span>
      </p>
      <Warnings messages={[...withoutCures(result), ...skips]} />
      {topics.length > 0 && (
        <ul class="classify-topics" aria-label="Documents in each topic" tabIndex={0}>
          {topics.map((topic) => (
            <li key={topic.id} style={colourOf(tree.find(topic.id))}>
              <span dir="auto" title={topic.label}>
                {topic.label}
              </span>
              <span class="classify-bar">
                <span style={{ width: width(topic.documents - topic.poor, topics[0].documents) }} />
                <span style={{ width: width(topic.poor, topics[0].documents) }} />
              </span>
              <span class="count">{number(topic.documents)}</span>
              <span class="count muted small">{topic.poor > 0 && `${number(topic.poor)} poor`}</span>
            </li>
          ))}
        </ul>
      )}
      <div class="classify-heading">
        <h3>{rows.length < all ? `The first ${number(rows.length)} of ${number(all)}` : 'Documents'}</h3>
        {poor.documents > 0 && (
          <label class="check">
            <input type="checkbox" checked={onlyPoor} onChange={() => setOnlyPoor(!onlyPoor)} />
            Only poor fits
          </label>
        )}
      </div>
      <ol class="classify-rows" aria-label="Documents" tabIndex={0}>
        {rows.map(({ topic, fit, excerpt }, at) => (
          <li key={at} style={colourOf(tree.find(topic))}>
            <p dir="auto">{excerpt.trim() || <span class="muted">(blank)</span>}</p>
            <p class="small muted">
              <span class="dot" />
              <span>{topic === null ? 'No known words' : labels.get(topic)}</span>
              {fit === 'poor' && <b>Poor fit</b>}
            </p>
          </li>
        ))}
      </ol>
    </>
  );
}
