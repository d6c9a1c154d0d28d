import type { ChatModel } from '../../../pipeline/chat/chat-model.js';
import type { NamingPlan } from '../../../pipeline/chat/plan.js';
import { INSTRUCTIONS, questionAbout } from '../../../pipeline/chat/question.js';
import { topicName } from '../../../pipeline/core/topic-tree.js';
import { editRun } from '../../actions/edit/edit-run.js';
import { checkHasSubjects, nameRun, namingPlanOf, noticeOf } from '../../actions/edit/name-run.js';
import { findRun, runName } from '../../actions/names.js';
import type { Named } from '../../schemas/naming.js';
import { chatModelOf, type ChatFlags } from '../chat-flags.js';
import type { CommonFlags } from '../flags.js';
import { printable, type Terminal } from '../terminal.js';
import { withWorkspace } from '../with-workspace.js';

export default function name([given]: string[], flags: CommonFlags & ChatFlags & { dryRun?: boolean }): Promise<void> {
  const model = chatModelOf(flags);
  return withWorkspace(flags, async (context) => {
    const { workspace, terminal } = context;
    const run = findRun(workspace, given);
    const plan = namingPlanOf(workspace, run);
    checkHasSubjects(plan);
    if (flags.dryRun) return printPlan(terminal, plan, model);
    // Even with --quiet: texts are about to leave.
    console.error(printable(noticeOf(plan, model)));
    const named = await nameRun(run, model, { ...context, edit: (request) => editRun(workspace, request) });
    terminal.warn(named.kept.map(({ topic, label, reason }) => `${topic} stays “${label}”, since ${reason}.`));
    terminal.result(named, formatNames);
    terminal.inform(`To take them back: topictree edit ${runName(run.id)} undo`);
  });
}

function printPlan(terminal: Terminal, plan: NamingPlan, model: ChatModel): void {
  const questions = plan.subjects.map((subject) => ({
    topic: topicName(subject.topic.id),
    question: questionAbout(subject, plan.banned),
  }));
  const { url, name } = model;
  terminal.result({ host: url.host, model: name, texts: plan.texts, instructions: INSTRUCTIONS, questions }, () =>
    [
      `── With every question\n${INSTRUCTIONS}`,
      ...questions.map(({ topic, question }) => `── ${topic}\n${question}`),
      `Nothing was sent. Without --dry-run: ${noticeOf(plan, model)}`,
    ].join('\n\n'),
  );
}

function formatNames({ names, summary }: Named): string {
  const lines = names.map(
    ({ topic, was, label, description }) =>
      `${topic.padEnd(5)} ${label}  (was: ${was})${description ? `\n      ${description}` : ''}`,
  );
  return [...lines, `${summary}.`].join('\n');
}
