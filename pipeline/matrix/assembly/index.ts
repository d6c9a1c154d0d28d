// Every kernel takes the number of its task first, and writes only to places that no other task touches.
// Kernels allocate nothing and keep no state: arrays arrive as addresses. Their callers' types are in ../kernels.ts.
export { solveRank2, sumSides } from './rank2';
export { countColumns, fillColumns, placeColumns } from './transpose';
