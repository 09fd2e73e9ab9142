import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { Entry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'

const hueOf = (text: string): number =>
    [...text].reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 0)

/** Shows an entry's picture once it nears the screen, or the title's initial if it has none. */
export const Cover = ({ entry }: { entry: Entry }): VNode => {
    const { thumbnail, title } = entry
    const ref = useRef<HTMLDivElement>(null)
    const [url, setUrl] = useState<string>()

    useEffect(() => {
        setUrl(undefined)
        if (!thumbnail || !ref.current) return
        const controller = new AbortController()
        let made: string | undefined
        const show = async (): Promise<void> => {
            const bytes = await thumbnail.read({ signal: controller.signal })
            controller.signal.throwIfAborted()
            // This type stops a stranger's bytes from opening as a page. Other image formats still
            // show.
            made = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'image/png' }))
            setUrl(made)
        }
        const observer = new IntersectionObserver(
            (entries) => {
                if (!entries.some(({ isIntersecting }) => isIntersecting)) return
                observer.disconnect()
                show().catch(() => {})
            },
            { rootMargin: '400px' },
        )
        observer.observe(ref.current)
        return () => {
            observer.disconnect()
            controller.abort()
            if (made) URL.revokeObjectURL(made)
        }
    }, [thumbnail?.hash || thumbnail])

    return (
        <div
            ref={ref}
            class="cover"
            style={{ '--hue': hueOf(title) }}
            data-initial={[...words(title)][0]?.toUpperCase()}
            aria-hidden
        >
            {url && <img src={url} alt="" onError={() => setUrl(undefined)} />}
        </div>
    )
}

/** Tints the top of a page with an entry's picture. */
export const Glow = ({ entry }: { entry: Entry }): VNode => (
    <div class="glow">
        <Cover entry={entry} />
    </div>
)
