import type { Engine } from '../../src/content/level.ts';
import { type KeyLayout } from '../../src/input/key-layout.ts';
/** The key layout for one of the bundled engines, or for an engine derived from one. */
export declare const bundledLayout: (engine: Engine) => KeyLayout | undefined;
