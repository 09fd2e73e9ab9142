import { afterEach, expect, test, vi } from 'vitest'
import { createWakeLock, safeAreaOf, vibrateFor } from './device.ts'

afterEach(() => vi.unstubAllGlobals())

const viewport = { left: 0, right: 800, top: 0, bottom: 400 }
const clear = { left: 50, right: 750, top: 0, bottom: 380 }

test('a notch comes off the safe area, in screen units', () => {
    const area = safeAreaOf(viewport, viewport, clear)
    expect(area).toEqual({ left: -1.75, right: 1.75, top: 1, bottom: -0.9 })
})

test('bars beside the stage take the notch, and scrolling away adds none', () => {
    const stage = { left: 100, right: 700, top: -900, bottom: -500 }
    const area = safeAreaOf(stage, viewport, clear)
    expect(area).toEqual({ left: -1.5, right: 1.5, top: 1, bottom: -1 })
})

test('a frame buzzes once, for its strongest note', () => {
    const vibrate = vi.fn()
    vi.stubGlobal('navigator', { vibrate })
    vibrateFor([{ haptic: 0 }, { haptic: 99 }])
    vibrateFor([{ haptic: 1 }, { haptic: 3 }])
    expect(vibrate.mock.calls).toEqual([[28]])
})

test('a wake lock is taken once, and let go even if it was still on its way', async () => {
    const release = vi.fn()
    const request = vi.fn(async () => ({ release }))
    vi.stubGlobal('navigator', { wakeLock: { request } })
    const keepAwake = createWakeLock()
    keepAwake(true)
    keepAwake(true)
    keepAwake(false)
    await vi.waitFor(() => expect(release).toHaveBeenCalledOnce())
    expect(request).toHaveBeenCalledOnce()
})
