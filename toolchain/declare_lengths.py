"""Runs the compiler's command line so that each mode declares its own entity block lengths.

The pinned release always addresses rows of 32 cells, and declares no lengths. Later revisions
use the smallest lengths that fit, so this sets the release's two private strides to those and
adds the keys. Delete this file once the pinned release declares lengths itself.
"""

from collections.abc import Iterable
from unittest.mock import patch

from sonolus.backend.mode import Mode
from sonolus.build import cli
from sonolus.build.compile import compile_mode
from sonolus.script import archetype
from sonolus.script.archetype import _ArchetypeField, _BaseArchetype


def extent(groups: Iterable[dict[str, _ArchetypeField]]) -> int:
    """Give the number of cells that the longest group of fields needs."""
    ends = (field.offset + field.type._size_() for group in groups for field in group.values())
    return max(ends, default=0)


def compile_with_lengths(
    mode: Mode, archetypes: list[type[_BaseArchetype]] | None, **rest: object
) -> dict[str, object]:
    def compile_now() -> dict[str, object]:
        return compile_mode(mode=mode, archetypes=archetypes, **rest)  # type: ignore[arg-type]

    if archetypes is None:
        return compile_now()

    for each in archetypes:
        each._init_fields()
    data = extent(each._imported_fields_ | each._data_fields_ for each in archetypes)
    shared = extent(each._shared_memory_fields_ for each in archetypes)
    lengths = {"entityDataLength": data, "entitySharedMemoryLength": shared}
    if mode != Mode.PREVIEW:
        lengths["entityMemoryLength"] = extent(each._memory_fields_ for each in archetypes)

    with patch.multiple(archetype, _ENTITY_DATA_SIZE=data, _ENTITY_SHARED_MEMORY_SIZE=shared):
        return compile_now() | lengths


if __name__ == "__main__":
    with patch("sonolus.build.engine.compile_mode", compile_with_lengths):
        cli.main()
