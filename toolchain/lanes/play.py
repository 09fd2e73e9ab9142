"""Play mode. Each note refers to the stage and to the note before it."""

from __future__ import annotations

from math import inf
from typing import Literal

from sonolus.script.archetype import (
    EntityRef,
    PlayArchetype,
    StandardImport,
    callback,
    entity_data,
    entity_memory,
    exported,
    imported,
    shared_memory,
)
from sonolus.script.bucket import Judgment
from sonolus.script.containers import VarArray
from sonolus.script.debug import debug_log
from sonolus.script.engine import PlayMode
from sonolus.script.globals import level_memory
from sonolus.script.runtime import Touch, input_offset, time, touches
from sonolus.script.timing import beat_to_time
from sonolus.script.vec import Vec2

from lanes import layout
from lanes.options import Options
from lanes.resources import Buckets, Effects, Particles, Skin
from lanes.rules import MISS_ACCURACY, WINDOW, set_rules
from lanes.streams import Streams


@level_memory
class Claim:
    """The touch that last hit a note, which may not hit another."""

    is_made: bool
    touch_id: int


class Stage(PlayArchetype):
    last_note: EntityRef[Note] = imported()

    hit_count: int = shared_memory()
    first_time: float = shared_memory()
    lane_digits: int = shared_memory()

    @callback(order=1)
    def preprocess(self) -> None:
        set_rules(Note, HeavyNote)
        self.survey_notes()

    def survey_notes(self) -> None:
        """Follow the refs back from the last note, to run loops and a sort in temporary memory."""
        lanes = VarArray[int, Literal[8]].new()
        self.first_time = inf
        index = self.last_note.index
        while index > 0:
            note = Note.at(index)
            lanes.append(note.lane)
            self.first_time = min(self.first_time, note.target_time)
            index = note.previous.index

        # The lanes become the digits 1, 2 and 3 of one number, in rising order.
        lanes.sort()
        for lane in lanes:
            self.lane_digits = self.lane_digits * 10 + lane + 2

    def spawn_order(self) -> float:
        return -inf

    def touch(self) -> None:
        for touch in touches():
            if touch.started:
                Streams.landings[touch.start_time] = touch.start_position

    def update_parallel(self) -> None:
        layout.draw_line()


class Note(PlayArchetype):
    is_scored = True

    beat: StandardImport.BEAT
    lane: int = imported()
    worth: float = imported(default=1)
    stage: EntityRef[Stage] = imported()
    previous: EntityRef[Note] = imported()

    target_time: float = entity_data()
    is_ready: bool = entity_memory()
    # This counts the notes that were hit in a row, up to and including this one.
    chain: int = shared_memory()

    hit_position: Vec2 = exported()
    hit_chain: int = exported()

    def preprocess(self) -> None:
        self.target_time = beat_to_time(self.beat)
        self.entity_score_multiplier = self.worth - 1
        self.result.accuracy = MISS_ACCURACY

    def spawn_order(self) -> float:
        return self.target_time

    def should_spawn(self) -> bool:
        return time() >= self.target_time - layout.FALL_SECONDS

    def initialize(self) -> None:
        if Options.middle_only:
            debug_log(self.lane)
            # A failed assertion ends the callback, so this note can then never be hit.
            assert self.lane == 0, "The note is outside the middle lane"
        self.is_ready = True

    def touch(self) -> None:
        if not self.is_ready:
            return
        for touch in touches():
            is_in_lane = abs(touch.position.x - layout.lane_x(self.lane)) < Options.spacing / 2
            judgment = WINDOW.judge(touch.start_time, self.target_time)
            is_claimed = Claim.is_made and Claim.touch_id == touch.id
            if touch.started and is_in_lane and not is_claimed and judgment != Judgment.MISS:
                Claim.is_made = True
                Claim.touch_id = touch.id
                self.hit(touch, judgment)
                break

    def hit(self, touch: Touch, judgment: Judgment) -> None:
        accuracy = touch.start_time - self.target_time
        self.result.judgment = judgment
        self.result.accuracy = accuracy
        self.result.bucket = Buckets.note
        self.result.bucket_value = accuracy * 1000
        self.despawn = True

        self.chain = 1 + (self.previous.get().chain if self.previous.index > 0 else 0)
        stage = self.stage.get()
        stage.hit_count += 1

        self.hit_position = touch.start_position
        self.hit_chain = self.chain
        Streams.accuracies[self.lane + 1][self.target_time] = accuracy
        Streams.hit_count = stage.hit_count

        x = touch.start_position.x
        until = touch.start_time + input_offset() + layout.FLASH_SECONDS
        Flash.spawn(x=x, chain=self.chain, until=until)
        Particles.hit.spawn(layout.square(x, layout.LINE_Y), duration=0.5)
        match judgment:
            case Judgment.PERFECT:
                Effects.perfect.play()
            case Judgment.GREAT:
                Effects.great.play()
            case Judgment.GOOD:
                Effects.good.play()

    def update_parallel(self) -> None:
        if time() - input_offset() > self.target_time + MISS_ACCURACY:
            self.despawn = True
        if not self.despawn:
            layout.draw_note(self.lane, self.target_time, time())


class HeavyNote(Note):
    """A note with its own score and life. Refs to a `Note` accept it too."""


class Flash(PlayArchetype):
    x: float = entity_memory()
    chain: int = entity_memory()
    until: float = entity_memory()

    def update_parallel(self) -> None:
        if time() >= self.until:
            self.despawn = True
        else:
            layout.draw_flash(self.x, self.chain)


play_mode = PlayMode(
    archetypes=[Stage, Note, HeavyNote, Flash],
    skin=Skin,
    effects=Effects,
    particles=Particles,
    buckets=Buckets,
)
