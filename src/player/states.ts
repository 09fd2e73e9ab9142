import type { PlayerState } from './types.ts'

const requests = ['play', 'pause', 'restart', 'seek', 'step', 'setLevel', 'refit'] as const

export type Request = (typeof requests)[number]

/** The request is ignored. */
const _ = undefined

/**
 * The state that each request leads to. A player that is `preparing` reads the row of the state
 * that it will enter afterwards. On its way to `playing` it may stop at `blocked` or `countdown`.
 * It goes to `ended` when its mode is over, and to `faulted` on any error.
 */
// prettier-ignore
const table: Record<PlayerState, readonly (PlayerState | undefined)[]> = {
    //          play       pause      restart    seek       step      setLevel   refit
    ready:     ['playing', 'ready',   'playing', 'ready',   'paused', 'ready',   'ready'  ],
    blocked:   ['playing', 'blocked', 'playing', 'playing', 'paused', 'playing', 'playing'],
    countdown: [_,         'paused',  'playing', 'playing', 'paused', 'playing', 'playing'],
    playing:   [_,         'paused',  'playing', 'playing', 'paused', 'playing', 'playing'],
    paused:    ['playing', 'paused',  'playing', 'paused',  'paused', 'paused',  'paused' ],
    ended:     ['playing', _,         'playing', 'paused',  _,        'paused',  _        ],
    faulted:   [_,         _,         'playing', _,         _,        'paused',  _        ],
    preparing: [],
    destroyed: [],
}

export const nextState = (state: PlayerState, request: Request): PlayerState | undefined =>
    table[state][requests.indexOf(request)]

export const isRunning = ({ state }: { state: PlayerState }): boolean =>
    state === 'playing' || state === 'countdown'
