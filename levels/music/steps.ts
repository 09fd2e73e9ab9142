export const beatsPerBar = 4

/** `beat` and `beats` are its start and its length. */
export type Step = { token: string; beat: number; beats: number }

/**
 * Reads the notation that music and charts share. `|` ends a bar, and the tokens of a bar divide
 * it equally. `.` is a rest and `-` prolongs the token before it.
 */
export const readSteps = (text: string, firstBeat = 0): Step[] => {
    const steps: Step[] = []
    for (const [bar, barText] of text.split('|').entries()) {
        const tokens = barText.trim().split(/\s+/)
        const beats = beatsPerBar / tokens.length
        for (const [place, token] of tokens.entries()) {
            const previous = steps.at(-1)
            if (token === '-' && previous) previous.beats += beats
            else if (token !== '.')
                steps.push({ token, beat: firstBeat + bar * beatsPerBar + place * beats, beats })
        }
    }
    return steps
}

export const countBars = (text: string): number => text.split('|').length
