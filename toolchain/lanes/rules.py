"""The windows, score and life, which play and watch must agree on."""

from sonolus.script.archetype import PlayArchetype, WatchArchetype
from sonolus.script.bucket import JudgmentWindow
from sonolus.script.interval import Interval
from sonolus.script.runtime import add_life_scheduled, level_life, level_score

from lanes.resources import Buckets

WINDOW = JudgmentWindow(
    perfect=Interval(-0.05, 0.05),
    great=Interval(-0.1, 0.1),
    good=Interval(-0.2, 0.2),
)
MISS_ACCURACY = 0.25

type NoteArchetype = type[PlayArchetype] | type[WatchArchetype]


def set_rules(note: NoteArchetype, heavy_note: NoteArchetype) -> None:
    Buckets.note.window = WINDOW * 1000

    level_score().update(
        perfect_multiplier=1,
        great_multiplier=0.75,
        good_multiplier=0.5,
        consecutive_great_multiplier=0.5,
        consecutive_great_step=2,
        consecutive_great_cap=4,
    )
    heavy_note.archetype_score_multiplier = 2

    level_life().update(
        initial=500,
        maximum=600,
        consecutive_perfect_increment=50,
        consecutive_perfect_step=2,
    )
    note.archetype_life.update(perfect_increment=10, good_increment=-20, miss_increment=-100)
    heavy_note.archetype_life.update(perfect_increment=10, great_increment=5, miss_increment=-200)
    add_life_scheduled(-30, 4.5)
