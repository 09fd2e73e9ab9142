import { expect, test, vi } from 'vitest'
import { emptyLevelReport } from '../../tester/passes/test-level.ts'
import { deliver } from './test-report.ts'

const finding = (code: string, changes = {}) => ({
    code,
    severity: 'warning',
    message: `about ${code}`,
    count: 1,
    passes: ['bot'],
    reproduce: 'again',
    ...changes,
})

const level = (name: string, diagnostics, changes = {}) => ({
    ...emptyLevelReport({ name, title: name, engine: { name: 'engine' } }),
    diagnostics,
    ...changes,
})

const printed = async (...levels) => {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
    await deliver({ version: 1, strict: false, levels }, {})
    const text = write.mock.calls.map(([line]) => line).join('')
    write.mockRestore()
    return text
}

test('the summary leads, the gravest comes first, and a warning is given once', async () => {
    const fight = (pixels: number) => finding('z-fighting', { message: `${pixels} pixels` })
    const swept = finding('hit-box', {
        archetype: 'Tap',
        archetypes: ['Tap', 'Flick', 'Slide'],
        mode: 'play',
        modes: ['play', 'watch'],
        condition: ['#MIRROR=1'],
    })
    const timeout = finding('level-timeout', { severity: 'error' })
    const stopped = { passes: [{ name: 'bot', ms: 1 }], unfinished: ['bot', 'human', 'watch'] }
    expect(
        await printed(
            level('easy', [fight(40)]),
            level('hard', [timeout, fight(90), finding('from-a-later-release'), swept], stopped),
        ),
    ).toBe(`
Errors                level-timeout
Judging and scores    hit-box
Seen or heard         from-a-later-release
Cosmetic or harmless  z-fighting (2)

hard
  error level-timeout
    about level-timeout
    $ again
  warning hit-box  Tap, in play, only with #MIRROR=1
    about hit-box
    also in watch mode, and in Flick and Slide
    $ again
  warning from-a-later-release
    about from-a-later-release
    $ again
  warning z-fighting
    90 pixels
    $ again
  the test was stopped in the pass bot, so human and watch did not run

easy
  as above: z-fighting

1 of 2 levels failed, 1 error, 4 warnings
`)
})

test('a remark on every level is printed once', async () => {
    const levels = [
        level('a', [], { remarks: ['shared', 'own'] }),
        level('b', [], { remarks: ['shared'] }),
    ]
    expect(await printed(...levels)).toBe(
        '\na\n  own\n\nEvery level\n  shared\n\n2 levels passed\n',
    )
})

test('many warnings of a code are cut short, and the rest are counted', async () => {
    const many = Array.from({ length: 60 }, (_, i) =>
        finding('missing-sprite', { message: `"${i}"` }),
    )
    const text = await printed(level('song', many))
    expect(text).toContain('    + "7"\n    + 52 more, which --html and --json list\n')
    expect(text.split('\n').length).toBeLessThan(24)
})
