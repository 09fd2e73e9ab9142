import type { FrameCapture } from '../checks/capture.ts'
import { identityOf } from '../findings.ts'
import type { Finding, Observation, Occurrence, PassName } from '../findings.ts'
import { reasonOf } from '../reports/wording.ts'
import { archetypesOf, causeKeysOf, isSilenced } from './causes.ts'

export type FindingOptions = {
    /** Each rule is a code, or `code:Archetype`. */
    ignore?: readonly string[]
    /** The command that gives a finding again. Without a pass, it runs them all. */
    reproduce(pass: PassName | undefined, observation: Observation): string
    /** Without it there are no pictures. */
    picture?(capture: FrameCapture, observation: Observation): string
}

/** For each code. More would mostly show the same stage again. */
const mostPictures = 4
/** How many further places a finding describes. It names every archetype and mode regardless. */
const mostOccurrences = 20

/** The first observation of one thing in one place, and the passes that made it. */
type Sighting = { observation: Observation; passes: Set<PassName>; picture?: string }

const placeOf = (observation: Observation): string =>
    JSON.stringify([identityOf(observation), observation.mode, archetypesOf(observation).sort()])

/** Whether two observations are of one thing in the same archetypes, whatever their conditions. */
const isAlike = (a: Observation, b: Observation): boolean =>
    placeOf(a) === placeOf(b) ||
    (a.code === b.code &&
        a.cause !== undefined &&
        a.cause === b.cause &&
        archetypesOf(b).every((name) => archetypesOf(a).includes(name)))

/** Puts together the sightings that have one cause, in the order of the first of each. */
const groupByCause = (sightings: readonly Sighting[]): Sighting[][] => {
    const groups = new Map<string, Sighting[]>()
    for (const sighting of sightings) {
        const keys = causeKeysOf(sighting.observation)
        const group = keys.map((key) => groups.get(key)).find(Boolean) ?? []
        group.push(sighting)
        for (const key of keys) if (!groups.has(key)) groups.set(key, group)
    }
    return [...new Set(groups.values())]
}

const several = <T>(values: readonly T[]): T[] | undefined =>
    new Set(values).size > 1 ? [...new Set(values)] : undefined

const occurrenceOf = (observation: Observation): Occurrence => {
    const { mode, archetype, callback, entity, time } = observation
    return { message: reasonOf(observation), mode, archetype, callback, entity, time }
}

/** Folds what the passes observe in one level into its findings, one for each cause. */
export class FindingList {
    /** Whether any error was observed, even one that was silenced. */
    hasSeenError = false
    readonly #options: FindingOptions
    readonly #sightings = new Map<string, Sighting>()

    constructor(options: FindingOptions) {
        this.#options = options
    }

    /** The findings with the errors first, and how many more were silenced. */
    get report(): { diagnostics: Finding[]; silenced: number } {
        const { ignore = [] } = this.#options
        const all = [...this.#sightings.values()]
        const usual = all.filter(({ observation }) => !observation.condition)
        // What also happens under the usual conditions is not caused by a swept one.
        const sightings = all.filter(
            ({ observation }) =>
                !observation.condition ||
                !usual.some((each) => isAlike(each.observation, observation)),
        )
        const silenced = sightings.filter(({ observation }) => isSilenced(observation, ignore))
        const findings: Finding[] = []
        for (const group of groupByCause(sightings.filter((each) => !silenced.includes(each)))) {
            const { code } = group[0]!.observation
            const pictured = findings.filter((each) => each.picture && each.code === code)
            findings.push(this.#findingOf(group, pictured.length < mostPictures))
        }
        const rank = ({ severity }: Finding): number => Number(severity !== 'error')
        findings.sort((a, b) => rank(a) - rank(b))
        return { diagnostics: findings, silenced: groupByCause(silenced).length }
    }

    /** Without a pass, the observation is about the level as a whole. */
    add(observation: Observation, pass?: PassName): void {
        const place = placeOf(observation) + JSON.stringify(observation.condition)
        const sighting = this.#sightings.get(place) ?? { observation, passes: new Set() }
        if (pass) sighting.passes.add(pass)
        this.#sightings.set(place, sighting)
        this.hasSeenError ||= observation.severity === 'error'
    }

    #findingOf(group: readonly Sighting[], wantsPicture: boolean): Finding {
        const { reproduce, picture } = this.#options
        const first = group[0]!
        const { capture, subject: _subject, cause: _cause, ...diagnostic } = first.observation
        const observations = group.map(({ observation }) => observation)
        const passes = [...new Set(group.flatMap((each) => [...each.passes]))]
        const also = observations.slice(1, 1 + mostOccurrences).map(occurrenceOf)
        if (capture && wantsPicture) first.picture ??= picture?.(capture, first.observation)
        return {
            ...diagnostic,
            archetypes: several(observations.flatMap(archetypesOf)),
            modes: several(observations.flatMap(({ mode }) => mode ?? [])),
            also: also.length > 0 ? also : undefined,
            passes,
            reproduce: reproduce([...first.passes][0], first.observation),
            picture: first.picture,
        }
    }
}
