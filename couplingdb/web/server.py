"""A threaded server on the loopback address."""

import errno
import socket

from flask import Flask
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from schemas.errors import CouplingDBError

LOOPBACK = "127.0.0.1"


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """A line for each request would bury the address."""


def listening(app: Flask, port: int) -> BaseWSGIServer:
    # Bound here, since Werkzeug would print a message of its own and exit.
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "is in use by another program" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error})"
        raise CouplingDBError(f"Port {port} {cause}. Give another with --port; --port 0 takes any free one.") from None
    with listener:
        return make_server(LOOPBACK, port, app, threaded=True, request_handler=_QuietHandler, fd=listener.fileno())
