import { join } from 'node:path'
import { cacheFolder } from './folders.ts'

/** One way of compiling the engine in `lanes/`. */
export type Build = {
    name: string
    /** The compiler's optimisation level. */
    level: 0 | 1 | 2
    /** Whether assertions are compiled in, as they are by the compiler's development server. */
    hasChecks: boolean
    /** Whether each mode declares the smallest entity block lengths that fit it. */
    declaresLengths: boolean
}

export const builds: readonly Build[] = [
    { name: 'minimal', level: 0, hasChecks: true, declaresLengths: false },
    { name: 'fast', level: 1, hasChecks: true, declaresLengths: false },
    { name: 'standard', level: 2, hasChecks: true, declaresLengths: false },
    { name: 'release', level: 2, hasChecks: false, declaresLengths: false },
    { name: 'declared-lengths', level: 2, hasChecks: true, declaresLengths: true },
]

export const buildFolderOf = ({ name }: Build): string => join(cacheFolder, 'builds', name)

/** Gives the folder that holds the build's engine and level, which is a source for Judgeline. */
export const sourceOf = (build: Build): string => join(buildFolderOf(build), 'dist')
