// Checked by the compiler and never run: each expected error fails the check if it goes away.
import { expectTypeOf } from 'vitest'
import * as s from './index.ts'

class Note extends s.PlayArchetype {
    beat = s.StandardImport.Beat
    next = s.imported(s.EntityRef.to(() => Note))
    isHeld = s.entityMemory(Boolean)
    at = s.entityMemory(s.Vec2)
    spans = s.sharedMemory(s.arrayOf(s.Interval, 2))
    width = s.entityData()

    override touch(): void {
        expectTypeOf(this.next.get()).toEqualTypeOf<Note>()
        expectTypeOf(this.spans[0]).toEqualTypeOf<s.Interval | undefined>()
        expectTypeOf(this.width).toEqualTypeOf<number>()
        this.isHeld = this.beat > this.at.x
        // @ts-expect-error a boolean field takes no number
        this.isHeld = 1
        // @ts-expect-error not a judgment
        this.result.judgment = 4
        // @ts-expect-error touches are read-only
        s.touches()[0]!.position.x = 0
        // @ts-expect-error an array in memory cannot grow
        this.spans.push(s.Interval.zero())
    }
}

// @ts-expect-error play mode has no such callback to order
export class Misordered extends s.PlayArchetype {
    static override callbackOrder = { render: 1 }
}

export class Watched extends s.WatchArchetype {
    // @ts-expect-error watch mode has no touch callback
    override touch(): void {}
}

const Skin = s.skin({ note: s.StandardSprite.NoteHeadRed })
const Options = s.options({ mirror: s.toggleOption({ default: false }) })

export const misuses = (): void => {
    Note.spawn({ isHeld: true, at: s.Vec2.zero() })
    Note.entity({ beat: 1, next: Note.derive('Other', true).entity().ref() })
    expectTypeOf(Options.mirror).toEqualTypeOf<boolean>()
    expectTypeOf(s.lerp(s.Vec2.zero(), s.Vec2.zero(), 1)).toEqualTypeOf<s.Vec2>()
    expectTypeOf(s.levelMemory({ at: s.Vec2 })).toEqualTypeOf<{ at: s.Vec2 }>()
    expectTypeOf(s.streams({ path: s.stream(s.Vec2) }).path.get(0)).toEqualTypeOf<s.Vec2>()

    expectTypeOf(s.getArchetypeByName('Other', Note)).toEqualTypeOf<typeof Note>()
    expectTypeOf(s.getArchetypeByName('Other').id).toEqualTypeOf<number>()
    s.getArchetypeByName('Other').life.update({ missIncrement: -10 })
    s.getArchetypeByName('Other').spawn({ isHeld: true })
    Note.entity().ref().getAs(s.getArchetypeByName('Other')).ref()

    // @ts-expect-error the base gives the fields their types
    s.getArchetypeByName('Other', Note).spawn({ isHeld: 1 })
    // @ts-expect-error only entity memory can be given to spawn
    Note.spawn({ beat: 1 })
    // @ts-expect-error only imports can be given by a level
    Note.entity({ width: 1 })
    // @ts-expect-error an archetype with no imports takes none
    Watched.entity({ beat: 1 })
    // @ts-expect-error a reference to the wrong archetype
    Note.entity({ next: Watched.entity().ref() })
    // @ts-expect-error entities are not constructed
    void new Note()
    // @ts-expect-error memory holds no strings
    s.entityMemory(String)
    // @ts-expect-error a sound is not a sprite
    s.skin({ note: s.StandardEffect.Perfect })
    // @ts-expect-error an undeclared sprite
    Skin.flick.draw(s.Rect.zero())
    // @ts-expect-error options are read-only
    Options.mirror = true
    // @ts-expect-error the default is not among the values
    s.selectOption({ default: 'up', values: ['left', 'right'] })
    // @ts-expect-error a number and a vector do not mix
    s.lerp(0, s.Vec2.zero(), 1)
    // @ts-expect-error an archetype of another mode
    s.defineEngine({ name: 'test', play: { archetypes: [Watched] } })
}
