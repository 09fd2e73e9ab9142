// The half of the browser benchmark that runs in the page.
import type { Level } from '../src/content/level.ts'
import { loadLevel } from '../src/content/load.ts'
import { openPlayer } from '../src/player/open.ts'
import { openSources } from '../src/player/sources.ts'
import { SpareParts } from '../src/player/spare-parts.ts'
import type { SteppedHook } from '../src/player/stepped-clock.ts'
import type { LevelPlayer } from '../src/player/player.ts'
import type { TouchScript } from '../src/replay/touch-script.ts'
import { type Expression, sketchLevel } from '../src/vm/engine.fixture.ts'

export type Frames = { times: number[]; drawCalls: number; sprites: number }

const room = document.body.appendChild(document.createElement('div'))
room.style.height = '180px'
document.body.style.margin = '0'

const spareParts = new SpareParts()
let level: Level
let player: LevelPlayer | undefined
let gl: WebGL2RenderingContext
let drawCalls = 0
const pixel = new Uint8Array(4)

const hook = (): SteppedHook => Reflect.get(window, 'judgelineStepped') as SteppedHook

/** Waits for the rasteriser, which keeps its time out of the next frame's. */
const rasterise = (): void => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)

const open = async (opened: Level, script?: string, startAt?: number): Promise<LevelPlayer> => {
    player?.destroy()
    player = await openPlayer(room, {
        level: opened,
        mode: 'play',
        bare: true,
        spareParts,
        seed: 0,
        startAt,
        script: script === undefined ? undefined : (JSON.parse(script) as TouchScript),
    })
    const canvas = room.firstElementChild!.shadowRoot!.querySelector('canvas')!
    if (canvas === gl?.canvas) return player
    gl = canvas.getContext('webgl2')!
    const calls = ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']
    for (const name of calls) {
        const draw = Reflect.get(gl, name) as (...values: number[]) => void
        Reflect.set(gl, name, (...values: number[]) => (drawCalls++, draw.apply(gl, values)))
    }
    return player
}

/** From a collection's bytes to its first frame, with the longest that the page could not answer. */
export const load = async (url: string): Promise<{ loadMs: number; frozenMs: number }> => {
    const bytes = await (await fetch(url)).arrayBuffer()
    const began = performance.now()
    let last = began
    let frozenMs = 0
    const beat = (): void => {
        frozenMs = Math.max(frozenMs, performance.now() - last)
        last = performance.now()
    }
    const timer = setInterval(beat, 1)
    player?.destroy()
    spareParts.prepare()
    const entry = (await openSources([bytes], undefined, undefined)).levels[0]!
    // As in the app, a second load shares the engine and the assets. Its song would be another.
    const previous = level && { ...level, music: undefined }
    level = await loadLevel(entry, { previous })
    await open(level)
    await new Promise(requestAnimationFrame)
    beat()
    clearInterval(timer)
    return { loadMs: performance.now() - began, frozenMs }
}

/** Plays some seconds on the audio clock, sound included, and times each animation frame. */
export const playLive = async (
    script: string,
    from: number,
    seconds: number,
): Promise<number[]> => {
    const live = await open(level, script, from)
    const times: number[] = []
    const request = requestAnimationFrame
    window.requestAnimationFrame = (callback) =>
        request((stamp) => {
            const began = performance.now()
            callback(stamp)
            times.push(performance.now() - began)
            rasterise()
        })
    await new Promise<void>((resolve) => {
        live.on('frame', ({ frame }) => frame.time > from + seconds && resolve())
        live.on('result', () => resolve())
        live.on('fault', () => resolve())
        live.play()
    })
    live.destroy()
    window.requestAnimationFrame = request
    return times
}

/** Players opened from now on are stepped. */
export const openStepped = async (script: string): Promise<void> => {
    Reflect.set(window, 'judgelineStepped', {})
    await open(level, script)
}

/** Entities that each compute a sine and draw one sprite of the loaded level's skin. */
export const openStress = async (count: number): Promise<void> => {
    const index: Expression = ['Get', 4003, 0]
    const x: Expression = ['Get', 10_000, 0]
    const y: Expression = ['Get', 10_000, 1]
    const [right, top] = [x, y].map((side): Expression => ['Add', side, 0.01])
    const updateParallel: Expression = [
        'Execute',
        ['Set', 10_000, 0, ['Sin', ['Add', ['Get', 1001, 0], index]]],
        ['Set', 10_000, 1, ['Remap', 0, count, -1, 1, index]],
        ['Draw', 0, x, y, x, top!, right!, top!, right!, y, x, 1],
    ]
    const { engine, data } = sketchLevel({
        play: { archetypes: [{ name: 'Dot', updateParallel }] },
        entities: Array.from({ length: count }, () => 'Dot'),
    })
    engine.play!.skin.sprites = [{ id: 0, name: level.skin.data.sprites[0]!.name }]
    Reflect.set(window, 'judgelineStepped', {})
    await open({ ...level, engine, data, music: undefined })
}

export const restart = (): Promise<void> => player!.restart()

/** Steps and draws each frame to the end, or `most` of them. */
export const playStepped = (most: number): Frames => {
    player!.play()
    const frames: Frames = { times: [], drawCalls: 0, sprites: 0 }
    let frame = Math.round(player!.time * 60)
    while (player!.state === 'playing' && frames.times.length < most) {
        drawCalls = 0
        const began = performance.now()
        hook().advanceTo(++frame / 60)
        hook().render()
        const spent = performance.now() - began
        // The last frame also writes the replay, when nothing moves any more.
        if (player!.state === 'playing') frames.times.push(spent)
        frames.drawCalls = Math.max(frames.drawCalls, drawCalls)
        frames.sprites = Math.max(frames.sprites, player!.session.frame.draws.count)
        rasterise()
    }
    if (player!.state === 'faulted') throw new Error('The engine faulted.')
    return frames
}

/** Restarts and plays up to a level time, drawing twice a second. Returns the seconds played. */
export const playQuickly = async (until: number): Promise<number> => {
    await player!.restart()
    const from = player!.time
    for (let time = from; time < until && player!.state === 'playing'; time += 0.5) {
        hook().advanceTo(time)
        hook().render()
    }
    rasterise()
    return player!.time - from
}
