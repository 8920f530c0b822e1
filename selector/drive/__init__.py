"""The drive that a coupling is chosen for, and how people describe it."""

from selector.drive.errors import DriveError
from selector.drive.fields import FIELDS, GROUPS, Field
from selector.drive.model import Drive
from selector.drive.values import Excitation

__all__ = ["FIELDS", "GROUPS", "Drive", "DriveError", "Excitation", "Field"]
