"""The project that `sonolus-py build lanes` finds."""

from sonolus.script.engine import Engine, EngineData
from sonolus.script.project import Project
from sonolus.script.ui import UiConfig

from lanes.level import make_level
from lanes.options import Options
from lanes.play import play_mode
from lanes.preview import preview_mode
from lanes.tutorial import tutorial_mode
from lanes.watch import watch_mode

data = EngineData(
    ui=UiConfig(scope="lanes"),
    options=Options,
    play=play_mode,
    watch=watch_mode,
    preview=preview_mode,
    tutorial=tutorial_mode,
)

project = Project(engine=Engine(name="lanes", data=data), levels=[make_level()])
