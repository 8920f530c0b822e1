"""The flywheel sizes of SAE J620, for catalogues and drives alike."""

# Outer diameter by size. They check what a catalogue prints and are never stored.
SAE_DIAMETERS_MM: dict[float, float] = {
    6.5: 215.9,
    7.5: 241.3,
    8: 263.5,
    10: 314.3,
    11.5: 352.4,
    14: 466.7,
    16: 517.5,
    18: 571.5,
    21: 673.1,
    24: 733.4,
}
