"""Tiled maps, `.tmx` and `.tmj`.

Reading starts in `reading`: `document` parses the file, `linked` fetches its tilesets and templates,
`layers` picks the layers, `layer_data` decodes them and `objects` places the objects. For writing,
`building` makes the map and `writing` serialises it. A *gid* is Tiled's global tile id: a tile's place in
its tileset plus that set's `firstgid`, with 0 for no tile. A *kind* is a name from the tile table.

The reader is ours because pytiled-parser inflates layers without a bound and cannot read the XML encoding,
and pytmx reads neither JSON nor zstd. The tests hold our files against both.
"""
