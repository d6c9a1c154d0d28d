// Collapsed Gibbs sampling for LDA. With the token itself left out of every count, topic t has the mass
//   factor[t] · (term's count in t + β),  where  factor[t] = (document's count in t + α[t]) / (t's total + Vβ).
// Most tokens keep their topic, so that is tried first, and then nothing is written.
import { f32At, setF32, setU32, u32At } from './arrays';

/** Of Knuth's 64-bit congruential generator. */
// eslint-disable-next-line no-loss-of-precision -- AssemblyScript reads all 64 bits.
const MULTIPLIER: u64 = 6364136223846793005;

function countAt(array: usize, index: u32): f32 {
  return <f32>load<i32>(array + (index << 2));
}

function addCount(array: usize, index: u32, change: i32): void {
  setU32(array, index, u32At(array, index) + change);
}

function fourCounts(address: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load(address));
}

/** Each lane plus all lanes before it. */
function runningLanes(lanes: v128): v128 {
  const zero = f32x4.splat(0);
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(zero, lanes, 3, 4, 5, 6));
  return f32x4.add(pairs, v128.shuffle<f32>(zero, pairs, 2, 3, 4, 5));
}

/** Works out a document's factors, and returns their sum. */
function setFactors(bytes: u32, counts: usize, alpha: usize, totals: usize, betaSum: f32, factors: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const share = f32x4.add(fourCounts(counts + at), v128.load(alpha + at));
    const four = f32x4.div(share, f32x4.add(fourCounts(totals + at), f32x4.splat(betaSum)));
    v128.store(factors + at, four);
    sum = f32x4.add(sum, four);
  }
  return f32x4.extract_lane(runningLanes(sum), 3);
}

/**
 * Draws from a term's full row, four topics at a time; `mask` hides the token's own topic, whose mass is `own`.
 * If rounding carries the draw past the end, the answer is a topic that does not exist.
 */
function drawFromRow(
  old: u32,
  own: f32,
  uniform: f32,
  bytes: u32,
  row: usize,
  factors: usize,
  beta: f32,
  mask: usize,
  running: usize,
): u32 {
  const betas = f32x4.splat(beta);
  let sums = f32x4.splat(0);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const masses = f32x4.mul(f32x4.add(fourCounts(row + at), betas), v128.load(factors + at));
    sums = f32x4.add(sums, v128.and(masses, v128.load(mask + at)));
    v128.store(running + at, sums);
  }
  const ends = runningLanes(sums);
  const point = uniform * (own + f32x4.extract_lane(ends, 3)) - own;
  if (point < 0) return old;

  // First the lane, then the place within it, both by counting: a search would mispredict its last branch.
  const points = f32x4.splat(point);
  const lane = <u32>ctz(i32x4.bitmask(f32x4.gt(ends, points)) | 8);
  const rests = f32x4.sub(points, v128.shuffle<f32>(f32x4.splat(0), ends, 3, 4, 5, 6));
  let passed = i32x4.splat(0);
  for (let at: u32 = 0; at < bytes; at += 16) passed = i32x4.sub(passed, f32x4.le(v128.load(running + at), rests));
  v128.store(running, passed);
  return (u32At(running, lane) << 2) + lane;
}

/** Draws from the list of topics in which a term occurs or, seldom, from the mass that β gives to all k. */
function drawFromList(
  old: u32,
  uniform: f32,
  length: u32,
  listed: usize,
  counts: usize,
  k: u32,
  factors: usize,
  factorSum: f32,
  beta: f32,
  running: usize,
): u32 {
  let sum: f32 = 0;
  for (let at: u32 = 0; at < length; at++) {
    const topic = u32At(listed, at);
    sum += f32At(factors, topic) * <f32>(<i32>u32At(counts, at) - <i32>(topic === old));
    setF32(running, at, sum);
  }
  let point = uniform * (sum + beta * factorSum);
  if (point < sum) {
    let at: u32 = 0;
    while (f32At(running, at) <= point) at++;
    return u32At(listed, at);
  }
  point = (point - sum) / beta;
  let topic: u32 = 0;
  while (topic < k && (point -= f32At(factors, topic)) >= 0) topic++;
  return topic;
}

/** Moves one of a term's tokens between topics in its list, and returns the list's new length. */
function moveInList(from: u32, to: u32, length: u32, listed: usize, counts: usize): u32 {
  let at: u32 = 0;
  while (u32At(listed, at) !== from) at++;
  addCount(counts, at, -1);
  if (u32At(counts, at) === 0) {
    length--;
    setU32(listed, at, u32At(listed, length));
    setU32(counts, at, u32At(counts, length));
    setU32(counts, length, 0);
  }
  for (at = 0; at < length && u32At(listed, at) !== to;) at++;
  // Swapping with a lighter entry half way to the front keeps searches short.
  const count = u32At(counts, at) + 1;
  const ahead = u32At(counts, at >> 1) < count ? at >> 1 : at;
  setU32(listed, at, u32At(listed, ahead));
  setU32(counts, at, u32At(counts, ahead));
  setU32(listed, ahead, to);
  setU32(counts, ahead, count);
  return max(length, at + 1);
}

/**
 * Draws a new topic for each token that one block of documents has in one block of terms. The tasks of a diagonal
 * share no document and no term, and each has its own copy of the topics' totals at the start of its `scratch`.
 * Terms have lists of topics if `listed` is given, and otherwise full rows.
 */
export function sampleTopics(
  task: u32,
  diagonal: u32,
  seeds: usize,
  blocks: u32,
  bounds: usize,
  starts: usize,
  rows: usize,
  topics: usize,
  k: u32,
  width: u32,
  documentCounts: usize,
  termCounts: usize,
  listed: usize,
  listStarts: usize,
  listLengths: usize,
  alpha: usize,
  beta: f32,
  betaSum: f32,
  masks: usize,
  scratch: usize,
  scratchCells: u32,
): void {
  const bytes = width << 2;
  const totals = scratch + ((task * scratchCells) << 2);
  const factors = totals + bytes;
  const running = factors + bytes;
  starts += (((task + diagonal) % blocks) * u32At(bounds, blocks)) << 2;
  let random = <u64>u32At(seeds, task) * MULTIPLIER;

  for (let document = u32At(bounds, task); document < u32At(bounds, task + 1); document++) {
    const end = u32At(starts, document + 1);
    let token = u32At(starts, document);
    if (token === end) continue;
    const counts = documentCounts + document * bytes;
    let factorSum: f64 = inline.always(setFactors(bytes, counts, alpha, totals, betaSum, factors));

    for (; token < end; token++) {
      // The generator's top 23 bits become the fraction of a number from 1 to 2.
      random = random * MULTIPLIER + 1;
      const uniform = reinterpret<f32>((<u32>(random >> 41)) | 0x3f800000) - 1;
      const row = u32At(rows, token);
      const old = u32At(topics, token);
      const without = (countAt(counts, old) - 1 + f32At(alpha, old)) / (countAt(totals, old) - 1 + betaSum);
      let topic: u32;
      if (listed) {
        const start = u32At(listStarts, row) << 2;
        const list = listed + start;
        const cells = termCounts + start;
        const length = u32At(listLengths, row);
        const before = f32At(factors, old);
        const sum = factorSum - before + without;
        setF32(factors, old, without);
        topic = inline.always(drawFromList(old, uniform, length, list, cells, k, factors, <f32>sum, beta, running));
        setF32(factors, old, before);
        if (topic === old || topic >= k) continue;
        setU32(listLengths, row, inline.always(moveInList(old, topic, length, list, cells)));
        factorSum = sum - f32At(factors, topic);
      } else {
        const cells = termCounts + row * bytes;
        const own = without * (countAt(cells, old) - 1 + beta);
        const mask = masks + bytes - (old << 2);
        topic = inline.always(drawFromRow(old, own, uniform, bytes, cells, factors, beta, mask, running));
        if (topic === old || topic >= k) continue;
        addCount(cells, old, -1);
        addCount(cells, topic, 1);
      }
      setU32(topics, token, topic);
      addCount(counts, old, -1);
      addCount(totals, old, -1);
      addCount(counts, topic, 1);
      addCount(totals, topic, 1);
      const factor = (countAt(counts, topic) + f32At(alpha, topic)) / (countAt(totals, topic) + betaSum);
      setF32(factors, old, without);
      setF32(factors, topic, factor);
      if (listed) factorSum += factor;
    }
  }
}
