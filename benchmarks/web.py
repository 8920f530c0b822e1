"""Times answers of `couplingdb serve` over HTTP, beside a plain file from the same server.

Usage: python benchmarks/web.py [--rounds N] [--db PATH]
"""

import argparse
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path

LIMIT_MS = 100
GENSET = "power=300&speed=1500&cylinders=6&sae=14&j_driver=3.4&j_load=4.6&excitation=1.5:140;3:1150;6:320"
FOUR = ("stemin-sk-2500-nr-60a", "stemin-sk-4000-nr-60a", "centa-centamax-s-2800-s-nr-50a", "stromag-tri-r-413-r-nr")


def addresses(rng: random.Random) -> dict[str, str]:
    """The static drive is another one in each round."""
    drive = f"power={10 ** rng.uniform(0, 3.3):.1f}&speed={rng.choice([750, 1000, 1500, 3000])}"
    return {
        "style sheet": "/static/page.css",
        "static selection": f"/?{drive}&temperature={rng.randint(10, 70)}",
        "selection with vibration": f"/?{GENSET}",
        "comparison of four": f"/compare?{GENSET}&pick={'&pick='.join(FOUR)}",
        "all couplings": "/couplings",
        "source of a value": f"/source?edition=4&entity=coupling&id={FOUR[0]}&quantity=t_kn_nm",
    }


def milliseconds(port: int, address: str) -> float:
    start = time.perf_counter()
    connection = HTTPConnection("127.0.0.1", port)
    connection.request("GET", address)
    with connection.getresponse() as response:
        response.read()
    if response.status != 200:
        sys.exit(f"{address} answered {response.status}")
    return 1000 * (time.perf_counter() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=40)
    parser.add_argument("--db", type=Path, help="Default: a new warehouse of the bundled catalogues.")
    options, rng = parser.parse_args(), random.Random(0)
    with tempfile.TemporaryDirectory() as folder:
        db = options.db or Path(folder) / "bench.duckdb"
        command = [sys.executable, "-m", "couplingdb", "serve", "--port", "0", "--db", str(db)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
                # In turns, so that a busy moment slows them all alike.
                rounds = [
                    {label: milliseconds(port, address) for label, address in addresses(rng).items()}
                    for _ in range(options.rounds)
                ]
            finally:
                server.terminate()
    medians = {label: statistics.median(each[label] for each in rounds) for label in rounds[0]}
    for label, median in medians.items():
        ratio = median / medians["style sheet"]
        print(f"{label:<25} median {median:6.1f} ms = {ratio:5.1f} x the style sheet; first {rounds[0][label]:4.0f} ms")
    print(f"The limit for a static selection is {LIMIT_MS} ms.")


if __name__ == "__main__":
    main()
