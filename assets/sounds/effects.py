"""The effects and jingles, each with its loudness in decibels. Those of the chase are in its tune's key."""

import numpy as np
from synth import (
    Timbre,
    Wave,
    bass,
    bell,
    clock,
    drums,
    echo,
    glide,
    lead,
    mix,
    noise,
    phrase,
    pitch,
    pluck,
    pulse,
    shape,
    sine,
    together,
    tone,
    triangle,
)


def _nibble(note: str) -> Wave:
    top = pitch(note)
    sweep = glide(0.085, top * 0.6, top, top, top * 0.97)
    return shape(tone(sweep, triangle) + 0.3 * tone(sweep, pulse(0.25)), decay=0.06)


def _footstep(depth: float) -> Wave:
    thud = shape(tone(glide(0.11, depth * 1.6, depth, depth * 0.8), triangle), decay=0.03)
    return together(thud, 0.6 * shape(noise(0.09, depth * 3, depth * 16), decay=0.02))


def _fanfare(melody: str, harmony: str, low: str, beat: str, step: float) -> Wave:
    return together(
        echo(phrase(melody, lead, step), step * 1.5, 0.2, 1),
        0.45 * phrase(harmony, lead, step),
        0.9 * phrase(low, bass, step),
        0.8 * drums(beat, step),
    )


def _caught() -> Wave:
    """A knock, a dizzy fall, and a last small sparkle."""
    time = clock(1.15)
    fall = glide(1.15, 1_050, 760, 380, 120) * 2 ** (np.sin(2 * np.pi * (13 - 3 * time) * time) / 7)
    return mix(
        (0, shape(noise(0.2, 200, 3_000), decay=0.06) + shape(tone(glide(0.2, 200, 60), sine))),
        (0.3, 0.6 * shape(tone(fall, pulse(0.35)), attack=0.02, decay=1.4, release=0.2)),
        (1.45, 0.4 * phrase("D6 A5 D5", bell, 0.05)),
    )


def _anvil(note: str, seconds: float = 0.9) -> Wave:
    """A bar's overtones are not harmonics, which is what makes it sound like metal."""
    overtones = ((1, 1.0), (2.76, 0.7), (4.07, 0.35), (5.4, 0.4))
    ring = [
        strength
        * shape(tone(glide(seconds, pitch(note) * ratio), sine), attack=0.001, decay=0.3 / ratio**0.7)
        for ratio, strength in overtones
    ]
    return together(*ring, 1.2 * shape(noise(0.05, 1_500, 9_000), attack=0.001, decay=0.012))


def _forged() -> Wave:
    """The furnace roars, the hammer falls three times, and the metal is quenched."""
    roar = shape(
        noise(1.2, 50, 420) + 0.6 * tone(glide(1.2, 46, 62, 110), pulse(0.3)), attack=0.2, release=0.5
    )
    quench = shape(noise(0.7, 3_500, 10_000), attack=0.04, decay=0.25, release=0.2)
    blows = ((0.0, 0.7, "D5"), (0.38, 0.7, "F5"), (0.76, 1.0, "A5"))
    return mix(
        (0, roar),
        *((at, strength * together(_anvil(note), 1.5 * drums("k", 1))) for at, strength, note in blows),
        (1.0, 0.9 * quench),
    )


def _unlocked() -> Wave:
    """Two clicks of the lock, and the door slides."""
    slide = 2 * shape(noise(0.5, 90, 700), attack=0.08, release=0.2)
    return mix(
        (0, _anvil("E4", 0.12)), (0.1, _anvil("B4", 0.2)), (0.15, slide), (0.3, phrase("E5 B5", bell, 0.09))
    )


def _warble(low: float, high: float, cycles: int, seconds: float, timbre: Timbre = triangle) -> Wave:
    """It holds a whole number of waves, so that it loops without a seam."""
    swing = (1 - np.cos(2 * np.pi * cycles * clock(seconds) / seconds)) / 2
    frequency = low * (high / low) ** swing
    waves = frequency.mean() * seconds
    return tone(frequency * round(waves) / waves, timbre)


def _voice(low: str, high: str, cycles: int, pulses: int) -> Wave:
    """A ghost's. The pulses and the upper harmonics help the ear to place it."""
    seconds = 1.2
    throb = (1 - 0.8 * np.cos(2 * np.pi * pulses * clock(seconds) / seconds)) / 1.8
    return np.asarray(_warble(pitch(low), pitch(high), cycles, seconds, pulse(0.3)) * throb)


def loops() -> dict[str, tuple[Wave, float]]:
    return {
        "fright": (_warble(pitch("D4"), pitch("A4"), 8, 1.6), -25),
        "fright-ending": (_warble(pitch("A4"), pitch("D5"), 16, 1.6), -25),
        "ghost-voice-0": (_voice("D3", "F3", 6, 6), -16),
        "ghost-voice-1": (_voice("A4", "D5", 1, 1), -18),
        "ghost-voice-2": (_voice("F3", "C4", 3, 9), -17),
        "ghost-voice-3": (_voice("A2", "D3", 1, 2), -15),
    }


def effects() -> dict[str, tuple[Wave, float]]:
    swell = shape(tone(glide(0.42, 110, 150, 590), pulse(0.3)), attack=0.01, decay=0.6, release=0.08)
    gulp = shape(tone(glide(0.16, 620, 190, 900), pulse(0.4)))
    buzz = shape(tone(glide(0.2, 131, 124), pulse(0.2)) + tone(glide(0.2, 139, 128), pulse(0.2)), decay=0.15)
    return {
        "move": (phrase("A5", pluck, 0.05), -25),
        "select": (echo(phrase("E5 A5 E6 -", pluck, 0.05), 0.09, 0.25, 2), -21),
        "back": (phrase("E5 A4 -", pluck, 0.055), -23),
        "refuse": (phrase("Eb3 . D3 -", lead, 0.06), -22),
        "star": (echo(phrase("E6 B6", bell, 0.06), 0.11, 0.25, 2), -20),
        "record": (
            _fanfare(
                "G5 C6 E6 G6 - E6 G6 - A6 - B6 - C7 - - - - -",
                "E5 G5 C6 E6 - C6 E6 - F6 - G6 - G6 - - - - -",
                "C3 - - - - - - - F3 - G3 - C3 - - - - -",
                "k..s..s.k.s.k",
                0.08,
            ),
            -18,
        ),
        "ready": (
            _fanfare(
                "D5 . F5 A5 . G5 F5 G5 | A5 . C6 A5 C#6 - - -",
                "A4 . D5 F5 . E5 D5 E5 | F5 . A5 F5 E5 - - -",
                "D3 - . D3 C3 - . C3 | Bb2 - . Bb2 A2 - - -",
                "k.hsk.hsk.hsksss",
                0.112,
            ),
            -18,
        ),
        "countdown": (phrase("E5 . . . E5 . . . E5", bell, 1 / 6), -20),
        "go": (together(phrase("E6 -", bell, 0.15), 0.6 * phrase("B5 -", bell, 0.15)), -18),
        "pellet-1": (_nibble("A4"), -22),
        "pellet-2": (_nibble("D5"), -23),
        "power": (mix((0, swell), (0.2, 0.6 * phrase("D5 A5 D6", bell, 0.06))), -17),
        "ghost-eaten": (
            mix((0, gulp), (0.15, echo(phrase("A5 D6 F6 A6 -", pluck, 0.045), 0.09, 0.3, 2))),
            -17,
        ),
        "ghost-home": (shape(tone(glide(0.3, 900, 420, 300, 440), sine), attack=0.08, release=0.1), -26),
        "fruit": (echo(phrase("A5 . F5 A5", bell, 0.07), 0.14, 0.3, 2), -22),
        "fruit-eaten": (
            together(phrase("D5 F5 A5 C6 D6 -", pluck, 0.045), phrase(". . . . D6 A6", bell, 0.05)),
            -17,
        ),
        "extra-life": (echo(phrase("F5 A5 C6 F6 C6 F6 A6 -", bell, 0.075), 0.15, 0.3, 2), -16),
        "caught": (_caught(), -17),
        "cleared": (
            _fanfare(
                "A5 F#5 A5 D6 - B5 G5 B5 | D6 - C#6 E6 D6 - - - -",
                "F#5 D5 F#5 A5 - G5 D5 G5 | B5 - A5 C#6 F#5 - - - -",
                "D3 - - D3 - G2 - - | G2 - A2 - D3 - - - -",
                "k.hs.k.hs.ssk",
                0.1,
            ),
            -17,
        ),
        "game-over": (
            _fanfare(
                "A5 - F5 - G5 - E5 - | F5 E5 C#5 - D5 - - - - -",
                "F5 - D5 - D5 - Bb4 - | A4 - G4 - F4 - - - - -",
                "D3 - - - G2 - - - | A2 - - - D2 - - - - -",
                "k...k...k...k",
                0.15,
            ),
            -19,
        ),
        "step-1": (_footstep(105), -29),
        "step-2": (_footstep(122), -29),
        "blocked": (buzz, -22),
        "checkpoint": (echo(phrase("E5 B5 E6 G6 B6", bell, 0.055), 0.16, 0.3, 2), -18),
        "hint": (echo(phrase("B6 F#6 D6 B5 F#5 B5", bell, 0.07), 0.2, 0.35), -21),
        "key": (echo(phrase("B5 E6 G#6 B6", pluck, 0.05), 0.12, 0.35, 2), -17),
        "unlocked": (_unlocked(), -18),
        "locked": (mix((0, _anvil("E3", 0.12)), (0.11, 0.8 * _anvil("Eb3", 0.2))), -21),
        "time-low": (phrase("A6", bell, 0.04), -22),
        "time-up": (
            _fanfare("B5 . B5 . E5 - - -", "G5 . F#5 . B4 - - -", "E3 . B2 . E2 - - -", "k.k.k", 0.14),
            -18,
        ),
        "chain-up": (echo(phrase("D6 A6 D7", pluck, 0.045), 0.1, 0.3, 2), -19),
        "chain-slipped": (shape(tone(glide(0.22, 520, 260), triangle), decay=0.15), -23),
        "ghost-melted": (shape(tone(glide(0.5, 880, 700, 180), pulse(0.4)), decay=0.3, release=0.1), -24),
        "forged": (_forged(), -16),
        "gave-up": (phrase("B4 - G4 - E4 - - -", lead, 0.09), -21),
    }
