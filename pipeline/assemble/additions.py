"""What a section's design adds to the plain coupling."""

from functools import lru_cache

from pipeline.notation.vocabulary import family
from pipeline.outline.section import Section
from schemas.kinds import ADDITIONS


@lru_cache(maxsize=1024)
def additions_of(section: Section) -> tuple[str, ...]:
    is_stainless = set(family(section.description, "metal_")) - {"steel"} == {"stainless"}
    return tuple(name for name in ADDITIONS if f"adds_{name}" in section.topics or (name == "other" and is_stainless))


def is_special(section: Section) -> bool:
    """Such a design may carry less than the plain one."""
    return bool(additions_of(section)) or "mounts_flange" in section.topics
