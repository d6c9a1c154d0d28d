import { Router } from 'express';
import { z } from 'zod';
import type { Workspace } from '../../data/workspace.js';
import { topicDocuments } from '../actions/browse.js';
import { listCorpora } from '../actions/list.js';
import { findRun } from '../actions/names.js';
import { openRun } from '../actions/open-run.js';
import { reportRun } from '../actions/show.js';

const paging = z.object({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(200).default(20),
});

export function api(workspace: Workspace): Router {
  return Router()
    .get('/corpora', (_, response) => response.json(listCorpora(workspace)))
    .get('/runs/:run', ({ params }, response) => response.json(reportRun(workspace, findRun(workspace, params.run))))
    .get('/runs/:run/topics/:topic/documents', ({ params, query }, response) => {
      const { offset, limit } = paging.parse(query);
      response.json(topicDocuments(openRun(workspace, findRun(workspace, params.run)), params.topic, offset, limit));
    });
}
