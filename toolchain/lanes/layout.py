"""Where things are on the screen. A note falls one unit a second."""

from typing import Literal

from sonolus.script.array import Array
from sonolus.script.quad import Rect
from sonolus.script.vec import Vec2

from lanes.options import Options
from lanes.resources import Skin

LINE_Y = -0.5
FALL_SECONDS = 1
FLASH_SECONDS = 0.25

# The compiler keeps a constant array in the ROM when it is indexed at run time.
LANE_ALPHAS: Array[float, Literal[3]] = Array(0.5, 1.0, 0.75)


def square(x: float, y: float) -> Rect:
    return Rect.from_center(Vec2(x, y), Vec2(0.25, 0.25))


def lane_x(lane: int) -> float:
    """Give the middle of lane -1, 0 or 1."""
    return lane * Options.spacing * (-1 if Options.direction == 1 else 1)


def draw_line() -> None:
    Skin.line.draw(Rect.from_center(Vec2(0, LINE_Y), Vec2(2, 0.125)), z=0)


def draw_note(lane: int, target_time: float, now: float) -> None:
    place = square(lane_x(lane), LINE_Y + target_time - now)
    Skin.note.draw(place, z=(1, -target_time, lane), a=LANE_ALPHAS[lane + 1])


def draw_flash(x: float, chain: int) -> None:
    """Draw the mark of a hit, which stands higher for each note in its chain."""
    Skin.flash.draw(square(x, LINE_Y + chain / 4), z=2)
