"""The options. They use every optional field, so that each key is in the configuration."""

from sonolus.script.options import (
    OptionCategory,
    options,
    select_option,
    slider_option,
    toggle_option,
)


@options
class Options:
    layout = OptionCategory(name="layout", title={"en": "Layout", "ja": "配置"})
    checks = OptionCategory(name="checks", title="Checks")

    spacing: float = slider_option(
        name="spacing",
        category=layout,
        title="Lane Spacing",
        description="The distance between the middles of two lanes.",
        scope="lanes",
        default=0.5,
        min=0.25,
        max=1,
        step=0.25,
        unit="#PERCENTAGE_UNIT",
    )
    direction: int = select_option(
        name="direction",
        category=layout,
        title="Direction",
        description="Whether left and right change places.",
        scope="lanes",
        standard=True,
        default=0,
        values=["Normal", "Mirrored"],
    )
    middle_only: bool = toggle_option(
        name="middleOnly",
        category=checks,
        title="Middle Lane Only",
        description="Asserts that each note is in the middle lane, which is false.",
        scope="lanes",
        advanced=True,
        default=False,
    )

    replay_fallback_option_names = ("spacing", "direction", "middleOnly")
