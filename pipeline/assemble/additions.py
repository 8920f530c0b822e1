"""What a section's design adds to the plain coupling."""

from functools import lru_cache

from pipeline.notation.vocabulary import family
from pipeline.outline.section import Section
from schemas.kinds import ADDITIONS


@lru_cache(maxsize=1024)
def additions_of(section: Section) -> tuple[str, ...]:
    implied = {
        "other": set(family(section.description, "metal_")) - {"steel"} == {"stainless"},
        "double-cardanic": {"adds_spacer", "whirls"} <= section.topics,  # A long shaft has a joint at each end.
    }
    return tuple(name for name in ADDITIONS if f"adds_{name}" in section.topics or implied.get(name))


def is_special(section: Section) -> bool:
    """Such a design may carry less than the plain one."""
    return bool(additions_of(section)) or "mounts_flange" in section.topics
