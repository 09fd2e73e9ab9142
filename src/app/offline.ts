import { signal } from '@preact/signals'

/** Asks the browser to install the app, while it is willing to. */
export const installOffer = signal<(() => void) | undefined>(undefined)

export const prepareOffline = (): void => {
    addEventListener('beforeinstallprompt', (event) => {
        installOffer.value = () => {
            installOffer.value = undefined
            void (event as Event & { prompt: () => Promise<unknown> }).prompt()
        }
    })
    // A phone on plain HTTP has no service worker. All but offline play works without one.
    if (import.meta.env.PROD) navigator.serviceWorker?.register('./sw.js').catch(() => {})
}
