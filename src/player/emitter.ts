type Emitter<Events> = {
    /** Returns a function that stops listening. */
    on<K extends keyof Events>(name: K, listener: (value: Events[K]) => void): () => void
    emit<K extends keyof Events>(name: K, value: Events[K]): void
    clear(): void
}

export const createEmitter = <Events>(): Emitter<Events> => {
    let listeners: { [K in keyof Events]?: ((value: Events[K]) => void)[] } = {}
    return {
        on(name, listener) {
            listeners[name] = [...(listeners[name] ?? []), listener]
            return () => {
                listeners[name] = listeners[name]?.filter((other) => other !== listener)
            }
        },
        emit(name, value) {
            for (const listener of listeners[name] ?? []) {
                // An error in a listener is reported to the page, and does not stop the play.
                try {
                    listener(value)
                } catch (error) {
                    reportError(error)
                }
            }
        },
        clear() {
            listeners = {}
        },
    }
}
