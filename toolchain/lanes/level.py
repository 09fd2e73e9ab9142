"""The one level. Its six notes are the entities 1 to 6, and note n falls at n seconds."""

from itertools import pairwise

from sonolus.script.level import BpmChange, Level, LevelData

from lanes.play import HeavyNote, Note, Stage


def make_level() -> Level:
    stage = Stage()
    notes = [
        Note(beat=2, lane=-1, worth=1),
        Note(beat=4, lane=0, worth=1),
        HeavyNote(beat=5, lane=1, worth=1),
        Note(beat=6, lane=0, worth=1),
        Note(beat=7, lane=-1, worth=1),
        Note(beat=8, lane=1, worth=2),
    ]
    for note in notes:
        note.stage = stage.ref()
    for earlier, later in pairwise(notes):
        later.previous = earlier.ref()
    stage.last_note = notes[-1].ref()

    tempo = [BpmChange(beat=0, bpm=120), BpmChange(beat=4, bpm=60)]
    return Level(name="six-notes", data=LevelData(bgm_offset=0, entities=[stage, *notes, *tempo]))
