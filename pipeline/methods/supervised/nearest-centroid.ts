import { withOperator } from '../../algorithms/nmf/factors.js';
import { largestColumns } from '../../algorithms/nmf/read-off.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
import { defineMethod } from '../../core/method.js';
import { LABELLED_OPTION, requireLabels, topicsFor } from '../known-classes.js';
import type { Particulars } from '../published.js';
import { classCentroids, hasUnitRows } from './centroids.js';

const classifier = defineMethod({
  name: 'nearest-centroid',
  summary:
    'Averages the labelled documents of each class and sends every other document to the nearest average; choose it first to sort the rest of a partly labelled corpus.',
  citation:
    'C. D. Manning, P. Raghavan and H. Schütze. Introduction to Information Retrieval, section 14.2, Rocchio classification. Cambridge University Press, 2008.',
  limits:
    'It has one topic for each class, and finds no others. In an unscaled table, the columns with the largest spread decide.',
  needs: ['labels'],
  options: {
    labelled: LABELLED_OPTION,
    distance: {
      type: 'choice',
      choices: ['auto', 'cosine', 'euclidean'],
      default: 'auto',
      description: '"auto" is the cosine for rows of unit length, such as text, and otherwise the Euclidean distance.',
    },
  },

  fit(input, options) {
    const knownClasses = requireLabels('nearest-centroid', input.labels!);
    const { names, classes } = knownClasses;
    const hasSpareTopics = topicsFor(knownClasses, input.k) > names.length;
    return withOperator(input, (X) => {
      const distance = options.distance === 'auto' ? (hasUnitRows(X) ? 'cosine' : 'euclidean') : options.distance;
      const { centroids, nearness } = classCentroids(X, knownClasses, distance);
      input.progress(0.5);
      const topics = largestColumns(nearness).map((near, document) =>
        classes[document] < 0 ? near : classes[document],
      );
      // With no term in common with any class, a document is as far from one as from another.
      const isOutlier = (document: number) =>
        classes[document] < 0 && nearness.row(document).every((value) => value === 0 || value === -Infinity);
      const leaves = names.map((_, known) => {
        const terms = heaviestTerms(X.columns, (term) => centroids.at(term, known));
        return { parent: 0, ...(terms.indices.length > 0 && { terms }) };
      });
      return {
        nodes: [{ parent: -1 }, ...leaves],
        homes: topics.map((topic, document) => (isOutlier(document) ? 0 : topic + 1)),
        weights: Float32Array.from(topics, (topic, document) => Math.max(0, nearness.at(document, topic))),
        ...(hasSpareTopics && {
          warnings: [
            `The method nearest-centroid gives one topic for each of the ${names.length} classes, not ${input.k}.`,
          ],
        }),
      };
    });
  },
});

export const nearestCentroid: typeof classifier & Particulars = { ...classifier, signed: true };
