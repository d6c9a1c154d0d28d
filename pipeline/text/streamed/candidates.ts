import type { ShardCounts } from '../count-shard.js';

/** A shard with only the terms that pass a test, numbered anew. It takes over the shard's arrays. */
export function withTermsThat(shard: ShardCounts, passes: (term: number) => boolean): ShardCounts {
  const { starts, indices, counts, formTerms, formCounts } = shard;
  const keys: string[] = [];
  const places = new Int32Array(shard.keys.length);
  for (let term = 0; term < places.length; term++) places[term] = passes(term) ? keys.push(shard.keys[term]) - 1 : -1;

  let entries = 0;
  for (let row = 1, entry = 0; row < starts.length; row++) {
    for (const end = starts[row]; entry < end; entry++) {
      const place = places[indices[entry]];
      if (place < 0) continue;
      indices[entries] = place;
      counts[entries++] = counts[entry];
    }
    starts[row] = entries;
  }

  const forms: string[] = [];
  for (let form = 0; form < formTerms.length; form++) {
    const place = places[formTerms[form]];
    if (place < 0) continue;
    formTerms[forms.length] = place;
    formCounts[forms.length] = formCounts[form];
    forms.push(shard.forms[form]);
  }
  return { ...shard, keys, forms, indices: indices.subarray(0, entries), counts: counts.subarray(0, entries) };
}
