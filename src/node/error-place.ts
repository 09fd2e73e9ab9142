import { SourceMap, type SourceMapPayload } from 'node:module'
import { resolve } from 'node:path'
import { shownPath } from './disk.ts'

/** Finds the file, line and column in an author's own code at which an error was thrown. */
export type PlaceOf = (error: unknown) => string | undefined

/** The name under which a bundle is run, and so its name in a stack trace. */
export const bundleName = 'judgeline-module.mjs'

const mapOf = (code: string): SourceMap => {
    const base64 = code.slice(code.lastIndexOf('base64,') + 'base64,'.length)
    return new SourceMap(JSON.parse(Buffer.from(base64, 'base64').toString()) as SourceMapPayload)
}

/**
 * For a bundle of `inputs` whose source map names files from `folder`. A stack trace names the
 * bundle, unless the process has source maps on and has put the inputs in its place.
 */
export const createPlaceOf = (code: string, folder: string, inputs: readonly string[]): PlaceOf => {
    const own = inputs.filter((path) => !path.includes('node_modules'))
    const placeIn = (frame: string, map: SourceMap): string | undefined => {
        const [, line = '', column = ''] = /:(\d+):(\d+)\)?$/.exec(frame) ?? []
        const entry =
            frame.includes(bundleName) && map.findEntry(Number(line) - 1, Number(column) - 1)
        const mapped =
            entry && 'originalSource' in entry
                ? `${resolve(folder, entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
                : frame
        const path = (own.length > 0 ? own : inputs).find((input) => mapped.includes(`${input}:`))
        if (!path) return undefined
        return shownPath(path) + /:\d+:\d+(?=\)?$)/.exec(mapped)?.[0]
    }
    let parsed: SourceMap | undefined
    return (error) => {
        const frames = (error instanceof Error && error.stack?.match(/^ +at .*/gm)) || []
        const map = (parsed ??= mapOf(code))
        return frames.map((frame) => placeIn(frame, map)).find(Boolean)
    }
}
