import type { Assertion, Engine } from '../../content/engine.ts'
import type { MachineState } from '../machine-state.ts'
import { tidy } from '../tidy.ts'
import { originsPerSlot } from './draws.ts'

/** A message shows no more than the last so many values. */
const mostValuesShown = 8

/**
 * Where nothing says what a logged number means, it may be an assertion's code or mere data, such
 * as an entity's index. So a callback has this many told apart, and the rest are counted as one.
 */
const mostBareCodes = 8

const listValues = (values: readonly number[]): string =>
    (values.length > mostValuesShown ? '…, ' : '') +
    values.slice(-mostValuesShown).map(tidy).join(', ')

/** `subject` is equal for the pauses that have one cause. */
type Pause = { subject: string; message: string }

const failureOf = ({ message, places }: Assertion, values: readonly number[]): Pause => {
    const [place, ...callers] = places
    const calls = callers.length > 0 ? `, called from ${callers.join(', ')}` : ''
    const where = place === undefined ? '' : ` (${place}${calls})`
    const logged = values.length > 0 ? `, after logging ${listValues(values)}` : ''
    return {
        subject: `${message} ${place}`,
        message: `assertion failed: ${message}${where}${logged}`,
    }
}

/** A logged value as a person reads it: the number, or the assertion whose code it is. */
export const describeLogged = ({ assertions }: Engine, value: number): string => {
    const assertion = assertions?.[value]
    return assertion ? failureOf(assertion, []).message : String(tidy(value))
}

/** Reports each `DebugPause` as an error, with the values that its callback had just logged. */
export class DebugPauses {
    readonly #machine: MachineState
    readonly #logs: readonly number[]
    readonly #bareCodes = new Map<string, Set<number>>()
    /** The call that logged last, and where its values begin in `#logs`. */
    #logger = -1
    #firstValue = 0

    /** `logs` is the frame's own list, which is emptied as each frame begins. */
    constructor(machine: MachineState, logs: readonly number[]) {
        this.#machine = machine
        this.#logs = logs
    }

    /** This must be called before a value joins the logs. */
    beforeLog(): void {
        if (this.#logs.length > 0 && this.#logger === this.#call) return
        this.#logger = this.#call
        this.#firstValue = this.#logs.length
    }

    /** Adds or counts the diagnostic for a pause of the running callback, and gives its message. */
    report(): string {
        const values = this.#logger === this.#call ? this.#logs.slice(this.#firstValue) : []
        this.#logger = -1
        // sonolus.py logs the code of a failed assertion, and then pauses.
        const assertion = this.#machine.level.engine.assertions?.[values.at(-1) ?? NaN]
        const { subject, message } = assertion
            ? failureOf(assertion, values.slice(0, -1))
            : this.#barePause(values)
        this.#machine.warnings.addError('debug-pause', subject, this.#machine.site(), message)
        return message
    }

    /** Tells the calls of one frame apart, since none runs a callback twice on one entity. */
    get #call(): number {
        return this.#machine.slot * originsPerSlot + this.#machine.callback.id
    }

    #barePause(values: readonly number[]): Pause {
        const place = this.#machine.level.engine.placeOf?.(new Error('DebugPause'))
        const where = place === undefined ? '' : ` (${place})`
        const cause =
            values.length > 0
                ? ` after logging ${listValues(values)}`
                : ', and logged nothing before it'
        return {
            subject: place ?? this.#bareSubject(values.at(-1) ?? NaN),
            message: `the engine called DebugPause${where}${cause}`,
        }
    }

    #bareSubject(lastValue: number): string {
        const { archetype, callback } = this.#machine.site()
        const caller = `${archetype}.${callback}`
        const codes = this.#bareCodes.get(caller) ?? new Set()
        this.#bareCodes.set(caller, codes)
        if (Number.isInteger(lastValue) && codes.size < mostBareCodes) codes.add(lastValue)
        return codes.has(lastValue) ? `${callback} ${lastValue}` : `${callback}`
    }
}
