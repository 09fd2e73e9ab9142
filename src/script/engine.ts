import type { Engine } from '../content/level.ts'

export type ScriptEngine = Omit<Engine, 'hash'> & { author?: string; description?: string }
