import type { Diagnostic } from '../runtime/diagnostics.ts'
import type { EngineFault } from '../runtime/fault.ts'
import type { Session } from '../runtime/session.ts'
import { createLiveChecks } from './observers/checks.ts'
import type { Observation } from './findings.ts'
import { faultDiagnostic } from './report.ts'

export type Observer = {
    /** To be called after each frame of one session. */
    onFrame(session: Session): void
    /** What the runtime and the live checks found, once the session is over. */
    finish(ending: { session?: Session; fault?: EngineFault }): Observation[]
}

export const createObserver = (mode: Session['mode']): Observer => {
    const details = new Map<Diagnostic, Pick<Observation, 'subject' | 'scene'>>()
    let checks: ReturnType<typeof createLiveChecks> | undefined
    return {
        onFrame(session) {
            checks ??= createLiveChecks(session, (diagnostic, subject, capture) =>
                details.set(diagnostic, { subject, scene: capture?.() }),
            )
            checks.frame()
        },
        finish({ session, fault }) {
            if (!fault) checks?.finish()
            const faults = fault ? [faultDiagnostic(fault)] : []
            return [...faults, ...(session?.machine.warnings.list ?? [])].map((diagnostic) => ({
                ...diagnostic,
                ...details.get(diagnostic),
                mode,
            }))
        },
    }
}
