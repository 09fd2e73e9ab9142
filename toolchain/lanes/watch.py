"""Watch mode. It shows what play mode exported and streamed."""

from __future__ import annotations

from math import inf
from typing import Literal

from sonolus.script.archetype import (
    EntityRef,
    StandardImport,
    WatchArchetype,
    entity_data,
    entity_memory,
    imported,
    shared_memory,
)
from sonolus.script.array import Array
from sonolus.script.bucket import Judgment
from sonolus.script.engine import WatchMode
from sonolus.script.runtime import is_replay, is_skip, time
from sonolus.script.timing import beat_to_time
from sonolus.script.vec import Vec2

from lanes import layout
from lanes.resources import Buckets, Effects, Particles, Skin
from lanes.rules import set_rules
from lanes.streams import Streams


class Stage(WatchArchetype):
    streamed_hit_count: int = shared_memory()
    accuracy_sums: Array[float, Literal[3]] = shared_memory()
    flash_count: int = shared_memory()

    def preprocess(self) -> None:
        set_rules(Note, HeavyNote)
        self.streamed_hit_count = Streams.hit_count
        for i in range(3):
            self.accuracy_sums[i] = sum(Streams.accuracies[i].iter_values_from(0))

    def spawn_time(self) -> float:
        return -inf

    def despawn_time(self) -> float:
        return inf

    def update_parallel(self) -> None:
        layout.draw_line()
        if is_replay():
            finger = Streams.landings[time()]
            Skin.finger.draw(layout.square(finger.x, finger.y), z=3)


class Note(WatchArchetype):
    is_scored = True

    beat: StandardImport.BEAT
    lane: int = imported()
    worth: float = imported(default=1)
    stage: EntityRef[Stage] = imported()
    judgment: StandardImport.JUDGMENT
    accuracy: StandardImport.ACCURACY
    hit_position: Vec2 = imported()
    hit_chain: int = imported()

    target_time: float = entity_data()

    def preprocess(self) -> None:
        self.target_time = beat_to_time(self.beat)
        self.entity_score_multiplier = self.worth - 1
        self.result.target_time = self.target_time

        if not self.is_hit():
            return
        self.result.bucket = Buckets.note
        self.result.bucket_value = self.accuracy * 1000

        stage = self.stage.get()
        stage.flash_count += 1
        # Autoplay hits every note, so its chain never breaks.
        chain = self.hit_chain if is_replay() else stage.flash_count
        Flash.spawn(x=self.hit_x(), chain=chain, start=self.despawn_time())
        match self.judgment:
            case Judgment.GREAT:
                Effects.great.schedule(self.despawn_time())
            case Judgment.GOOD:
                Effects.good.schedule(self.despawn_time())
            case _:
                Effects.perfect.schedule(self.despawn_time())

    def is_hit(self) -> bool:
        return not is_replay() or self.judgment != Judgment.MISS

    def hit_x(self) -> float:
        return self.hit_position.x if is_replay() else layout.lane_x(self.lane)

    def spawn_time(self) -> float:
        return self.target_time - layout.FALL_SECONDS

    def despawn_time(self) -> float:
        return self.target_time + self.accuracy

    def update_parallel(self) -> None:
        layout.draw_note(self.lane, self.target_time, time())

    def terminate(self) -> None:
        if self.is_hit() and not is_skip():
            Particles.hit.spawn(layout.square(self.hit_x(), layout.LINE_Y), duration=0.5)


class HeavyNote(Note):
    """A note with its own score and life."""


class Flash(WatchArchetype):
    x: float = entity_memory()
    chain: int = entity_memory()
    start: float = entity_memory()

    def spawn_time(self) -> float:
        return self.start

    def despawn_time(self) -> float:
        return self.start + layout.FLASH_SECONDS

    def update_parallel(self) -> None:
        layout.draw_flash(self.x, self.chain)


def update_spawn() -> float:
    return time()


watch_mode = WatchMode(
    archetypes=[Stage, Note, HeavyNote, Flash],
    skin=Skin,
    effects=Effects,
    particles=Particles,
    buckets=Buckets,
    update_spawn=update_spawn,
)
