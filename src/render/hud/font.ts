const family = '"Outfit Variable", system-ui, sans-serif'

export const fontOf = (weight: number, size: number): string => `${weight} ${size}px ${family}`

/** Waits for the web font where the page declares it, but not for long: the fallback will do. */
export const loadFont = async (): Promise<void> => {
    let timer: ReturnType<typeof setTimeout> | undefined
    await Promise.race([
        document.fonts.load(fontOf(700, 16)).catch(() => undefined),
        new Promise((resolve) => (timer = setTimeout(resolve, 1000))),
    ])
    clearTimeout(timer)
}
