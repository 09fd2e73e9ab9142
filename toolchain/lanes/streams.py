"""What play mode records for watch mode, besides the notes' exports."""

from typing import Literal

from sonolus.script.stream import Stream, StreamGroup, streams
from sonolus.script.vec import Vec2


@streams
class Streams:
    # This holds the place where each finger landed, by the time of its landing.
    landings: Stream[Vec2]
    # This holds, for each lane, the accuracy of each hit by the time of its note.
    accuracies: StreamGroup[float, Literal[3]]
    # The compiler keeps a plain value in a stream too.
    hit_count: int
