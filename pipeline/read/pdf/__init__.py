"""PDF pages to grids: glyphs and rules, then words, then ruled and unruled tables."""
