"""The tileset that the Tiled and LDtk exports share."""
