"""An edition with the steps that led to it, and what of them can serve again when its profile changes."""

from collections.abc import Callable
from dataclasses import dataclass, field

from pipeline.assemble.catalogue import Assembly
from pipeline.assemble.naming import Names
from pipeline.interpret.memory import GridMemory
from pipeline.outline.outline import Outline
from pipeline.profile.model import Profile
from pipeline.read.grid import Document
from pipeline.records import Coupling, Design, Edition

_KEPT_ASSEMBLIES = 4


@dataclass(frozen=True)
class Examined:
    document: Document
    profile: Profile | None
    read: Assembly
    """Before names, corrections and checks."""
    names: Names
    couplings: list[Coupling]
    designs: list[Design]
    """These two are in the order of `read`, and still have the values that are lost or withheld."""
    edition: Edition


@dataclass
class Memory:
    """Of one document."""

    outline: Outline | None = None
    grids: GridMemory = field(default_factory=GridMemory)
    assemblies: dict[str, Assembly] = field(default_factory=dict)
    core_is_free: Callable[[], None] = lambda: None
    """Called once a reading has no more use for a second core."""

    def keep(self, key: str, assembly: Assembly) -> None:
        self.assemblies = dict([*self.assemblies.items(), (key, assembly)][-_KEPT_ASSEMBLIES:])
