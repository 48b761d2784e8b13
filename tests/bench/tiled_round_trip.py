"""Have the real Tiled open our maps and save them in every encoding, then read them back.

Needs Linux, and Tiled 1.8 or later on the PATH. With a folder as its argument, Tiled's files are kept there.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import mazesmith
from mazesmith.files import shipped, write_file
from tests.bench.targets import require

SCRIPT = """
const encodings = {
    xml: TileMap.XML, csv: TileMap.CSV, base64: TileMap.Base64,
    gzip: TileMap.Base64Gzip, zlib: TileMap.Base64Zlib, zstd: TileMap.Base64Zstandard,
};

function flip(map) {
    for (let index = 0; index < map.layerCount; index++) {
        const layer = map.layerAt(index);
        if (!layer.isTileLayer) continue;
        const edit = layer.edit();
        for (let y = 0; y < map.height; y++)
            for (let x = 0; x < map.width; x++)
                if (layer.tileAt(x, y)) edit.setTile(x, y, layer.tileAt(x, y), (x + 3 * y) % 8);
        edit.apply();
    }
}

function saveEveryWay(map, fileName) {
    const formats = {tmx: tiled.mapFormat("tmx"), tmj: tiled.mapFormat("json")};
    for (const variant of ["plain", "flipped", "infinite"]) {
        if (variant == "flipped") flip(map);
        map.infinite = variant == "infinite";
        for (const encoding in encodings) {
            map.layerDataFormat = encodings[encoding];
            for (const extension in formats)
                formats[extension].write(map, `${fileName}-${variant}-${encoding}.${extension}`);
        }
    }
}

tiled.registerMapFormat("every-way", {
    name: "Every way",
    extension: "every",
    // The map that an export is handed cannot be changed, so open it afresh.
    write: (_, fileName) => saveEveryWay(
        tiled.mapFormatForFile(SOURCES[fileName]).read(SOURCES[fileName]), fileName),
});
"""
FILES_A_MAP = 3 * 6 * 2


def export(home, *arguments):
    folders = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"), str(home))
    environment = {**os.environ, **folders, "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(
        ["tiled", "--export-map", *arguments], env=environment, timeout=600, capture_output=True
    )
    if done.returncode:
        sys.exit(done.stderr.decode())


def main(folder):
    packs = [mazesmith.load(path) for path in sorted(shipped("levels").glob("*.json"))]
    levels = [pack[0] for pack in packs] + [level for pack in packs for level in pack if level.colours][:1]
    jobs = {}
    for number, level in enumerate(levels):
        for extension in ("tmx", "tmj"):
            mazesmith.save(level, folder / f"{number}.{extension}")
            jobs[str(folder / f"{number}.{extension}"), str(folder / f"{number}-from-{extension}")] = level
    sources = json.dumps({stem: source for source, stem in jobs})
    write_file(folder / "tiled/extensions/every-way.js", f"const SOURCES = {sources};{SCRIPT}")
    right = 0
    for (source, stem), level in jobs.items():
        export(folder, "every-way", source, stem)
        export(folder, "json", source, f"{stem}-exported.json")
        for path in folder.glob(f"{Path(stem).name}-*"):
            [again] = mazesmith.load(path)
            if again == level and again.origin == level.origin:
                right += 1
            else:
                print(f"{path.name} differs")
    expected = len(jobs) * (FILES_A_MAP + 1)
    print(f"{right} of {expected} files that Tiled saved read back as the same level, with the same origin")
    require({"every file read back": right == expected})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve())
