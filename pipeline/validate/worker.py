"""A process that validates the pickled rows that arrive on its input, and answers each with a line of JSON."""

import gc
import json
import pickle
import sys

from pipeline.processes import answer_stream


def serve() -> None:
    answers = answer_stream()
    gc.disable()
    # pandera would load it, where it is installed, only to offer test data.
    sys.modules["hypothesis"] = None  # type: ignore[assignment]
    from pipeline.validate.faults import first_fault, load_models

    load_models()
    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    while True:  # The end of the input ends the process.
        fault = first_fault(pickle.load(sys.stdin.buffer))
        answers.write(json.dumps(fault).encode() + b"\n")
        answers.flush()


if __name__ == "__main__":
    serve()
