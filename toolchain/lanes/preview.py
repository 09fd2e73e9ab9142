"""Preview mode. Time runs to the right at one unit a second, and each lane is a row."""

from __future__ import annotations

from sonolus.script.archetype import (
    EntityRef,
    PreviewArchetype,
    StandardImport,
    entity_data,
    imported,
)
from sonolus.script.engine import PreviewMode
from sonolus.script.printing import PrintColor, PrintFormat, print_number
from sonolus.script.runtime import HorizontalAlign, ScrollDirection, canvas
from sonolus.script.timing import beat_to_time
from sonolus.script.vec import Vec2

from lanes import layout
from lanes.resources import Skin


class Note(PreviewArchetype):
    beat: StandardImport.BEAT
    lane: int = imported()
    previous: EntityRef[Note] = imported()

    target_time: float = entity_data()

    def preprocess(self) -> None:
        self.target_time = beat_to_time(self.beat)
        size = max(canvas().size, self.target_time + 3)
        canvas().update(scroll_direction=ScrollDirection.LEFT_TO_RIGHT, size=size)

    def render(self) -> None:
        Skin.note.draw(layout.square(self.target_time, layout.lane_x(self.lane)), z=1)
        if self.previous.index > 0:
            self.print_beats_since(self.previous.get())

    def print_beats_since(self, previous: Note) -> None:
        print_number(
            self.beat - previous.beat,
            fmt=PrintFormat.BEAT_COUNT,
            decimal_places=1,
            anchor=Vec2((previous.target_time + self.target_time) / 2, 0.75),
            pivot=Vec2(0.5, 0),
            dimensions=Vec2(0.5, 0.125),
            color=PrintColor.GREEN,
            horizontal_align=HorizontalAlign.CENTER,
        )


class HeavyNote(Note):
    """A note that looks like any other here."""


preview_mode = PreviewMode(archetypes=[Note, HeavyNote], skin=Skin)
