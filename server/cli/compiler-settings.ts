// In a command of a few seconds, V8 spends a quarter of the processor's time on optimising code that soon runs no more.
import { setFlagsFromString } from 'node:v8';

type Flags = Record<string, [usual: number, sparing: number]>;

const INLINING: Flags = { 'max-inlined-bytecode-size-cumulative': [920, 0] };
/** By V8's version, since it complains of a flag that it lacks. Results depend on none of them. */
const BY_VERSION: Record<number, Flags | undefined> = {
  11: { ...INLINING, 'interrupt-budget': [67_584, 400_000] },
  12: { ...INLINING, 'invocation-count-for-turbofan': [3000, 12_000] },
  13: { ...INLINING, 'invocation-count-for-turbofan': [3000, 12_000] },
};

/**
 * Has V8 optimise later and less deeply, or as usual again. Node's own modules load slowly under any but the usual
 * settings, so threads should start under those.
 */
export function spareCompiler(isSparing: boolean): void {
  for (const [flag, values] of Object.entries(BY_VERSION[parseInt(process.versions.v8)] ?? {})) {
    setFlagsFromString(`--${flag}=${values[Number(isSparing)]}`);
  }
}
