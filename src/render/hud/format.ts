/** Formats minutes and seconds, cut off after `decimals` places as a clock would show them. */
export const formatTime = (seconds: number, decimals = 0): string => {
    const scale = 10 ** decimals
    // The small factor keeps a 32-bit 0.7 from showing as 0.6.
    const ticks = Math.floor(Math.abs(seconds) * scale * (1 + 1e-7))
    const rest = ((ticks % (60 * scale)) / scale).toFixed(decimals)
    const sign = seconds < 0 && ticks ? '-' : ''
    const minutes = Math.floor(ticks / (60 * scale))
    return `${sign}${minutes}:${rest.padStart(decimals ? 3 + decimals : 2, '0')}`
}

const PrintFormat = { percentage: 1, time: 10, timeScale: 21 } as const
const maxDecimals = 6
const autoDecimals = 3

/** Negative `decimalPlaces` shows as many as are needed, up to three. */
export const formatPrint = (value: number, format: number, decimalPlaces: number): string => {
    if (!(Math.abs(value) < 1e15)) return '?'
    const auto = !(decimalPlaces >= 0)
    const decimals = auto ? autoDecimals : Math.min(maxDecimals, Math.floor(decimalPlaces))
    const trim = (text: string): string => (auto ? text.replace(/\.?0+$/, '') : text)
    const plain = (number: number): string =>
        trim(number.toFixed(decimals)).replace(/^-(?=[0.]*$)/, '')
    switch (format) {
        case PrintFormat.percentage:
            return `${plain(value * 100)}%`
        case PrintFormat.time:
            return trim(formatTime(value, decimals))
        case PrintFormat.timeScale:
            return `${plain(value)}x`
        default:
            return plain(value)
    }
}
