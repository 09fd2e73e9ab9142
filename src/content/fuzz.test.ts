import fc from 'fast-check'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { isGzip } from './formats/bytes.ts'
import { openCollection, writeCollection } from './sources/collection.ts'
import { ContentError } from './errors.ts'
import { decodeJson, encodeJson } from './formats/json.ts'
import { loadLevel } from './load.ts'
import { sampleLevel } from './samples.fixture.ts'

const settings = { seed: 1, numRuns: 300 * Number(process.env.JUDGELINE_FUZZ ?? 1) }

const clean = await writeCollection({ levels: [sampleLevel()] })
const files = unzipSync(clean)
const resources = Object.keys(files).filter((path) => path.includes('repository'))
const documents = ['sonolus/levels/song', ...resources.filter((path) => isGzip(files[path]))]

/** Anything but our own error is thrown on, and fails the test. */
const outcomeOf = async (bytes) => {
    try {
        for (const entry of (await openCollection(bytes, 'a.scp')).levels) await loadLevel(entry)
        return 'loaded'
    } catch (error) {
        if (error instanceof ContentError) return 'refused'
        throw error
    }
}

const fuzz = async (collections) => {
    const outcomes = new Set()
    await fc.assert(
        fc.asyncProperty(collections, async (bytes) => void outcomes.add(await outcomeOf(bytes))),
        settings,
    )
    expect(outcomes).toEqual(new Set(['loaded', 'refused']))
}

const place = fc.noBias(fc.nat())
const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 })
const edited = (bytes, changes) => {
    const copy = bytes.slice()
    for (const [at, value] of changes) copy[at % copy.length] = value
    return copy
}
const replacing = (path, bytes) => zipSync({ ...files, [path]: bytes }, { level: 0 })

const slotsOf = (value) =>
    typeof value === 'object' && value
        ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
        : []

const hostile = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, null, -1, 0.5, 1e300, '', '%', '__proto__', [], {}, [null]),
)

test(
    'a collection with changed bytes loads or is refused',
    () => fuzz(edits.map((changes) => edited(clean, changes))),
    0,
)

test(
    'a resource with changed bytes loads or is refused',
    () =>
        fuzz(
            fc.tuple(fc.constantFrom(...resources), edits).map(([path, changes]) =>
                replacing(
                    path,
                    edited(
                        files[path],
                        changes.map(([at, value]) => [at % 64, value]),
                    ),
                ),
            ),
        ),
    0,
)

test(
    'a document with a changed value loads or is refused',
    () =>
        fuzz(
            fc.tuple(fc.constantFrom(...documents), place, hostile).map(([path, at, value]) => {
                const json = decodeJson(files[path], path)
                const slots = slotsOf(json)
                const [holder, key] = slots[at % slots.length]
                holder[key] = value
                return replacing(path, encodeJson(json))
            }),
        ),
    0,
)
