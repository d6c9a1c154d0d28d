// Every kernel takes the number of its task first, and writes only to places that no other task touches.
// Kernels allocate nothing and keep no state: arrays arrive as addresses. Their callers' types are in ../kernels.ts.
export { bisectRows } from './bisect';
export { chooseLeaves } from './choose-leaves';
export { clearSums, measureGroups, sumGroups } from './groups';
export { applyMoves, listMoves } from './moves';
export { splitSample } from './rough-rank2';
export { divideRows, sampleRows } from './rows';
export { solveRank2 } from './rank2';
export { chooseSides, listSides, measureSides, moveSides, tabulateSides } from './sides';
export { gramOfTable, tabulatePowers } from './table';
export { countColumns, fillColumns, placeColumns } from './transpose';
export { descendRows, solveRows } from './nnls';
export { crossBlock, denseTimesDense, sampleProduct, sparseTimesDense } from './products';
export * from './kmeans';
export * from './gibbs';
export { findNeighbours } from './neighbours';
export * from './bregman';
export * from './nearest-rows';
export { chooseByMeaning } from './choose-by-meaning';
export { dotVectors, pairNeighbours, pairWithin, sumVectors } from './vectors';
