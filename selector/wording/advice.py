"""What would help a candidate that does not pass."""

TEXTS = {
    "span": ("{low} to {high}", "{low} bis {high}"),
    "offset.radial": ("{amount} mm radial", "{amount} mm radial"),
    "offset.axial": ("{amount} mm axial", "{amount} mm axial"),
    "offset.angular": ("{amount}° angular", "{amount}° winklig"),
    "advice.needs": (
        "It takes a coupling with {symbol} of at least {needed} {unit}.",
        "Nötig ist eine Kupplung mit {symbol} von mindestens {needed} {unit}.",
    ),
    "advice.variant": (
        "The {symbol} printed for {variant}, {value} {unit}, would do if it applies.",
        "Das für {variant} angegebene {symbol} von {value} {unit} würde genügen, falls es zutrifft.",
    ),
    "advice.faster_hubs": (
        "Balanced steel or GGG hubs ({variant}) would do: they allow {value} {unit}.",
        "Gewuchtete Naben aus Stahl oder GGG ({variant}) würden genügen: sie erlauben {value} {unit}.",
    ),
    "advice.ask_figure": ("Ask the maker for {symbol}.", "{symbol} beim Hersteller erfragen."),
    "advice.ask_factor": (
        "Ask the maker for {symbol}, and give it with --factor {symbol}=VALUE.",
        "{symbol} beim Hersteller erfragen und mit --factor {symbol}=WERT angeben.",
    ),
    "advice.ask_range": ("Ask the maker for the temperature range.", "Den Temperaturbereich beim Hersteller erfragen."),
    "advice.ask_drawing": ("Ask the maker for a drawing.", "Beim Hersteller eine Zeichnung anfordern."),
    "advice.give_inertias": (
        "With --j-driver and --j-load, only a share of the shock reaches the coupling.",
        "Mit beiden Trägheitsmomenten erreicht nur ein Teil des Stoßes die Kupplung.",
    ),
    "advice.other_material": (
        "Choose another element material, or change the temperature at the coupling.",
        "Einen anderen Elementwerkstoff wählen oder die Temperatur an der Kupplung ändern.",
    ),
    "advice.shield": ("Shield the element.", "Das Element abschirmen."),
    "advice.shield_or": (
        "Shield the element, or choose one of {materials}.",
        "Das Element abschirmen oder einen dieser Werkstoffe wählen: {materials}.",
    ),
    "advice.flanges": ("This size is listed with {sizes}.", "Diese Größe ist aufgeführt mit {sizes}."),
    "sae.size": ("SAE {size}", "SAE {size}"),
    "advice.align": ("Align to within {offsets}.", "Ausrichten auf höchstens {offsets}."),
    "advice.align_together": (
        "Align to within {together}. Each alone may be up to {alone}.",
        "Ausrichten auf höchstens {together}. Einzeln zulässig: {alone}.",
    ),
    "advice.bar_speeds": (
        "Bar the speed range {ranges} rpm from continuous running.",
        "Den Drehzahlbereich {ranges} 1/min für den Dauerbetrieb sperren.",
    ),
    "advice.softer": (
        "A softer element, of at most {stiffness} Nm/rad, puts this resonance below the running speeds.",
        "Ein weicheres Element mit höchstens {stiffness} Nm/rad legt diese Resonanz unter die Betriebsdrehzahlen.",
    ),
    "advice.stiffer": (
        "A stiffer element, of at least {stiffness} Nm/rad, puts it above them.",
        "Ein steiferes Element mit mindestens {stiffness} Nm/rad legt sie darüber.",
    ),
    "advice.passage": (
        "More damping, or more inertia on the exciting side, lowers the resonance peak.",
        "Mehr Dämpfung oder mehr Trägheit auf der erregenden Seite senkt die Resonanzspitze.",
    ),
    "advice.try_softer": (
        "A softer element moves the resonance to lower speeds.",
        "Ein weicheres Element verschiebt die Resonanz zu kleineren Drehzahlen.",
    ),
    "advice.try_stiffer": (
        "The strongest order runs below resonance: a stiffer element moves the resonance further off.",
        "Die stärkste Ordnung läuft unterkritisch: ein steiferes Element rückt die Resonanz weiter weg.",
    ),
    "advice.sibling": ("In this series, {name} passes.", "In dieser Baureihe erfüllt {name} alle Nachweise."),
}
