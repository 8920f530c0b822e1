"""The errors that users see. Each message names the cause and the cure."""


class CouplingDBError(Exception):
    """Base of every error that the product raises on purpose."""


class InputError(CouplingDBError, ValueError):
    """An argument, option or query is wrong. `field` names the drive field at fault, where there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class FileRefusedError(CouplingDBError):
    """A catalogue, profile or correction file cannot be used."""


class WarehouseError(CouplingDBError):
    """The warehouse cannot be opened or written."""


def is_interrupt(error: BaseException | None) -> bool:
    """A compiled module that is interrupted while it loads raises ImportError."""
    return error is not None and (isinstance(error, KeyboardInterrupt) or is_interrupt(error.__context__))
