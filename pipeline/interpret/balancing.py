"""Notes that say that the printed speed is that of the balanced coupling."""

from pipeline.notation.vocabulary import concepts, topics
from pipeline.read.grid import Document
from pipeline.tables import Table


def with_balancing(tables: list[Table], document: Document) -> list[Table]:
    """A table with a second speed has one for the plain coupling too."""
    lines = (line for line in document.prose if "only_balanced" in topics(line.text))
    pages = {line.place.page for line in lines if "speed" in concepts(line.text)}
    return [
        table.implying("sold_balanced") if table.grid.page in pages and len(table.indices("n_max_rpm")) == 1 else table
        for table in tables
    ]
