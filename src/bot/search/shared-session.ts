import type { PlaySession } from '../../runtime/session.ts'

/** Lends one session to several users in turn. A user that goes on at once need not restore it. */
export class SharedSession {
    readonly session: PlaySession
    #onTaken: (() => void) | undefined

    constructor(session: PlaySession) {
        this.session = session
    }

    /** Takes the session from its last user. `onTaken` is called before the next user gets it. */
    take(onTaken?: () => void): PlaySession {
        this.#onTaken?.()
        this.#onTaken = onTaken
        return this.session
    }
}
