import type { VNode } from 'preact'
import type { Inspector } from './inspector.ts'

/** Each finger as the engine sees it in this frame, with its id and its place in screen units. */
export const TouchMarkers = ({ inspector }: { inspector: Inspector }): VNode | null => {
    const stage = inspector.player.value?.stage
    const fingers = inspector.fingers.value
    if (!stage) return null
    const unit = stage.height / 2
    return (
        <>
            {fingers.map(({ id, x, y }) => (
                <span
                    key={id}
                    class="touch-marker"
                    style={{
                        left: `${stage.left + stage.width / 2 + x * unit}px`,
                        top: `${stage.top + unit - y * unit}px`,
                    }}
                >
                    {id}: {x.toFixed(2)}, {y.toFixed(2)}
                </span>
            ))}
        </>
    )
}
