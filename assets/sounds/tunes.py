"""The tunes, sixteen bars each. Melodies are in eighth notes."""

from typing import NamedTuple

import numpy as np
from synth import RATE, Instrument, Wave, bass, bell, drums, echo, lead, pad, phrase, pluck

from mazesmith.ui.games.forge import kind as forge

_CHORDS = {
    "Am": "A2 E3 A3 C4 E4 A4", "Bb": "Bb2 F3 Bb3 D4 F4 Bb4", "Bm": "B2 F#3 B3 D4 F#4 B4",
    "C": "C3 G3 G3 C4 E4 G4", "D": "D3 A3 A3 D4 F#4 A4", "Dm": "D3 A3 A3 D4 F4 A4",
    "E": "E2 B2 G#3 B3 E4 G#4", "Em": "E2 B2 G3 B3 E4 G4", "F": "F2 C3 A3 C4 F4 A4",
    "G": "G2 D3 G3 B3 D4 G4", "Gm": "G2 D3 G3 Bb3 D4 G4", "A": "A2 E3 A3 C#4 E4 A4",
}  # fmt: skip


class Tune(NamedTuple):
    """`bass`, `arpeggio` and `beat` are one bar of sixteenths; their digits count up the bar's chord."""

    tempo: int
    chords: str
    melody: str
    voice: Instrument
    bass: str
    arpeggio: str
    beat: str
    fill: str
    pads: float


TUNES = {
    "menu": Tune(
        tempo=116,
        chords="C Am F G C Am Dm G F G Em Am F G C C",
        melody="""
            G5 - E5 G5 . C6 - B5 | A5 - E5 - . C5 D5 E5 | F5 - A5 F5 . C5 - E5 | D5 - - - . G4 B4 D5
            G5 - E5 G5 . C6 - D6 | E6 - C6 - . A5 B5 C6 | D6 - A5 F5 . A5 - C6 | B5 - - - . . G5 G#5
            A5 - - C6 . A5 F5 A5 | B5 - - D6 . B5 G5 A5 | B5 - G5 E5 . G5 - B5 | C6 - B5 - A5 - E5 -
            F5 A5 C6 F6 . E6 - C6 | D6 - B5 G5 . A5 - B5 | C6 - - G5 E5 - D5 E5 | C5 - - - . . . .
        """,
        voice=lead,
        bass="0--.1-.0..0-1-0-",
        arpeggio="..35..24..35.432",
        beat="k.h.s.hk.kh.s.h.",
        fill="k.h.s.hk.ks.s.ss",
        pads=0.10,
    ),
    "chase": Tune(
        tempo=144,
        chords="Dm Dm Bb C Dm Dm Gm A Bb C Dm Dm Gm Bb A A",
        melody="""
            D5 . D5 F5 . A5 . G5 | F5 D5 . C5 D5 - . . | D5 . D5 F5 . Bb5 . A5 | G5 E5 . C5 E5 - . .
            D5 . D5 F5 . A5 . C6 | D6 A5 . F5 A5 - . . | Bb5 . A5 G5 . D5 . F5 | E5 - C#5 - A4 - . .
            F5 - - D5 F5 - Bb5 - | G5 - - E5 G5 - C6 - | A5 - - F5 A5 - D6 C6 | A5 - F5 - D5 - . .
            G5 . Bb5 G5 . D5 G5 A5 | Bb5 . D6 Bb5 . F5 G5 G#5 | A5 . . A5 . G5 E5 G5 | A5 . E5 . C#5 . A4 .
        """,
        voice=lead,
        bass="0-.01-0-0-.01-0-",
        arpeggio="2.4.3.452.4.3.54",
        beat="k.h.s.h.k.hks.hh",
        fill="k.h.s.h.k.s.ssss",
        pads=0.0,
    ),
    "run": Tune(
        tempo=96,
        chords="Em Em C D Em Em Am Bm C D G Em Am C D Bm",
        melody="""
            B4 - - E5 G5 - F#5 - | E5 - - - . . . . | G5 - - E5 C5 - E5 - | F#5 - - - . . . .
            B4 - - E5 G5 - A5 - | B5 - - - . . G5 - | A5 - - E5 C5 - E5 - | D5 - B4 - - - . .
            E5 - G5 - C6 - B5 - | A5 - - F#5 D5 - . . | D5 - G5 - B5 - A5 - | G5 - - E5 B4 - . .
            C5 - E5 - A5 - G5 - | E5 - - - G5 - E5 - | F#5 - - - A5 - F#5 - | D5 - - - B4 - . .
        """,
        voice=bell,
        bass="0-----0-0---1---",
        arpeggio="2.34.35.2.34.53.",
        beat="k...h..kk...h..h",
        fill="k...h..kk...h.hh",
        pads=0.2,
    ),
}

_SLOWEST_FORGE = Tune(
    tempo=0,
    chords="Dm Dm F C Dm Dm Bb A Gm Gm Dm Dm Bb C A A",
    melody="""
        D5 . . D5 . . A5 - | G5 F5 . E5 . F5 D5 - | C5 . . C5 . . A5 - | G5 E5 . C5 . E5 G5 -
        D5 . . D5 . . A5 - | C6 A5 . G5 . A5 D6 - | D6 . C6 Bb5 . A5 F5 G5 | A5 - - - E5 - C#5 -
        G5 . . G5 . . Bb5 - | D6 Bb5 . A5 . Bb5 G5 - | F5 . . F5 . . A5 - | D6 A5 . G5 . A5 F5 -
        F5 . Bb5 D6 . C6 Bb5 . | G5 . C6 E6 . D6 C6 . | C#6 . . C#6 . . E6 - | A5 . A5 . A5 B5 C#6 .
    """,
    voice=bell,
    bass="0-----0-----1---",
    arpeggio="................",
    beat="k.....k.....h...",
    fill="k.....k.....h.h.",
    pads=0.16,
)
_FORGE_BUILDS = (
    {},
    {
        "bass": "0-.0-.0-0-.0-.1-",
        "arpeggio": "2..3..4.2..3..5.",
        "beat": "k.h.s.k.k.h.s.h.",
        "fill": "k.h.s.k.k.h.s.ss",
    },
    {"voice": lead, "arpeggio": "2.34.35.2.34.543", "beat": "k.hhs.k.k.hhs.hk", "fill": "k.hhs.k.k.s.ssss"},
    {
        "bass": "0010001000100101",
        "arpeggio": "2345432345432345",
        "beat": "khhhshkhkhhhshkh",
        "fill": "khhhshkhksssssss",
    },
)
"""What changes at each pace. The rest is kept from the pace before."""

_tune = _SLOWEST_FORGE
for _step, _changes in zip(forge.TUNES, _FORGE_BUILDS, strict=True):
    TUNES[_step.name] = _tune = _tune._replace(tempo=_step.tempo, **_changes)


def render(tune: Tune) -> Wave:
    """Stereo. Whatever rings on past the last bar is folded into the first, so the loop has no seam."""
    step = 15 / tune.tempo
    bars = [_CHORDS[name].split() for name in tune.chords.split()]

    def over_chords(pattern: str, instrument: Instrument) -> Wave:
        marks = (chord[int(mark)] if mark.isdigit() else mark for chord in bars for mark in pattern)
        return phrase(" ".join(marks), instrument, step)

    melody = phrase(tune.melody, tune.voice, 2 * step)
    repeats = np.concatenate([np.zeros(round(3 * step * RATE)), echo(melody, 3 * step, 0.35, 2)])
    parts = [
        (0.50 * melody, 0.45),
        (0.13 * repeats, 0.9),
        (0.60 * over_chords(tune.bass, bass), 0.5),
        (0.22 * echo(over_chords(tune.arpeggio, pluck), 3 * step, 0.3, 2), 0.2),
        (0.60 * drums((tune.beat * 3 + tune.fill) * (len(bars) // 4), step), 0.55),
        *((tune.pads * over_chords(f"{note}" + "-" * 15, pad), note / 4 - 0.25) for note in (2, 3, 4)),
    ]
    length = round(len(bars) * 16 * step * RATE)
    stereo = np.zeros((2 * length, 2))
    for wave, pan in parts:
        stereo[: len(wave)] += np.outer(wave, np.sqrt([1 - pan, pan]))
    return stereo[:length] + stereo[length:]
