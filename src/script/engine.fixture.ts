import { openFreePack } from '../cli/bundled.ts'
import { defaultsOf } from '../content/free-pack.ts'
import { loadLevel } from '../content/load.ts'
import { catalogFromModule } from '../content/project.ts'
import { DrawCell, drawStride } from '../runtime/frame.ts'
import { startPlay } from '../runtime/play.ts'
import { startPreview } from '../runtime/preview.ts'
import { startTutorial } from '../runtime/tutorial.ts'
import { startWatch } from '../runtime/watch.ts'
import { defineEngine, fromEntities, PlayArchetype } from './index.ts'

export const levelOf = async (project, name = project.levels[0].name) => {
    const { levels } = await catalogFromModule({ default: project }, 'test.ts')
    const entry = levels.find((level) => level.name === name)
    return loadLevel(entry, { defaults: defaultsOf(await openFreePack()) })
}

const starters = {
    play: startPlay,
    watch: startWatch,
    preview: startPreview,
    tutorial: startTutorial,
}

/** Prepares one mode of an engine. Without entities, the level has one of each archetype. */
export const start = async (mode, options, { entities, performance, ...setup }: any = {}) => {
    const engine = defineEngine({ name: 'test', ...options })
    entities ??= options[mode].archetypes?.map((type) => type.entity()) ?? []
    const level = await levelOf({
        engine,
        levels: [{ name: 'test', data: fromEntities(entities) }],
    })
    return starters[mode](level, { backend: engine.backend, ...setup }, performance)
}

export const play = (archetypes, entities?, declarations = {}) =>
    start('play', { ...declarations, play: { archetypes } }, { entities })

export const finger = (x = 0, y = 0, t = 0) => ({
    id: 1,
    st: t,
    sx: x,
    sy: y,
    t,
    x,
    y,
    ended: false,
})

/** Runs `body` as one callback of an entity named Probe, and gives the session after a frame. */
export const inCallback = async (callback, body, declarations = {}, setup = {}) => {
    class Probe extends PlayArchetype {}
    Probe.prototype[callback] = body
    const session = await start('play', { ...declarations, play: { archetypes: [Probe] } }, setup)
    session.step(0, [finger()])
    return session
}

export const drawsOf = ({ draws }) =>
    Array.from({ length: draws.count }, (_, i) => {
        const cells = [...draws.cells.subarray(i * drawStride, (i + 1) * drawStride)]
        return {
            sprite: cells[DrawCell.sprite],
            corners: cells.slice(DrawCell.corners, DrawCell.z),
            z: cells.slice(DrawCell.z, DrawCell.alpha),
            alpha: cells[DrawCell.alpha],
        }
    })
