import { expect, test } from '@playwright/test'
import { build } from 'esbuild'
import { box, particle, rect, sprite } from './render-scenes.ts'
import { pictureOf, useHarness } from './render-support.ts'

const { run, draw } = useHarness()

/** Something in every layer of a play. */
const busy = {
    image: 'edge',
    groups: [{ count: 9, particles: [particle({ x: { from: { r1: 1 } }, color: '#ff0' })] }],
    hud: { comboValue: box({ anchorY: 0.6 }) },
    frame: {
        draws: [{ sprite: sprite.ramp, quad: [-1, -1, -0.2, 0, 0.2, 0, 1, -1] }],
        effects: [{ quad: rect(-0.1, -0.1, 0.1, 0.1) }],
        standing: { combo: 12 },
    },
}

test('the canvas is letterboxed, at the pixel ratio times the render scale', async () => {
    const room = { width: 400, height: 300, pixelRatio: 3, renderScale: 0.5 }
    const found = await run(
        async (scene) => {
            const { canvas, renderer } = await harness.open(scene)
            const sizes = [
                renderer.stage,
                canvas.width,
                canvas.height,
                canvas.style.width,
                canvas.style.height,
            ]
            renderer.resize({ width: 0, height: 0 })
            renderer.render(harness.frameOf())
            renderer.destroy()
            return sizes
        },
        { aspect: 2, room },
    )
    expect(found).toEqual([
        { left: 0, top: 50, width: 400, height: 200 },
        600,
        300,
        '400px',
        '200px',
    ])
})

test('a restored context draws the same picture', async () => {
    const { before, after, wasLost } = await run(async (scene) => {
        const lost = Promise.withResolvers()
        const restored = Promise.withResolvers()
        const { canvas, session, renderer } = await harness.open(scene, {
            onContextLost: lost.resolve,
            onContextRestored: restored.resolve,
        })
        const picture = () => (renderer.render(session.frame), harness.read(canvas))
        const found = { before: picture() }
        const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context')
        extension.loseContext()
        renderer.render(session.frame)
        await lost.promise
        found.wasLost = renderer.isContextLost
        await new Promise((resolve) => setTimeout(resolve))
        extension.restoreContext()
        await restored.promise
        found.after = picture()
        renderer.destroy()
        return found
    }, busy)
    expect(wasLost).toBe(true)
    expect(pictureOf(before).at(0, 0)).toEqual([255, 255, 0])
    expect(after).toEqual(before)
})

test('two renderers share a page, and destroying one frees only its own context', async () => {
    const { before, after, freed } = await run(async (scene) => {
        const [first, second] = await Promise.all([
            harness.open({ aspect: 2 }),
            harness.open(scene),
        ])
        const picture = () => (
            second.renderer.render(second.session.frame),
            harness.read(second.canvas)
        )
        const found = { before: picture() }
        first.renderer.render(first.session.frame)
        first.renderer.destroy()
        first.renderer.destroy()
        first.renderer.render(first.session.frame)
        found.freed = first.canvas.getContext('webgl2').isContextLost()
        found.after = picture()
        second.renderer.destroy()
        return found
    }, busy)
    expect(freed).toBe(true)
    expect(pictureOf(after).at(0, 0)).toEqual([255, 255, 0])
    expect(after).toEqual(before)
})

test('another session looks as it would on a new renderer', async () => {
    const next = { ...busy, aspect: 2, engineMode: 'standard' }
    const first = { ...busy, mode: 'preview', canvas: { direction: 'leftToRight', size: 9 } }
    const switched = await run(
        async ([from, to]) => {
            const { canvas, session, renderer } = await harness.open(from)
            renderer.render(session.frame, { view: { scroll: 3, pan: 0, zoom: 2 } })
            const other = await harness.makeSession(to)
            renderer.setSession(other)
            renderer.render(other.frame)
            const picture = harness.read(canvas)
            renderer.destroy()
            return picture
        },
        [first, next],
    )
    expect([...pictureOf(switched).points()]).toEqual([...(await draw(next)).points()])
})

test('a frame is four draw calls and uploads only its quads, however many sprites', async () => {
    const { few, many, moved, picture } = await run(async (scene) => {
        const { canvas, renderer } = await harness.open(scene)
        const gl = canvas.getContext('webgl2')
        let calls = []
        for (const name of Object.keys(WebGL2RenderingContext.prototype)) {
            if (
                !/^(draw(Arrays|Elements)|buffer(Sub)?Data|tex(Sub)?Image|compileShader)/.test(name)
            )
                continue
            const original = gl[name].bind(gl)
            gl[name] = (...args) => {
                // The cells of an upload, or the indexes of a draw times its instances.
                calls.push([name, args[8]?.length ?? args[1] * (args[4] ?? 1)])
                return original(...args)
            }
        }
        const cost = (count, changes) => {
            const draws = Array.from({ length: count }, (_, index) => ({
                sprite: index < count - 1 ? 1 : 2,
                quad: [-0.9, 0.8, -0.9, 0.9, -0.8, 0.9, -0.8, 0.8],
            }))
            calls = []
            renderer.render(harness.frameOf({ ...scene.frame, draws, ...changes }))
            return calls.filter(([, amount]) => amount)
        }
        const found = { few: cost(5), many: cost(40_000), picture: harness.read(canvas) }
        found.moved = cost(5, { background: [-1, -1, -1, 0, 0, 0, 0, -1] })
        renderer.destroy()
        return found
    }, busy)
    const quads = [1, 5, 9, 2]
    expect(moved).toEqual([
        ...quads.map((count) => ['texSubImage2D', 20 * count]),
        ...quads.map((count) => ['drawElements', 6 * count]),
    ])
    // A background that has not moved is not sent again.
    expect(few).toEqual(moved.slice(1))
    expect(many.filter(([name]) => name.startsWith('draw'))).toHaveLength(4)
    expect(pictureOf(picture).at(-0.85, 0.85)).toEqual([0, 255, 0])
})

test('an image that cannot be decoded is named', async () => {
    const message = await run(() => harness.open({ image: 'broken' }).catch(String))
    expect(message).toBe('ContentError: broken.png: not an image that this browser can read')
})

test('it draws under a content security policy that forbids eval', async ({ page }) => {
    const contents = `
        import { draw } from './render-harness.ts'
        window.violations = []
        addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI))
        window.picture = draw(${JSON.stringify(busy)})`
    const { outputFiles } = await build({
        stdin: { contents, resolveDir: 'e2e' },
        bundle: true,
        write: false,
    })
    await page.route('http://localhost/strict.js', (route) =>
        route.fulfill({ contentType: 'text/javascript', body: outputFiles[0].text }),
    )
    await page.route('http://localhost/strict', (route) =>
        route.fulfill({
            contentType: 'text/html',
            headers: { 'content-security-policy': "default-src 'self'" },
            body: '<script src="strict.js"></script>',
        }),
    )
    await page.goto('http://localhost/strict')
    expect(pictureOf(await page.evaluate('picture')).at(0, 0)).toEqual([255, 255, 0])
    expect(await page.evaluate('violations')).toEqual([])
})
