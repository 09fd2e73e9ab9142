import { vi } from 'vitest'
import { engine } from '../../../levels/starlane/engine.ts'
import { HoldTail } from '../../../levels/starlane/play/hold-tail.ts'
import { Flick, HoldHead, Tap } from '../../../levels/starlane/play/notes.ts'
import { Stage } from '../../../levels/starlane/play/stage.ts'
import { solve } from '../../bot/bot.ts'
import type { Level } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { levelOf } from '../../script/engine.fixture.ts'
import { bpmChange, fromEntities } from '../../script/index.ts'
import { backendFor } from '../../vm/backend.ts'
import type { Observation } from '../findings.ts'
import { noNotes, type Pass } from './pass.ts'
import { Plays } from './plays.ts'

/** Four holds of a second, each with a tap and a flick after it. */
const chart = [0, 1, 2, 3].flatMap((lane) => {
    const beat = 2 + 6 * lane
    const head = HoldHead.entity({ beat, lane })
    return [
        head,
        HoldTail.entity({ beat: beat + 2, lane, head: head.ref() }),
        Tap.entity({ beat: beat + 4, lane }),
        Flick.entity({ beat: beat + 5, lane: 3 - lane }),
    ]
})

/** A short level of the bundled engine, which is sound until a test replaces one of its methods. */
export const starlane: Level = await levelOf({
    engine,
    levels: [{ name: 'holds', data: fromEntities([Stage.entity(), bpmChange(0, 120), ...chart]) }],
})

export const playsOf = (level: Level, setup: Partial<DriverSetup> = {}): Plays =>
    new Plays(level, { backend: backendFor(level.engine), ...setup })

const solution = await solve(starlane, { backend: backendFor(starlane.engine) })

/** No fault of these tests changes the touches that a level needs, so they are found once. */
export const starlanePlays = (): Plays => Object.assign(playsOf(starlane), { solution })

export const foundBy = (pass: Pass, plays: Plays): Promise<Observation[]> =>
    pass.run(plays, noNotes())

/** Replaces a callback of an archetype. The replacement gets the entity, and the callback as it was. */
export const alter = <Entity extends object>(
    { prototype }: { prototype: Entity },
    name: keyof Entity & string,
    replacement: (entity: Entity, original: () => unknown) => unknown,
): void => {
    const methods = prototype as Record<string, (this: Entity) => unknown>
    const original = methods[name]!
    vi.spyOn(methods, name).mockImplementation(function (this: Entity) {
        return replacement(this, () => original.call(this))
    })
}
