"""The tutorial. On the first page a note falls for a second, and on the second a hand taps."""

from sonolus.script.engine import TutorialMode
from sonolus.script.globals import level_memory
from sonolus.script.instruction import (
    StandardInstruction,
    StandardInstructionIcon,
    clear_instruction,
    instruction_icons,
    instructions,
)
from sonolus.script.runtime import navigation_direction, time
from sonolus.script.vec import Vec2

from lanes import layout
from lanes.resources import Effects, Particles, Skin

PAGE_COUNT = 2


@instructions
class Instructions:
    tap: StandardInstruction.TAP


@instruction_icons
class Icons:
    hand: StandardInstructionIcon.HAND


@level_memory
class Page:
    number: int
    start_time: float
    note_x: float


def preprocess() -> None:
    Page.note_x = 0.25


def navigate() -> None:
    Page.number = (Page.number + navigation_direction()) % PAGE_COUNT
    Page.start_time = time()
    if Page.number == 1:
        Effects.perfect.play()


def update() -> None:
    layout.draw_line()
    elapsed = (time() - Page.start_time) % 1
    if Page.number == 0:
        clear_instruction()
        Skin.note.draw(layout.square(Page.note_x, layout.LINE_Y + 1 - elapsed), z=1)
    else:
        Instructions.tap.show()
        place = Vec2(Page.note_x, layout.LINE_Y)
        Icons.hand.paint(place, size=0.25, rotation=90 * elapsed, z=0, a=1)


tutorial_mode = TutorialMode(
    skin=Skin,
    effects=Effects,
    particles=Particles,
    instructions=Instructions,
    instruction_icons=Icons,
    preprocess=preprocess,
    navigate=navigate,
    update=update,
)
