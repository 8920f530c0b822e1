"""What is wrong with an input, and the cure."""

TEXTS = {
    "input.not_a_number": ('"{typed}" is not a number', "„{typed}“ ist keine Zahl"),
    "input.out_of_scale": ("{typed} is no size that a drive has", "{typed} ist keine mögliche Größe"),
    "input.ambiguous": (
        '"{typed}" could mean {large} or {small}; write one of these',
        "„{typed}“ kann {large} oder {small} bedeuten; bitte eines davon schreiben",
    ),
    "input.bare_fraction": (
        '"{typed}" would be read in mm; add "in" if you mean inches',
        "„{typed}“ würde in mm gelesen; für Zoll bitte „in“ anfügen",
    ),
    "input.wrong_kind": (
        '"{typed}" is {found}, not {wanted}; use {units}',
        "„{typed}“ ist {found}, erwartet wird {wanted}; möglich sind {units}",
    ),
    "input.unknown_unit": (
        '"{typed}" has the unknown unit "{unit}"; use {units}',
        "„{typed}“ hat die unbekannte Einheit „{unit}“; möglich sind {units}",
    ),
    "input.not_positive": ("must be above zero, not {typed}", "muss größer als null sein, nicht {typed}"),
    "input.out_of_range": (
        "{typed} is outside the range {low} to {high} {unit}",
        "{typed} liegt außerhalb des Bereichs {low} bis {high} {unit}",
    ),
    "input.not_a_choice": (
        '"{typed}" is not known; choose from {choices}',
        "„{typed}“ ist unbekannt; möglich: {choices}",
    ),
    "input.did_you_mean": (
        '"{typed}" is not known; did you mean {guess}? Choose from {choices}',
        "„{typed}“ ist unbekannt; ist {guess} gemeint? Möglich: {choices}",
    ),
    "input.not_yes_or_no": ('"{typed}" is neither yes nor no', "„{typed}“ ist weder ja noch nein"),
    "input.not_a_count": (
        "{typed} is no whole number from 1 to 64; leave it out for an electric motor",
        "{typed} ist keine ganze Zahl von 1 bis 64; beim Elektromotor bitte weglassen",
    ),
    "input.not_sae": (
        '"{typed}" is no SAE J620 flywheel size ({sizes}); give the flywheel, not the housing number',
        "„{typed}“ ist keine Schwungradgröße nach SAE J620 ({sizes}); gefragt ist nicht die Gehäusenummer",
    ),
    "input.other_makers_series": (
        "that is not a series of {makers}; choose from {choices}, or leave out --vendor",
        "das ist keine Baureihe von {makers}; möglich: {choices}",
    ),
    "input.not_a_pair": (
        '"{typed}" is not of the form {form}, such as {example}',
        "„{typed}“ hat nicht die Form {form}, etwa {example}",
    ),
    "input.no_field": (
        "a drive has no such field; `couplingdb select --help` lists them",
        "dieses Feld gibt es nicht; `couplingdb select --help` nennt alle",
    ),
    "input.no_field_but": (
        "a drive has no such field; did you mean {guess}?",
        "dieses Feld gibt es nicht; ist {guess} gemeint?",
    ),
    "input.no_power": (
        "missing; give the driver's power, or its torque with --torque",
        "fehlt; bitte die Leistung oder das Drehmoment des Antriebs angeben",
    ),
    "input.power_and_torque": (
        "give either --power or --torque, not both; the load's torque is --load-torque",
        "bitte Leistung oder Drehmoment angeben, nicht beides; für die Last gibt es das Lastmoment",
    ),
    "input.no_speed": ("missing; give the nominal speed in rpm", "fehlt; bitte die Nenndrehzahl angeben"),
    "input.speeds_crossed": (
        "{low} rpm is above the highest speed, {high} rpm; lower it, or raise --max-speed",
        "{low} 1/min liegt über der größten Drehzahl von {high} 1/min",
    ),
    "input.speed_outside": (
        "the speed range must include the nominal --speed, {speed} rpm",
        "der Drehzahlbereich muss die Nenndrehzahl von {speed} 1/min einschließen",
    ),
    "input.excitation_needs_inertias": (
        "missing; {option} needs both inertias, --j-driver and --j-load",
        "fehlt; zu einer Erregung gehören beide Trägheitsmomente",
    ),
    "input.one_inertia": (
        "missing; give both --j-driver and --j-load, or neither",
        "fehlt; bitte beide Trägheitsmomente angeben oder keines",
    ),
    "input.order_twice": (
        "order {order} is given twice; give its whole amplitude once",
        "Ordnung {order} kommt zweimal vor; bitte die gesamte Amplitude einmal angeben",
    ),
    "input.stroke_needs_cylinders": (
        "missing; a two-stroke engine needs its number of cylinders",
        "fehlt; zum Zweitaktmotor gehört die Zylinderzahl",
    ),
    "input.too_many_shafts": (
        "a coupling joins at most two shafts, not {count}",
        "eine Kupplung verbindet höchstens zwei Wellen, nicht {count}",
    ),
    "input.flange_and_two_shafts": (
        "with --sae one side is the flywheel; give only the driven shaft",
        "mit SAE-Flansch ist eine Seite das Schwungrad; bitte nur die getriebene Welle angeben",
    ),
    "input.factor_twice": ("{symbol} is given twice; keep one", "{symbol} kommt zweimal vor; bitte nur einmal angeben"),
    "input.cell": ("{problem}", "{problem}"),
    "input.two_columns": ("two columns give it; fill only one", "zwei Spalten geben es an; bitte nur eine füllen"),
    "kind.power": ("a power", "eine Leistung"),
    "kind.torque": ("a torque", "ein Drehmoment"),
    "kind.speed": ("a speed", "eine Drehzahl"),
    "kind.inertia": ("an inertia", "ein Trägheitsmoment"),
    "kind.length": ("a length", "eine Länge"),
    "kind.angle": ("an angle", "ein Winkel"),
    "kind.temperature": ("a temperature", "eine Temperatur"),
    "kind.percent": ("a percentage", "eine Prozentangabe"),
    "kind.hours": ("a time in hours", "eine Zeit in Stunden"),
    "kind.rate": ("a number an hour", "eine Anzahl pro Stunde"),
}
