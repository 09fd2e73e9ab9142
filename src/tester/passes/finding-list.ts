import type { FrameCapture } from '../checks/capture.ts'
import { identityOf, isSilencedBy } from '../findings.ts'
import type { Finding, Observation, PassName } from '../findings.ts'

export type FindingOptions = {
    /** Rules for `isSilencedBy`. */
    ignore?: readonly string[]
    /** The command that gives a finding again. Without a pass, it runs them all. */
    reproduce(pass: PassName | undefined, observation: Observation): string
    /** Without it there are no pictures. */
    picture?(capture: FrameCapture, observation: Observation): string
}

/** For each code. More would mostly show the same stage again. */
const mostPictures = 4

/** Folds what the passes observe in one level into its findings. */
export class FindingList {
    /** Whether any error was observed, even one that was silenced. */
    hasSeenError = false
    readonly #options: FindingOptions
    readonly #findings = new Map<string, Finding>()
    readonly #silenced = new Set<string>()

    constructor(options: FindingOptions) {
        this.#options = options
    }

    /** The findings with the errors first, and how many more were silenced. */
    get report(): { diagnostics: Finding[]; silenced: number } {
        const rank = ({ severity }: Finding): number => Number(severity !== 'error')
        const diagnostics = [...this.#findings.values()].sort((a, b) => rank(a) - rank(b))
        return { diagnostics, silenced: this.#silenced.size }
    }

    /** Without a pass, the observation is about the level as a whole. */
    add(observation: Observation, pass?: PassName): void {
        const { ignore = [], reproduce, picture } = this.#options
        const { capture, subject: _subject, cause: _cause, ...diagnostic } = observation
        const identity = identityOf(observation)
        const known = this.#findings.get(identity)
        const passes = [...new Set([...(known?.passes ?? []), ...(pass ? [pass] : [])])]
        this.hasSeenError ||= observation.severity === 'error'
        if (ignore.some((rule) => isSilencedBy(observation, rule))) this.#silenced.add(identity)
        else if (known) known.passes = passes
        else {
            const hasRoom = this.#countPictures(observation.code) < mostPictures
            this.#findings.set(identity, {
                ...diagnostic,
                passes,
                reproduce: reproduce(pass, observation),
                picture: capture && hasRoom ? picture?.(capture, observation) : undefined,
            })
        }
    }

    #countPictures(code: string): number {
        return [...this.#findings.values()].filter((each) => each.picture && each.code === code)
            .length
    }
}
