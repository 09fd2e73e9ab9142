import { signal } from '@preact/signals'

/** Holds a function that asks the browser to install the app, while the browser offers that. */
export const installOffer = signal<(() => void) | undefined>(undefined)

export const prepareOffline = (): void => {
    addEventListener('beforeinstallprompt', (event) => {
        installOffer.value = () => {
            installOffer.value = undefined
            void (event as Event & { prompt: () => Promise<unknown> }).prompt()
        }
    })
    // A page on plain HTTP gets no service worker. Only offline play needs one.
    if (import.meta.env.PROD) navigator.serviceWorker?.register('./sw.js').catch(() => {})
}
