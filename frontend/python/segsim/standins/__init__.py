"""The modules that a board has, as far as a display driver needs them."""
