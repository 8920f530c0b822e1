"""Torsional vibration of a chain of two or three masses. Knows nothing of catalogues."""
