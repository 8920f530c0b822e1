"""Tables that the tests typeset."""

RATINGS = [
    ["Size", "Torque [Nm]", "", "Speed\nn_{max}\n[min^{-1}]", "Stiffness\nC_{Tdyn}"],
    ["", "T_{KN}", "T_{Kmax}", "", ""],
    ["19", "10", "20", "19000", "1.28x10^{3}"],
    ["24", "35", "70", "13800", "4.86x10^{3}"],
    ["28", "95^{1)}", "190", "11500", "10.9x10^{3}"],
    ["38", "190", "380", "9500", "21.05x10^{3}"],
    ["42", "265", "530", "-", "23.74x10^{3}"],
]
RATINGS_SPANS = [(0, 0, 2, 1), (0, 1, 1, 2), (0, 3, 2, 1), (0, 4, 2, 1)]

PLAIN = [["Size", "Torque", "Speed", "Mass"]] + [
    [f"K {size}", str(size * 37), str(9000 - size * 11), f"{size / 7:.1f}"] for size in range(10, 70, 10)
]

GROUPED = [
    ["Size", "Shore", "Torque", "Stiffness", "Speed"],
    ["120", "50", "100", "150", "5000"],
    ["", "60", "140", "500", ""],
    ["", "70", "150", "800", ""],
    ["240", "50", "250", "925", "4400"],
    ["", "60", "300", "1400", ""],
    ["400", "50", "400", "1600", "4000"],
    ["", "60", "500", "2500", ""],
    ["", "70", "550", "4000", ""],
]
GROUPED_SPANS = [(1, 0, 3, 1), (1, 4, 3, 1), (4, 0, 2, 1), (4, 4, 2, 1), (6, 0, 3, 1), (6, 4, 3, 1)]

PROSE = (
    "The coupling joins two shafts and takes up a little misalignment between them, while its element damps the "
    "shocks that come from the engine. It should be chosen so that no load in service goes beyond the limits that "
    "are given here, whatever the temperature, and it should be looked at once in every year for cracks and wear. "
)
