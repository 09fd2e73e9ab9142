import { expect, test } from 'vitest'
import { perfectTouches } from '../../../levels/perfect-touches.ts'
import { openLevel } from '../../node/sources.ts'
import { startDriver } from '../../driver/driver.ts'
import { corpusPlays } from '../../tester/corpus.fixture.ts'
import { runHeadless } from '../../tester/headless.ts'
import { backendFor } from '../../vm/backend.ts'
import { DrawCell, drawStride } from '../frame.ts'
import { seededRandom } from '../random.ts'

/** Every seventh touch is left out, so that there are misses to watch. */
const bundled = (name) => ({
    name,
    open: () => openLevel([], { level: name }),
    script: { version: 1, touches: perfectTouches(name).touches.filter((_, i) => i % 7 > 0) },
})

const cases = [
    bundled('paper-lanterns'),
    bundled('neon-harbour'),
    ...corpusPlays
        .filter(({ name }) => name.endsWith('sloppy'))
        .map(({ name, level, script }) => ({ name, open: level.open, script })),
]

const pictureOf = ({ draws, standing }) => ({
    standing,
    draws: Array.from({ length: draws.count }, (_, i) =>
        draws.cells.subarray(i * drawStride, i * drawStride + DrawCell.origin).join(),
    ),
})

test.each(cases.flatMap((each) => ['autoplay', 'a replay'].map((kind) => ({ ...each, kind }))))(
    'seeking in $name with $kind draws and scores as playing straight there does',
    async ({ open, script, kind }) => {
        const level = await open()
        const backend = backendFor(level.engine)
        const { replay } =
            kind === 'autoplay'
                ? {}
                : await runHeadless('play', level, { backend, script, record: true })
        const start = () =>
            startDriver('watch', level, { backend, replay }).then(({ session }) => session)
        const [straight, seeking] = [await start(), await start()]

        const random = seededRandom(5)
        const targets = Array.from({ length: 200 }, () =>
            Math.floor(random() * straight.endTime * 60),
        )
        const expected = new Map(targets.map((frame) => [frame, undefined]))
        for (let frame = -120; frame <= straight.endTime * 60; frame++) {
            straight.step(frame / 60)
            if (expected.has(frame)) expected.set(frame, pictureOf(straight.frame))
        }
        for (const frame of targets)
            expect(pictureOf(seeking.seek(frame / 60)), `frame ${frame}`).toEqual(
                expected.get(frame),
            )
        expect(
            new Set([...expected.values()].map(({ draws }) => draws.join())).size,
        ).toBeGreaterThan(100)
    },
)
