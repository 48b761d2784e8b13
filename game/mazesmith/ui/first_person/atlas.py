"""The texture atlas: every texture in one array, each on a page with smaller copies of itself.

Sampling a texture that has many texels to a pixel makes it shimmer, so a copy of about the right size is
sampled instead. A surface that is seen at a slant shrinks more one way than the other. A page is therefore
a rip-map: a mip-map whose width and height are halved independently. The texture is at (0, 0), and ever
smaller copies follow to its right and below it. In the copy that is `across` texels wide and `down` high,

    index of texel (u, v) = page * PAGE + (2 * (SIDE - down) + v) * STRIDE + 2 * (SIDE - across) + u

Texels are 0xAARRGGBB with premultiplied alpha, so that colour without alpha adds light.
"""

from collections.abc import Hashable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel

Texels: TypeAlias = NDArray[np.uint32]

SIDE = 256
COARSEST = 8
"""The number of halvings that shrink a side to one texel: log2(SIDE)."""
# Not a power of two, which would put a texture's whole column into one set of the processor's cache.
STRIDE = 2 * SIDE + 16
PAGE = 2 * SIDE * STRIDE
PAGES = 256
"""A floor's page number has eight bits. A sitting that meets every mode and colour fills about 135."""
_BYTE_OF_CHANNEL = (2, 1, 0, 3)


class Atlas:
    """Pages of textures, numbered by name. Page 0 stays empty, and none takes memory until it is filled."""

    def __init__(self) -> None:
        self.texels: Texels = np.zeros(PAGES * PAGE, np.uint32)
        self.pages: dict[Hashable, int] = {}

    def put(self, name: Hashable, picture: NDArray[np.uint8]) -> int:
        """Store a picture in place of any of that name, and return its page.

        The picture is RGB or premultiplied RGBA, and SIDE texels square.
        """
        number = self.pages.setdefault(name, len(self.pages) + 1)
        page = self.texels[number * PAGE : (number + 1) * PAGE].reshape(2 * SIDE, STRIDE)
        page[:SIDE, :SIDE] = packed(picture)
        shrink(page)
        return number


def packed(picture: NDArray[np.uint8]) -> Texels:
    """Return an RGB or RGBA picture as texels."""
    texels = np.full((*picture.shape[:2], 4), 255, np.uint8)
    for source, target in enumerate(_BYTE_OF_CHANNEL[: picture.shape[2]]):
        texels[..., target] = picture[..., source]
    return texels.view("<u4")[..., 0].astype(np.uint32, copy=False)


@kernel
def shrink(page: Texels) -> None:
    """Fill a page from its full-sized corner. On each axis, texel SIDE + n is the mean of 2n and 2n + 1."""
    for y in range(SIDE):
        for x in range(SIDE - 1):
            page[y, SIDE + x] = _mean(page[y, 2 * x], page[y, 2 * x + 1])
    for y in range(SIDE - 1):
        for x in range(2 * SIDE):
            page[SIDE + y, x] = _mean(page[2 * y, x], page[2 * y + 1, x])


@kernel
def _mean(one: int, other: int) -> int:
    """Return the mean of two texels. Halves round to even, or sixteen halvings would darken a texture."""
    mean = (one & other) + (((one ^ other) & 0xFEFEFEFE) >> 1)
    return mean + ((one ^ other) & mean & 0x01010101)
