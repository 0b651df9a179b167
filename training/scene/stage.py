"""A picture under construction, which knows the thing that each of its pixels shows."""

from enum import IntEnum

import cv2
import numpy as np
from drawing.paint import Dice, Picture, Points, blend, darken, size_of, stencil, warp_onto

SHADOW_REACH = 12  # px


class Kind(IntEnum):
    """In the order of the model's maps."""

    SHEET = 0
    BOOK = 1
    CARD = 2
    PHOTOGRAPH = 3
    BOARD = 4


class Stage:
    def __init__(self, dice: Dice, ground: Picture) -> None:
        self.picture = ground
        self.size = size_of(ground)
        self.things = stencil(self.size)  # 0 for the ground, else one more than the index in `kinds`
        self.kinds: list[Kind] = []
        self.empty_kind = Kind.SHEET  # of the whole picture, if there is no thing in it
        # One lamp lights everything.
        self._shadow_offset = dice.arrays.normal(0, dice.choice((0.5, 0.8, 1.5, 2.5)), 2)
        self._softness = dice.choice((2, 3, 3, 5, 7))
        self.shadow = dice.uniform(0.08, 0.5) if dice.chance(0.75) else 0.0

    def lay(self, face: Picture, quad: Points, outline: Points, kind: Kind | None) -> None:
        """Puts something down, with its thin shadow. With no kind it counts as ground."""
        left, top = np.maximum(outline.min(0) - SHADOW_REACH, 0).astype(int)
        right, bottom = np.minimum(outline.max(0) + SHADOW_REACH, self.size).astype(int)
        if right - left < 2 or bottom - top < 2:
            return
        size, place = (right - left, bottom - top), np.s_[top:bottom, left:right]
        quad, outline, below = quad - (left, top), outline - (left, top), self.picture[place]
        if self.shadow:
            below = darken(below, stencil(size, outline + self._shadow_offset), self.shadow, self._softness)
        cover = stencil(size, outline)
        self.picture[place] = blend(below, warp_onto(_shrunk(face, quad), quad, size, cv2.BORDER_REPLICATE), cover)
        if kind is not None:
            self.kinds.append(kind)
        self.things[place][cover > 127] = 0 if kind is None else len(self.kinds)

    def mark(self, outline: Points, kind: Kind) -> None:
        """Labels something that is already in the picture."""
        self.kinds.append(kind)
        self.things[stencil(self.size, outline) > 127] = len(self.kinds)


def _shrunk(face: Picture, quad: Points) -> Picture:
    """Near the size that it will have, so that warping it does not alias."""
    length = np.linalg.norm(quad[1] - quad[0]) + np.linalg.norm(quad[3] - quad[0])
    while sum(size_of(face)) > 1.7 * length and min(size_of(face)) > 8:
        face = cv2.resize(face, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return face
