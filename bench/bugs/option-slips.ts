import type { Engine } from '../../src/content/level.ts'
import { dropCalls, ignore, optionsOf, otherValueOf, withOption } from './graph-slip.ts'
import type { GraphSlip, GraphSlips, NumberedOption } from './graph-slip.ts'
import { call, reads, withArgument, type ModeWithEntities } from './graph.ts'
import type { Kind } from './kinds.ts'

const ignoredIn = (engine: Engine, mode: ModeWithEntities, option: NumberedOption): GraphSlip => ({
    says: `ignores ${option.name}`,
    modes: [mode],
    trigger: withOption(engine, option, otherValueOf(option)),
    rewrite: ignore(option),
})

const named = (engine: Engine, name: string): NumberedOption =>
    optionsOf(engine, 'play').find((option) => option.name === name)!

/** The slip of ignoring each option that both this mode and another read, but for the sounds'. */
const eachIgnoredIn = (engine: Engine, mode: ModeWithEntities): GraphSlip[] => {
    const others = optionsOf(engine, mode === 'play' ? 'watch' : 'play').map(({ cell }) => cell)
    return optionsOf(engine, mode)
        .filter(({ cell, name }) => others.includes(cell) && !name.startsWith('#EFFECT'))
        .map((option) => ignoredIn(engine, mode, option))
}

const emptyRangeAt = (engine: Engine, option: NumberedOption, end: number): GraphSlip => ({
    says: `divides by a range that is empty when ${option.name} is ${end}`,
    modes: ['play', 'watch'],
    trigger: withOption(engine, option, end),
    rewrite: (node, mode) =>
        reads(node, mode, 'options', option.cell)
            ? call('Multiply', node, call('Unlerp', end, node, node))
            : undefined,
})

/** Mistakes in how a compiled engine follows its options, and in its sounds. */
export const optionSlips = {
    option: (engine) => [
        eachIgnoredIn(engine, 'watch'),
        eachIgnoredIn(engine, 'play'),
        eachIgnoredIn(engine, 'preview'),
        (['play', 'watch', 'preview'] as const).map((mode) =>
            ignoredIn(engine, mode, named(engine, '#MIRROR')),
        ),
    ],
    extreme: (engine) => [
        optionsOf(engine, 'play').flatMap((option) =>
            option.type === 'slider'
                ? [option.min, option.max]
                      .filter((end) => end !== option.def)
                      .map((end) => emptyRangeAt(engine, option, end))
                : [],
        ),
        optionsOf(engine, 'play').map((option) => ({
            ...ignoredIn(engine, 'play', option),
            says: `keeps its place in the spawn queue when ${option.name} stops it from spawning`,
            callbacks: /spawnOrder/,
        })),
    ],
    sounds: (engine) => {
        const automatic = withOption(engine, named(engine, '#EFFECT_AUTO'), 1)
        const scheduling: Pick<GraphSlip, 'modes' | 'trigger'>[] = [
            { modes: ['watch'] },
            { modes: ['play'], trigger: automatic },
        ]
        return [
            [{ says: 'plays no sound', modes: ['play'], rewrite: dropCalls(/^Play(Looped)?$/) }],
            scheduling.map((where) => ({
                ...where,
                says: 'schedules no sound',
                rewrite: dropCalls(/^Play(Looped)?Scheduled$/),
            })),
            scheduling.map((where) => ({
                ...where,
                says: 'schedules its sound 0.1 s late',
                rewrite: (node) =>
                    node.func === 'PlayScheduled'
                        ? withArgument(node, 1, call('Add', node.args[1]!, 0.1))
                        : undefined,
            })),
            (['play', 'watch'] as const).map((mode) =>
                ignoredIn(engine, mode, named(engine, '#EFFECT')),
            ),
            [
                {
                    ...ignoredIn(engine, 'play', named(engine, '#EFFECT_AUTO')),
                    says: 'sounds a hit as well as the automatic sound',
                    callbacks: /touch|updateParallel/,
                },
            ],
        ]
    },
} satisfies Partial<Record<Kind, GraphSlips>>
