"""Things that stand in the maze, as premultiplied RGBA: colour without alpha is light that adds."""

import numpy as np
from brush import X, Y, box, disc, inside, mix, noise, polygon, ramp, relief, rgb, star

FROM_CENTRE = np.hypot(X - 0.5, Y - 0.5)


def light(strength, colour, hiding=0.0):
    return np.dstack([strength[..., None] * colour, strength * hiding])


def solid(under, shape, colour):
    return mix(under, np.dstack([np.broadcast_to(colour, (*X.shape, 3)), np.ones(X.shape)]), inside(shape))


def halo(colour, strength=0.7):
    return light(strength * ramp(FROM_CENTRE, 0.5, 0) ** 2, rgb(colour))


def portal():
    opening = np.minimum(disc(0.5, 0.42, 0.26), box(0.5, 0.8, 0.26, 0.38))
    turn, out = np.arctan2(Y - 0.55, X - 0.5), np.hypot(X - 0.5, (Y - 0.55) * 0.7)
    swirl = ramp(out + 0.03 * np.sin(3 * turn + out * 34), 0.02, 0.36)
    picture = light(0.7 * ramp(opening, 0.17, 0.03) ** 2, rgb("ffc850"))
    picture = solid(picture, opening, mix(rgb("fffff4"), rgb("ffb938"), swirl))
    frame = abs(opening - 0.035) - 0.035
    joints = np.where(Y < 0.42, np.arctan2(Y - 0.42, X - 0.5) / np.pi * 7, (Y - 0.42) * 8)
    height = ramp(frame, 0, -0.012) * ramp(0.5 - abs(joints % 1 - 0.5), 0, 0.07)
    stone = mix(rgb("fff0c8"), rgb("a9844e"), ramp(opening, 0, 0.07)) * (0.6 + 0.4 * height)[..., None]
    picture = solid(picture, frame, relief(stone, height + 0.05 * noise(1)))
    return solid(picture, star(0.5, 0.115, 4, 0.095, 0.032), rgb("ffffff"))


def beacon():
    across = abs(X - 0.5)
    fade = ramp(Y, 0, 0.7) * ramp(Y, 1, 0.985)
    glow = light(0.55 * ramp(across, 0.5, 0) ** 2 * fade, rgb("ffb83c"), 0.5)
    return glow + light(0.6 * ramp(across, 0.13, 0.02) * fade, rgb("fff4d0"), 0.5)


def gem():
    picture = halo("30e0d0", 0.9)
    edges = (0.3, 0.41, 0.59, 0.7)
    for tip, shades in ((0.16, ("7ff5e8", "d8fffa", "36cfc6")), (0.84, ("22aaa8", "4fe6d8", "137f88"))):
        for left, right, shade in zip(edges, edges[1:], shades, strict=False):
            picture = solid(picture, polygon([(0.5, tip), (left, 0.46), (right, 0.46)]) - 0.003, rgb(shade))
    return picture + light(inside(star(0.42, 0.36, 4, 0.1, 0.012)), rgb("ffffff"))


def orb(core, rim, glow):
    shaded = mix(rgb(core), rgb(rim), ramp(np.hypot(X - 0.44, Y - 0.42), 0.03, 0.32))
    return solid(halo(glow), disc(0.5, 0.5, 0.23), shaded)


def rival():
    """A flame with eyes."""
    body = np.minimum(disc(0.5, 0.6, 0.2), polygon([(0.335, 0.49), (0.56, 0.12), (0.68, 0.52)]))
    picture = solid(halo("6fa8ff"), body, mix(rgb("8fc0ff"), rgb("f4faff"), ramp(body, 0, -0.12)))
    for x in (0.43, 0.57):
        picture = solid(picture, np.hypot(X - x, (Y - 0.59) * 0.6) - 0.024, rgb("1c2c66"))
    return picture


def balloon(first, second):
    bag = np.minimum(
        disc(0.5, 0.35, 0.32), polygon([(0.245, 0.545), (0.755, 0.545), (0.57, 0.77), (0.43, 0.77)])
    )
    width = np.maximum(inside(bag).sum(1, keepdims=True) / X.shape[1] / 2, 0.01)
    round_it = np.arcsin(np.clip((X - 0.5) / width, -1, 1))
    cloth = mix(rgb(first), rgb(second), ramp(np.cos(round_it * 7), -0.15, 0.15))
    cloth = cloth * (0.5 + 0.4 * np.cos(round_it))[..., None]
    cloth = cloth + (0.55 * ramp(np.hypot(X - 0.5, Y - 0.75), 0.45, 0))[..., None] * rgb("ffb050")
    ropes = np.maximum(abs(abs(X - 0.5) - 0.066 + (Y - 0.77) * 0.2) - 0.004, abs(Y - 0.82) - 0.06)
    picture = light(ramp(np.hypot(X - 0.5, Y - 0.8), 0.09, 0) ** 2, rgb("ffd080"))
    picture = solid(solid(picture, bag, cloth), ropes, rgb("3a2a20"))
    return solid(picture, box(0.5, 0.905, 0.045, 0.03) - 0.008, rgb("7a5230"))


def sprites():
    """In the order of SPRITES in the game's `textures` module."""
    stripes = ("f2b23c", "4cb848", "3488e8", "e04434", "f4f4f4", "a858e8")
    return [
        [
            portal(),
            beacon(),
            gem(),
            orb("ffffff", "8cff7a", "50ff60"),
            rival(),
            orb("ffffff", "ffc880", "ffa850"),
        ],
        [balloon(colour, "40485c" if colour == "f4f4f4" else "fff4e0") for colour in stripes],
    ]
