"""The envelope of a design, from the letters of its drawing and the figures under them."""
