// An ESLint rule: each of a root's folders imports only from the folders in earlier rows of a list.
import { dirname, relative, resolve, sep } from 'node:path';

export const folderOrder = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', required: ['root', 'rows'] }],
    messages: {
      unlisted: 'Move this file into one of the folders that eslint.config.js lists, or add its folder there.',
      upward: '{{from}}/ may not import from {{to}}/, which does not come before it. See docs/architecture.md.',
    },
  },
  create(context) {
    const [{ root, rows }] = context.options;
    const folderOf = (path) => relative(root, path).split(sep)[0];
    const rowOf = (folder) => rows.findIndex((row) => row.includes(folder));
    const from = folderOf(context.filename);
    if (rowOf(from) < 0) return { Program: (node) => context.report({ node, messageId: 'unlisted' }) };

    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const to = folderOf(resolve(dirname(context.filename), source.value));
      if (to === from || (rowOf(to) >= 0 && rowOf(to) < rowOf(from))) return;
      context.report({ node: source, messageId: 'upward', data: { from, to } });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
