// node fit-every-method.js threads: prints what each method makes of the small corpus with seed 0.
import { findTopics, listMethods } from '../../dist/pipeline/index.js';
import { smallCorpus } from './corpora.js';

const documents = smallCorpus().map((document, at) => ({ ...document, date: String(2001 + (at % 3)) }));
const results = {};
for (const { name: method } of listMethods()) {
  const { nodes, assignments } = await findTopics(documents, {
    method,
    k: 5,
    seed: 0,
    threads: Number(process.argv[2]),
  });
  results[method] = { nodes, assignments };
}
console.log(JSON.stringify(results));
