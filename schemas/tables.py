"""The stored tables. They live in the schema `store`; users read the views over them."""

from schemas.column import Column, Table, flag, integer, number, since, text
from schemas.kinds import ADDITIONS as ADDITIONS
from schemas.kinds import KINDS as KINDS
from schemas.method import RULE_COLUMNS
from schemas.quantities import DESIGN_FIGURES, LIMIT_NAMES, RATINGS

QUALITIES = ("ok", "repaired", "suspect")
HOWS = ("printed", "inherited", "converted", "stated", "repaired", "corrected")
SEVERITIES = ("info", "warning", "error")
FACTOR_VARIABLES = ("temperature_c", "starts_per_hour", "hours_per_day", "speed_rpm", "cylinders", "frequency_hz")

_EDITION_ID = integer("edition_id", "The edition that holds this row", required=True)
_COUPLING_ID = text("coupling_id", "Readable, and stable across editions", required=True)
_DESIGN_ID = text("design_id", "Readable, and stable across editions", required=True)
_SERIES = text("series", "The maker's product line", required=True)
_QUALITY = text("quality", "The worst state of any of its values", required=True, choices=QUALITIES)
_OF_EDITION = ("edition", ("edition_id",))
_OF_SERIES = ("series", ("edition_id", "series"))
_OF_COUPLING = ("coupling", ("edition_id", "coupling_id"))
_OF_DESIGN = ("design", ("edition_id", "design_id"))

CATALOGUE = Table(
    "catalogue",
    "A publication, through all its editions",
    ("catalogue_id",),
    (
        text("catalogue_id", "Readable, such as `stemin-sk`", required=True),
        text("vendor", "The maker; NULL for the general DIN 740 tables"),
        integer("current_edition_id", "The edition that the views show; NULL while none is accepted"),
    ),
)

EDITION = Table(
    "edition",
    "One loaded state of a catalogue. Never overwritten",
    ("edition_id",),
    (
        integer("edition_id", "Rises with each load", required=True),
        text("catalogue_id", "Its catalogue", required=True),
        text("label", "As the document prints it, or as given by `--edition`", required=True),
        integer("revision", "1, and one more for each other content under the same label", required=True),
        text("source", "Name of the file", required=True),
        text("source_sha256", "Checksum of the file", required=True),
        text("content_sha256", "Checksum of the data, the same for any format of one content", required=True),
        flag("reviewed", "Its profile counts as a review, or each of its series is approved"),
        flag("waiting", "It lost over a fifth of the couplings, and has not been accepted"),
        Column("loaded_at", "TIMESTAMP", "When it was stored, UTC", required=True),
        *since(2, text("read_by", "The latest release that read this content; NULL for 0.1.0")),
    ),
    (("catalogue", ("catalogue_id",)),),
)

READING = Table(
    "reading",
    "What each file gave when it was last read, so that it is not read again for nothing",
    ("origin", "catalogue_id"),
    (
        text("origin", "The checksum of the file, or `bundled:` and the name of a bundled one", required=True),
        text("catalogue_id", "The catalogue that it was read as", required=True),
        integer("source_bytes", "Size of the file", required=True),
        text("recipe_sha256", "Checksum of the file, options, profiles, corrections and program", required=True),
        integer("edition_id", "The edition with that content", required=True),
        *since(
            2,
            text("reader", "Checksum of the program, or for a bundled file the release and a checksum of the bundle"),
            text("options", "The file's path and the options that it was read with, as JSON"),
        ),
    ),
    (("catalogue", ("catalogue_id",)), _OF_EDITION),
)

SERIES = Table(
    "series",
    "A product line, with its maker's own selection rules",
    ("edition_id", "series"),
    (
        _EDITION_ID,
        _SERIES,
        *RULE_COLUMNS,
        *since(
            2,
            text("kind", "How it works; NULL if not told", choices=KINDS),
            Column("approved", "BOOLEAN", "By a person; NULL unless its profile approves series by series"),
        ),
    ),
    (_OF_EDITION,),
)

NOTE = Table(
    "note",
    "What a catalogue states about approvals and use. Passed on, never checked",
    ("edition_id", "series", "topic"),
    (
        _EDITION_ID,
        _SERIES,
        text("topic", "Such as `atex` or `classification`", required=True),
        text("text_en", "The statement in English", required=True),
        text("text_de", "The statement in German"),
    ),
    (_OF_SERIES,),
)

COUPLING = Table(
    "coupling",
    "A size in one element material and hardness or grade",
    ("edition_id", "coupling_id"),
    (
        _EDITION_ID,
        _COUPLING_ID,
        _SERIES,
        text("size", "As the ratings table prints it", required=True),
        text("material", "Of the element: NR, SI, PUR, NBR, ..."),
        integer("hardness_shore", "Of the element"),
        text("hardness_scale", "Shore scale", choices=("A", "D")),
        text("grade", "The element's name or colour, where that and not a hardness tells it apart"),
        *RATINGS,
        _QUALITY,
        integer("source_page", "PDF page of the ratings row"),
    ),
    (_OF_SERIES,),
)

STIFFNESS = Table(
    "stiffness",
    "Stiffness of a progressive element by load",
    ("edition_id", "coupling_id", "load_share"),
    (
        _EDITION_ID,
        _COUPLING_ID,
        Column("load_share", "DOUBLE", "Mean torque as a share of T_KN", required=True, limits=(0, 3)),
        number("c_tdyn_nm_rad", "Dynamic torsional stiffness at that load", "Nm/rad", (0.01, 1e11)),
    ),
    (_OF_COUPLING,),
)

FIGURE = Table(
    "figure",
    "A coupling's further figures, and every candidate where a catalogue prints several for one rating",
    ("edition_id", "coupling_id", "quantity", "variant"),
    (
        _EDITION_ID,
        _COUPLING_ID,
        text("quantity", "With its unit in its name", required=True),
        text("variant", "What tells it from the other candidates, such as `40 m/s`; else empty", required=True),
        number("value", "In the quantity's unit"),
    ),
    (_OF_COUPLING,),
)

DESIGN = Table(
    "design",
    "A way to order a size: type, flange and hubs",
    ("edition_id", "design_id"),
    (
        _EDITION_ID,
        _DESIGN_ID,
        _SERIES,
        text("size", "As the dimension table prints it", required=True),
        text("type", "The maker's name for it"),
        text("variant", "What tells it from other designs of its size, type and flange"),
        text("connection", "`flange` to shaft, or `shaft` to shaft; NULL if not told", choices=("flange", "shaft")),
        *DESIGN_FIGURES,
        _QUALITY,
        *since(
            2,
            Column("standard", "BOOLEAN", "It is what the maker supplies unless told otherwise; NULL if not told"),
            text("additions", f"What it has beyond the plain coupling, space-separated: {', '.join(ADDITIONS)}"),
        ),
    ),
    (_OF_SERIES,),
)

DESIGN_LIMIT = Table(
    "design_limit",
    "A limit of a design or hub. The tightest of these and the coupling's counts",
    ("edition_id", "design_id", "quantity", "variant"),
    (
        _EDITION_ID,
        _DESIGN_ID,
        text("quantity", "`friction_nm` is what a keyless hub transmits", required=True, choices=LIMIT_NAMES),
        text("variant", "Its conditions in words, as in `provenance`; else empty", required=True),
        number("value", "In the quantity's unit; NULL if it is printed but was not understood"),
        Column("hub", "INTEGER", "1 or 2; NULL where it holds for both", limits=(1, 2)),
        number("bore_mm", "The bore that it holds at; NULL for any", "mm", (0, 3000)),
        number("speed_rpm", "The speed that a misalignment or torque holds up to", "rpm", (0, 300_000)),
        flag("replaces", "It stands in place of the coupling's figure, also where it is higher"),
    ),
    (_OF_DESIGN,),
)

COUPLING_DESIGN = Table(
    "coupling_design",
    "Which couplings can be had in which design",
    ("edition_id", "coupling_id", "design_id"),
    (_EDITION_ID, _COUPLING_ID, _DESIGN_ID),
    (_OF_COUPLING, _OF_DESIGN),
)

DIMENSION = Table(
    "dimension",
    "Every lettered dimension, part mass and part inertia of a design",
    ("edition_id", "design_id", "symbol"),
    (
        _EDITION_ID,
        _DESIGN_ID,
        text("symbol", "The letter of the maker's drawing, such as `L_1`", required=True),
        number("value", "In `unit`"),
        text("text", "Where it is no number, such as `M8`"),
        text("unit", "mm, kg or kg m²"),
        number("tolerance_plus", "Upper deviation"),
        number("tolerance_minus", "Lower deviation, negative"),
    ),
    (_OF_DESIGN,),
)

FACTOR = Table(
    "factor",
    "One band or case of a factor table. A listed point has `lower` equal to `upper`",
    ("edition_id", "factor_id"),
    (
        _EDITION_ID,
        text("factor_id", "Readable, and stable across editions", required=True),
        text("series", "NULL where it holds for the whole catalogue"),
        text("symbol", "S_t, S_z, S_A (also S_L), S_n, S_f, a maker's own such as K1, or `proviso`", required=True),
        text("material", "NULL where it holds for every element material"),
        text("load_class", "`light`, `medium`, `heavy`, `very-heavy`, `reversing`, or the maker's row letter"),
        text("driver", "The driving machine", choices=("electric", "piston")),
        text("variable", "What the band is of", choices=FACTOR_VARIABLES),
        number("lower", "Lower edge; NULL if open"),
        number("upper", "Upper edge; NULL if open"),
        flag("lower_included", "The lower edge belongs to the band"),
        flag("upper_included", "The upper edge belongs to the band"),
        number("value_min", "Low end of the printed value; NULL for a formula or 'ask the maker'", "", (0.01, 20)),
        number("value_max", "High end; equal to `value_min` unless a range is printed", "", (0.01, 20)),
        *since(2, text("machine", "The driven machine, as printed; NULL where it holds for any")),
    ),
    (_OF_EDITION,),
)

REFERENCE = Table(
    "reference",
    "One cell of a table that is about no single coupling: flanges, bolts, bore codes, elastomers, symbols",
    ("edition_id", "topic", "part", "item", "property"),
    (
        _EDITION_ID,
        text("topic", "The kind of table", required=True),
        text("part", "Which table of that kind, such as `1:8`; else empty", required=True),
        text("item", "What the value is of, such as a flange size or a material", required=True),
        text("property", "With its unit in its name", required=True),
        number("value", "Where it is a number"),
        text("text", "Where it is not"),
    ),
    (_OF_EDITION,),
)

SOURCE_TABLE = Table(
    "source_table",
    "Every table found in the file, and what became of it",
    ("edition_id", "table_no"),
    (
        _EDITION_ID,
        integer("table_no", "From 1, in reading order", required=True),
        text("title", "The nearest heading"),
        text("locator", "Page or lines", required=True),
        integer("page", "PDF page"),
        text("status", "What became of it", required=True, choices=("stored", "skipped", "unread")),
        text("reason", "What it was stored as, or why it was not", required=True),
        text("grid", 'As read, in JSON: {"rows": [[text]], "spans": [[row, col, n_rows, n_cols]]}', required=True),
    ),
    (_OF_EDITION,),
)

FINDING = Table(
    "finding",
    "What was repaired, doubted, lost or left unread",
    ("edition_id", "finding_no"),
    (
        _EDITION_ID,
        integer("finding_no", "From 1", required=True),
        text("series", "NULL if it concerns the whole catalogue"),
        text("size", "NULL if it concerns no single size"),
        text("severity", "`error`: withheld or doubted; `warning`: changed or lost", required=True, choices=SEVERITIES),
        text("kind", "Such as `shifted_row`", required=True),
        text("message", "What was found, and what was done", required=True),
        text("locator", "Line and column, or page and box"),
        integer("table_no", "The source table"),
        integer("row_no", "Row of its grid, from 0"),
        integer("column_no", "Column of its grid, from 0"),
    ),
    (_OF_EDITION,),
)

PROVENANCE = Table(
    "provenance",
    "Where each stored value comes from",
    ("edition_id", "entity", "entity_id", "quantity", "variant"),
    (
        _EDITION_ID,
        text("entity", "What it belongs to", required=True, choices=("coupling", "design", "factor", "reference")),
        text("entity_id", "The `coupling_id`, `design_id`, `factor_id`, or topic/part/item", required=True),
        text("quantity", "The column, figure, dimension symbol, factor symbol or property", required=True),
        text("variant", "The load share or variant; empty for the value that the views show", required=True),
        number("value", "As stored"),
        text("printed", "The text of the cell or statement", required=True),
        text("how", "How the value came from that text", required=True, choices=HOWS),
        text("reason", "Why, for every value that is not simply printed"),
        flag("doubted", "It breaks an invariant"),
        text("locator", "Line and column, page and box, or the profile", required=True),
        integer("table_no", "The source table"),
        integer("row_no", "Row of its grid, from 0"),
        integer("column_no", "Column of its grid, from 0"),
        integer("page", "PDF page"),
        text("box", "Left, top, right and bottom in points from the top left of the page as shown, space-separated"),
    ),
    (_OF_EDITION,),
)

# The tables of an edition: what it says about couplings, then where that is printed. Parents precede their children.
DATA_TABLES = (
    SERIES,
    NOTE,
    COUPLING,
    STIFFNESS,
    FIGURE,
    DESIGN,
    DESIGN_LIMIT,
    COUPLING_DESIGN,
    DIMENSION,
    FACTOR,
    REFERENCE,
)
EDITION_TABLES = (*DATA_TABLES, SOURCE_TABLE, FINDING, PROVENANCE)
TABLES = (CATALOGUE, EDITION, READING, *EDITION_TABLES)
