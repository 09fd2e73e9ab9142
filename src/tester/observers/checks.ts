import type { Diagnostic } from '../../runtime/diagnostics.ts'
import type { Session } from '../../runtime/session.ts'
import { checkBuckets } from '../checks/buckets.ts'
import type { Check, Reporter } from '../checks/check.ts'
import { checkDraws } from '../checks/draws.ts'
import { checkPileUp } from '../checks/pile-up.ts'
import { captureScene, type Scene } from '../checks/scene.ts'
import { checkZFighting } from '../checks/z-fighting.ts'

/**
 * The checks that follow a session from frame to frame, in any mode. What they find joins the
 * runtime's own warnings in `session.machine.warnings.list`. `onFinding` is told of each new one,
 * with its key, and with a way to keep the frame if the finding can be seen.
 */
export const createLiveChecks = (
    session: Session,
    onFinding?: (diagnostic: Diagnostic, key: string | number, capture?: () => Scene) => void,
): Required<Check> => {
    const { warnings } = session.machine
    const reporter: Reporter = {
        isRepeat: (code, key) => warnings.repeat(code, key),
        warn(code, key, site, message, marks) {
            if (warnings.repeat(code, key)) return
            warnings.add(code, key, site, message)
            onFinding?.(warnings.list.at(-1)!, key, marks && (() => captureScene(session, marks)))
        },
    }
    const checks = [checkDraws, checkZFighting, checkPileUp, checkBuckets].flatMap(
        (create) => create(session, reporter) ?? [],
    )
    return {
        frame() {
            for (const check of checks) check.frame()
        },
        finish() {
            for (const check of checks) check.finish?.()
        },
    }
}
