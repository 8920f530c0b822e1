"""Tables in text whose columns are aligned with spaces, as `pdftotext -layout` writes them."""
