export const formatScore = (score: number): string => score.toLocaleString('en')

export const formatMs = (ms: number): string => {
    const whole = Math.round(ms)
    return `${whole > 0 ? '+' : whole < 0 ? '−' : ''}${Math.abs(whole)} ms`
}

export const formatPercent = (share: number): string => `${Math.round(share * 100)}%`

export const formatDate = (time: number): string =>
    new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

export const formatBytes = (bytes: number): string =>
    bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(1)} GB`

export const playKindTitles = {
    full: '',
    practice: 'Practice',
    scripted: 'Played by the bot',
    debugged: 'With the debug panel',
    imported: 'Imported replay',
} as const
