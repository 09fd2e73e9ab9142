import type { NamedOptions } from '../../src/driver/options.ts'
import type { Kind } from './kinds.ts'
import type { Trigger } from './runs.ts'

/** A mistake in Starlane's source: in the file, the first `from` becomes `to`. */
export type SourceSlip = [
    says: string,
    file: string,
    from: string,
    to: string,
    trigger?: Omit<Trigger, 'options'> & { options?: NamedOptions },
]

const [notes, tail, input] = ['play/notes.ts', 'play/hold-tail.ts', 'play/input.ts']
const stage = 'play/stage.ts'
const [watch, watchStage, preview] = ['watch/notes.ts', 'watch/stage.ts', 'preview.ts']
const [draw, layout, rules] = ['shared/draw.ts', 'shared/layout.ts', 'shared/rules.ts']

const delayed = { inputOffset: 0.1 }
const mirrored = { options: { mirror: true } }
const silent = { options: { effect: false } }

// prettier-ignore
export const starlaneSlips: Record<Exclude<Kind, 'import'>, SourceSlip[]> = {
    'input-offset': [
        ['Notes are overdue whatever the offset', notes, 'return time() - inputOffset() >', 'return time() >', delayed],
        ['Notes add the offset to the time', notes, 'return time() - inputOffset() >', 'return time() + inputOffset() >', delayed],
        ['Taps take the offset off again', notes, 'if (touch) this.hit(touch.startTime)', 'if (touch) this.hit(touch.startTime - inputOffset())', delayed],
    ],
    option: [
        ['Watch mode ignores #MIRROR', watch, 'mirrored(this.lane)', 'this.lane', mirrored],
        ['The preview ignores #MIRROR', preview, 'mirrored(this.lane)', 'this.lane', mirrored],
        ['Watch mode ignores #SIMLINE', watch, 'Options.hasChordLines && ', '', { options: { simline: false } }],
        ['Watch mode shows the sparks of holds with #NOTE_EFFECT off', watch, 'Options.hasParticles && this.sparks', 'this.sparks', { options: { note_effect: false } }],
    ],
    sounds: [
        ['Holds sound with #EFFECT off', tail, 'if (Options.hasSounds) this.sound', 'this.sound', silent],
        ['Watch mode sounds notes with #EFFECT off', watch, 'if (Options.hasSounds) sounds', 'sounds', silent],
        ['Watch mode takes a beat for a time', watch, 'schedule(this.endTime)', 'schedule(this.beat)'],
        ['A replay sounds every hit as Perfect', watch, 'sounds[this.judgment]', 'sounds[Judgment.Perfect]'],
        ['Holds are silent in watch mode', watch, 'heldFrom < this.heldUntil', 'heldFrom > this.heldUntil'],
    ],
    replay: [
        ['Notes do not export their end', notes, 'this.endTime = time()', ''],
        ['A replay shows a dropped hold as held', watch, 'if (!isReplay()) this.heldUntil', 'this.heldUntil'],
        ['A replay shows particles for a Miss', watch, ' && this.judgment !== Judgment.Miss', ''],
    ],
    seek: [
        ['Notes burst when a seek passes them', watch, ' && !isSkip()', ''],
        ['A hold forgets that its sparks are gone', watch, 'this.sparks.id = 0', ''],
        ['A hold keeps its sparks after a seek to before it', watch, 'state !== HoldState.Held', 'state === HoldState.Dropped'],
    ],
    loop: [
        ['A hold never stops its sound', tail, 'this.sound.stop()', ''],
        ['A hold that is dropped early keeps its loops', tail, 'this.letGo()', 'if (this.judgmentAt(heldTo) !== Judgment.Miss) this.letGo()'],
        ['A hold keeps its sparks in watch mode', watch, 'super.terminate()\n        this.stopSparks()', 'super.terminate()'],
    ],
    'hit-box': [
        ['Touches count for the next lane', layout, 'x / laneWidth() + laneCount / 2', 'x / laneWidth() + laneCount / 2 + 1'],
        ['Lanes count from the right for touches', layout, 'x / laneWidth()', '-x / laneWidth()'],
        ['Flicks take a touch in any lane', notes, 'this.touchId === 0 ? this.takePress() : undefined', 'touches().find((touch) => touch.started && this.judgmentAt(touch.startTime) !== Judgment.Miss)'],
    ],
    window: [
        ['Notes leave at the end of the Great window', notes, 'this.targetTime + judgmentWindow().good.end', 'this.targetTime + judgmentWindow().great.end'],
        ['The early Great edge has the wrong sign', rules, 'Interval(-0.1, 0.1)', 'Interval(0.1, 0.1)'],
        ['The buckets ignore #JUDGMENT', rules, 'judgmentWindow().multiply(1000)', 'normalWindow.multiply(1000)', { options: { judgment: 'Strict' } }],
    ],
    'wrong-note': [
        ['A press is not marked as used', notes, '            claim(touch, this.lane)\n', ''],
        ['The latest press may be used again', input, 'touch.id > Input', 'touch.id >= Input'],
    ],
    extreme: [
        ['The lowest speed divides by zero', rules, '7 / (Options.noteSpeed + 0.5)', '5 / (Options.noteSpeed - 1)', { options: { note_speed: 1 } }],
        ['The highest speed leaves no time to travel', rules, '7 / (Options.noteSpeed + 0.5)', '(12 - Options.noteSpeed) / 5.5', { options: { note_speed: 12 } }],
        ['One choice of #JUDGMENT has no window', rules, '[1.5, 1, 0.6]', '[1.5, 1]', { options: { judgment: 'Strict' } }],
    ],
    layout: [
        ['The lanes fill a screen of 16:9, whatever the screen', layout, '0.56 * Math.min(1, aspectRatio() / (4 / 3))', '0.89', { aspect: 4 / 3 }],
        ['The judgment line sinks as the screen widens', layout, '(lineY - horizonY)', '(lineY * (aspectRatio() / (16 / 9)) ** 2 - horizonY)', { aspect: 21 / 9 }],
    ],
    preview: [
        ['The canvas has one column too few', preview, '(columnOf(Chart.seconds) + 1) * columnWidth', 'columnOf(Chart.seconds) * columnWidth'],
        ['The canvas is sized before the notes are seen', preview, '{ preprocess: 1 }', '{ preprocess: 0 }'],
        ['The preview lacks flicks', preview, 'Object.entries(Kind)', "Object.entries(Kind).filter(([name]) => name !== 'Flick')"],
    ],
    z: [
        ['Slots are on the layer of the lanes', draw, 'zOf(Layer.Slot', 'zOf(Layer.Lane'],
        ["A hold's body is on the layer of its tail", draw, 'zOf(Layer.HoldBody', 'zOf(Layer.Note'],
    ],
    'set-up': [
        ['Watch mode does not set the life of notes', watch, 'this.life.update(noteLife)', ''],
        ['Watch mode does not set up scoring', watchStage, '        setUpScoring()\n', ''],
    ],
    invisible: [
        ['Flicks return before they are drawn', draw, '    const body = flatQuad(lane + 0.03, lane + 0.97, depth', '    if (kind === Kind.Flick) return\n    const body = flatQuad(lane + 0.03, lane + 0.97, depth'],
        ['Notes are drawn with an alpha of 0', draw, 'alpha = 1): void', 'alpha = 0): void'],
    ],
    score: [
        ['The Perfect multiplier is never set', rules, 'perfectMultiplier: 1,', ''],
        ['Play does not set up scoring', stage, '        setUpScoring()\n', ''],
    ],
    'free-miss': [
        ['A Miss has no error', notes, 'this.result.accuracy = judgmentWindow().good.end', ''],
    ],
    repeat: [
        ['Arrows bob by the clock of the computer', draw, 'Math.sin(time() * 12)', 'Math.sin(performance.now() * 0.012)'],
        ['Used presses are kept outside the memory of the engine', input, 'levelMemory({ lastClaimed: arrayOf(Number, laneCount) })', '{ lastClaimed: [0, 0, 0, 0] }'],
    ],
    'frame-rate': [
        ["Taps are judged by the frame's time", notes, 'if (touch) this.hit(touch.startTime)', 'if (touch) this.hit(time() - inputOffset())', { fps: 30 }],
        ['A flick must cover its distance in one frame', notes, 'touch.position.distanceTo(touch.startPosition)', 'touch.delta.magnitude', { fps: 240 }],
    ],
}
