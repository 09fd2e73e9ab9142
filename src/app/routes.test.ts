import { expect, test } from 'vitest'
import { href, parseRoute } from './routes.ts'

const level = { source: 'https://example.com/a b', name: '曲/1?#%' }

test.each([
    { page: 'library' },
    { page: 'calibration' },
    { page: 'level', level },
    { page: 'keys', level },
    { page: 'results', level, play: 'a1' },
    { page: 'stage', level, mode: 'play', from: 12.5 },
    { page: 'stage', level, mode: 'play', bot: true },
    { page: 'stage', level, mode: 'watch', replay: 'a1' },
    { page: 'server', address: level.source },
    { page: 'server', address: level.source, kind: 'skins' },
    { page: 'server', address: level.source, kind: 'levels', infoType: 'fan made&new' },
    { page: 'list', address: level.source, kind: 'levels', query: 'type=quick&keywords=a%3Fb' },
    { page: 'item', address: level.source, kind: 'replays', name: 'list' },
])('the URL of $page leads back to it', (route) => {
    expect(parseRoute(href(route))).toEqual(route)
})

test.each(['#/nowhere', '#/level/served', '#/level/served/a/dance', '#/level/%E0%A4/a'])(
    '%s is no page',
    (hash) => expect(parseRoute(hash)).toEqual({ page: 'missing' }),
)
