import { withCommas } from '../core/wording.js';
import { plain } from '../write/markdown.js';
import type { TopicInsight } from './insights.js';
import { figure, percent, type Summary } from './summary.js';

/** The summary as a Markdown document. */
export function* summaryMarkdown(
  title: string,
  { opening, sections, themes, branches, method }: Summary,
): Generator<string> {
  yield `# ${plain(title)}\n\n${plain(opening)}\n`;
  for (const { heading, findings, note } of sections) {
    yield `\n## ${plain(heading)}\n\n`;
    for (const { text } of findings) yield `- ${plain(text)}\n`;
    if (note) yield `${findings.length > 0 ? '\n' : ''}${plain(note)}\n`;
  }
  if (branches.length > 0) {
    yield '\n## The main groups\n\n';
    for (const [rank, branch] of branches.entries())
      yield `${rank + 1}. ${plain(branch.label)}: ${figuresOf(branch)}\n`;
  }
  yield '\n## Themes\n';
  for (const [rank, theme] of themes.entries()) {
    yield `\n### ${rank + 1}\\. ${plain(theme.label)}\n\n${figuresOf(theme)}${theme.branch ? `; in ${plain(theme.branch)}` : ''}\n`;
    for (const quote of theme.quotes) yield `\n> “${plain(quote)}”\n`;
  }
  yield `\n## Method\n\n${plain(method)}\n`;
}

const figuresOf = ({ share, size, score }: TopicInsight) =>
  `${percent(share)} (${withCommas(size)})${score && score.mean !== null ? `, mean ${plain(score.column)} ${figure(score.mean)}` : ''}`;
