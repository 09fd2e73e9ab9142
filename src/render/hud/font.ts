const family = '"Outfit Variable", system-ui, sans-serif'

export const fontOf = (weight: number, size: number): string => `${weight} ${size}px ${family}`

/** Waits up to a second for the page's web font, and otherwise leaves the system font in use. */
export const loadFont = async (): Promise<void> => {
    let timer: ReturnType<typeof setTimeout> | undefined
    await Promise.race([
        document.fonts.load(fontOf(700, 16)).catch(() => undefined),
        new Promise((resolve) => (timer = setTimeout(resolve, 1000))),
    ])
    clearTimeout(timer)
}
