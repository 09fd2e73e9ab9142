import type { Level } from '../../src/content/level.ts'
import type { Finding } from '../../src/tester/findings.ts'
import { testLevel, type LevelReport } from '../../src/tester/passes/test-level.ts'
import { backendFor } from '../../src/vm/backend.ts'

const test = (level: Level, onProgress?: (report: LevelReport) => void): Promise<LevelReport> =>
    testLevel(level, {
        setup: { backend: backendFor(level.engine) },
        reproduce: () => '',
        onProgress,
    })

/** Findings are told apart by their code and place alone, so a changed message is not a new one. */
const placesOf = ({ code, archetype, archetypes, mode, modes }: Finding): string[] =>
    (archetypes ?? [archetype]).flatMap((name) =>
        (modes ?? [mode]).map((each) => `${code} ${name} ${each}`),
    )

/** Ends a test early. */
class Found extends Error {
    findings: Finding[] = []
}

/**
 * Tests a sound engine, and gives a function that tests a faulty build of it. That stops after the
 * first pass with findings that the sound engine lacks, and gives those.
 */
export const detectorFor = async (sound: Level): Promise<(level: Level) => Promise<Finding[]>> => {
    const known = new Set((await test(sound)).diagnostics.flatMap(placesOf))
    const newIn = ({ diagnostics }: LevelReport): Finding[] =>
        diagnostics.filter((finding) => placesOf(finding).some((place) => !known.has(place)))
    const stopIfFound = (report: LevelReport): void => {
        const findings = newIn(report)
        if (findings.length > 0) throw Object.assign(new Found(), { findings })
    }
    return async (level) => {
        try {
            return newIn(await test(level, stopIfFound))
        } catch (error) {
            if (error instanceof Found) return error.findings
            throw error
        }
    }
}
