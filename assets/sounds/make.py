"""Writes the sounds beside it. Run `python assets/sounds/make.py`; it needs the extra `assets`."""

from pathlib import Path

import numpy as np
import soundfile
from effects import effects, loops
from synth import RATE, Wave, shape
from tunes import TUNES, render

FOLDER = Path(__file__).resolve().parent
MUSIC_DECIBELS = {"menu": -17, "chase": -19, "run": -19}
MUSIC_DECIBELS |= {"forge-1": -20, "forge-2": -19.5, "forge-3": -19, "forge-4": -18}

_CEILING = 0.4
"""Low enough for music and two effects to add up without clipping."""
_WINDOW = RATE // 10


def at_loudness(wave: Wave, decibels: float) -> Wave:
    """Scaled so that its loudest tenth of a second has that RMS level, with any peaks rounded off."""
    power = np.cumsum(np.pad((wave**2).reshape(len(wave), -1).mean(axis=1), _WINDOW))
    loudest = np.sqrt((power[_WINDOW:] - power[:-_WINDOW]).max() / _WINDOW)
    return np.asarray(_CEILING * np.tanh(wave * 10 ** (decibels / 20) / loudest / _CEILING))


def write(name: str, wave: Wave) -> None:
    compression = 0.75 if name.startswith("tune-") else None
    with soundfile.SoundFile(FOLDER / name, "w", RATE, wave.ndim, compression_level=compression) as file:
        # The Vorbis encoder overruns its stack when given a whole tune at once.
        for start in range(0, len(wave), RATE):
            file.write(wave[start : start + RATE])


def main() -> None:
    for name, (wave, decibels) in effects().items():
        padded = np.pad(shape(wave, attack=0.001, decay=np.inf, release=0.005), RATE // 200)
        write(f"{name}.ogg", at_loudness(padded, decibels))
    for name, (wave, decibels) in loops().items():
        write(f"{name}.wav", at_loudness(wave, decibels))
    for name, tune in TUNES.items():
        write(f"tune-{name}.ogg", at_loudness(render(tune), MUSIC_DECIBELS[name]))


if __name__ == "__main__":
    main()
