"""Builds a sonolus.py project for Judgeline, with its runtime checks on.

Usage, in the project's folder: python build_project.py IMPORT_ROOT MODULE

Standard output gets one line of JSON, which build.ts reads, and after a success the project as a
zipped static server. What the project itself prints goes to standard error.
"""

import contextlib
import gc
import importlib
import inspect
import io
import json
import os
import re
import sys
import tempfile
import traceback
import zipfile
from pathlib import Path
from typing import Any

# The compiler's internals differ from release to release, so they are reached without types.
type Internal = Any
type Place = tuple[str, int]

FOLDER = Path.cwd().resolve()
FRAME = re.compile(r'File "(.*)", line (\d+), in (.*)')
ASSET_KINDS = ("skins", "effects", "particles", "backgrounds")

warnings: list[str] = []
written: set[str] = set()


class CheckCodes(dict[str, int]):
    """The compiler's map from the text of each check to its code.

    It takes the next code from the length of the map. Starting high keeps a small number that an
    author logs before `debug_pause()` from being mistaken for a code.
    """

    def __len__(self) -> int:
        return 9_000_000 + super().__len__()


def own_places(frames: list[tuple[str, int, str]]) -> list[Place]:
    """Pick the frames of a stack that are in the project's files, and put the innermost first."""
    own = [
        (file, line, function)
        for file, line, function in reversed(frames)
        if Path(file).is_relative_to(FOLDER) and "site-packages" not in Path(file).parts
    ]
    # The compiler adds a frame for the `def` line of each callback.
    calls = [frame for frame in own if frame[2] != "<callback>"] or own
    return list(dict.fromkeys((file, line) for file, line, _ in calls))


def describe_check(text: str) -> dict[str, object]:
    """Split the text of a check, which is the lines of a stack and then its message."""
    lines = text.split("\n")
    frames = []
    while len(lines) > 1 and (match := FRAME.fullmatch(lines[0])):
        frames.append((match[1], int(match[2]), match[3]))
        del lines[0]
    return {"message": " ".join(lines), "places": own_places(frames)}


def describe_error(error: BaseException) -> dict[str, object]:
    stack = traceback.extract_tb(error.__traceback__)
    frames = [(frame.filename, frame.lineno or 0, frame.name) for frame in stack]
    reason = str(error)
    if isinstance(error, SyntaxError) and error.filename:
        frames.append((error.filename, error.lineno or 0, ""))
        reason = error.msg
    return {"message": f"{type(error).__name__}: {reason}", "places": own_places(frames)}


def note_write(event: str, args: tuple[Internal, ...]) -> None:
    """Record the files that the project writes, so that they are not taken for an author's save."""
    if event == "open" and isinstance(args[0], str | Path) and args[2] & (os.O_WRONLY | os.O_RDWR):
        written.add(os.path.abspath(args[0]))


def tolerate_missing_resources(builder: Internal) -> None:
    """Let a project build without skins or music, as it does with `sonolus-py build`."""
    collection = builder.Collection
    get_item, get_default_item = collection.get_item, collection.get_default_item
    load_folder, load_resource = builder.load_resources_files_to_collection, builder.load_resource

    def item(self: Internal, kind: str, name: str) -> Internal:
        if kind not in ASSET_KINDS or name in self.categories.get(kind, {}):
            return get_item(self, kind, name)
        warnings.append(f'its resources have no {kind[:-1]} "{name}", so another takes its place')
        return None

    def default_item(self: Internal, kind: str) -> Internal:
        return get_default_item(self, kind) if self.categories.get(kind) else None

    def resource(into: Internal, asset: Internal, folder: Path, blank: bytes) -> Internal:
        try:
            return load_resource(into, asset, folder, blank)
        except OSError as error:
            warnings.append(f"{asset} could not be read, and is left out ({error})")
            return load_resource(into, None, folder, blank)

    collection.get_item, collection.get_default_item = item, default_item
    builder.load_resource = resource
    builder.load_resources_files_to_collection = lambda folder: (
        load_folder(folder) if folder.is_dir() else collection()
    )


def zip_collection(collection: Internal) -> bytes:
    archive = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(archive, "w") as files:
        collection.write(folder)
        for path in sorted(Path(folder).rglob("*")):
            if path.is_file():
                files.write(path, path.relative_to(folder))
    return archive.getvalue()


def build(module: str) -> tuple[dict[str, object], bytes]:
    project = getattr(importlib.import_module(module), "project", None)
    config_type = importlib.import_module("sonolus.script.project").BuildConfig
    context = importlib.import_module("sonolus.script.internal.context")
    builder = importlib.import_module("sonolus.build.project")
    if not isinstance(project, builder.Project):
        raise TypeError(f"{module} should set `project` to a Project")
    with contextlib.suppress(AttributeError):
        tolerate_missing_resources(builder)

    # Releases from before runtime checks could be switched off always compile them in.
    config, codes, options = config_type(), CheckCodes(), {}
    if hasattr(config, "runtime_checks"):
        config = config_type(runtime_checks=context.RuntimeChecks.NOTIFY_AND_TERMINATE)
    try:
        state = context.ProjectContextState.from_build_config(config, debug_str_mappings=codes)
        inspect.signature(builder.build_project_to_collection).bind_partial(project_state=state)
        options["project_state"] = state
    except (AttributeError, TypeError):
        warnings.append(
            "this release of sonolus.py does not list its assertions, "
            "so one that fails is reported only by its code"
        )

    collection = builder.build_project_to_collection(project, config, **options)
    checks = {code: describe_check(text) for text, code in codes.items()}
    return {"engine": project.engine.name, "checks": checks}, zip_collection(collection)


def main() -> None:
    import_root, module = sys.argv[1:]
    output = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    sys.path.insert(0, str(Path(import_root).resolve()))
    sys.addaudithook(note_write)
    # The compiler's own command line does both of these.
    sys.setrecursionlimit(10_000)
    gc.disable()
    try:
        result, archive = build(module)
    except (Exception, SystemExit) as error:
        result, archive = {"error": describe_error(error)}, b""
        if os.environ.get("JUDGELINE_DEBUG"):
            traceback.print_exc()
    header = {**result, "warnings": list(dict.fromkeys(warnings)), "written": sorted(written)}
    with output:
        output.write(json.dumps(header).encode() + b"\n" + archive)


if __name__ == "__main__":
    main()
