"""Seeded random choices and the drawing primitives that every part of a scene uses."""

import random

import cv2
import numpy as np
from numpy.typing import ArrayLike, NDArray

Picture = NDArray[np.uint8]
Floats = NDArray[np.float32]
Points = NDArray[np.float64]
Colour = tuple[float, ...]
Size = tuple[int, int]

SUBPIXEL_BITS = 4


class Dice(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.arrays = np.random.default_rng(seed)

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def spread(self, low: float, high: float) -> float:
        """Even on a logarithmic scale, as sizes and contrasts are."""
        return low * (high / low) ** self.random()

    def colour(self, low: float = 0, high: float = 255) -> Colour:
        return tuple(self.uniform(low, high) for _ in range(3))

    def grey(self, low: float, high: float, tint: float = 8) -> Colour:
        level = self.uniform(low, high)
        return self.colour(max(0, level - tint), min(255, level + tint))

    def point(self, size: Size) -> Points:
        return self.arrays.random(2) * size


def size_of(picture: Picture) -> Size:
    return picture.shape[1], picture.shape[0]


def frame_of(size: Size) -> Points:
    width, height = size
    return np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float64)


def heading(angle: float) -> Points:
    return np.array([np.cos(angle), np.sin(angle)])


def turned(points: Points, angle: float) -> Points:
    return points @ np.array([heading(angle), heading(angle + np.pi / 2)])


def plain(size: Size, colour: Colour) -> Picture:
    return cv2.rectangle(np.empty((size[1], size[0], 3), np.uint8), (0, 0), size, colour, cv2.FILLED)


def _fixed_point(points: ArrayLike) -> NDArray[np.int32]:
    return (np.asarray(points) * (1 << SUBPIXEL_BITS)).astype(np.int32)


def fill(picture: Picture, polygon: ArrayLike, colour: Colour) -> Picture:
    return cv2.fillPoly(picture, [_fixed_point(polygon)], colour, cv2.LINE_AA, SUBPIXEL_BITS)


def stroke(picture: Picture, path: ArrayLike, colour: Colour, width: float = 1, closed: bool = False) -> Picture:
    thickness = max(1, round(width))
    return cv2.polylines(picture, [_fixed_point(path)], closed, colour, thickness, cv2.LINE_AA, SUBPIXEL_BITS)


def disc(picture: Picture, centre: Points, radius: float, colour: Colour) -> None:
    cv2.circle(picture, (int(centre[0]), int(centre[1])), int(radius), colour, cv2.FILLED, cv2.LINE_AA)


def stencil(size: Size, polygon: ArrayLike | None = None) -> Picture:
    empty = np.zeros((size[1], size[0]), np.uint8)
    return empty if polygon is None else fill(empty, polygon, (255,))


def blend(below: Picture, above: Picture, alpha: Picture) -> Picture:
    weight = alpha.astype(np.float32) * np.float32(1 / 255)
    return cv2.blendLinear(above, below, weight, 1 - weight)


def multiply(picture: Picture, filter_: Picture) -> Picture:
    return cv2.multiply(picture, filter_, scale=1 / 255)


def darken(picture: Picture, where: Picture, strength: float, softness: int) -> Picture:
    light = 255 - cv2.convertScaleAbs(cv2.blur(where, (softness, softness)), alpha=strength)
    return multiply(picture, cv2.cvtColor(light, cv2.COLOR_GRAY2RGB))


def mottle(dice: Dice, picture: Picture, depth: float, cells: int) -> Picture:
    """Multiplies by a smooth random field: uneven light, creases or cloth, as the cells get finer."""
    coarse = (255 * (1 - depth * dice.arrays.random((cells, dice.randint(2, cells + 1))))).astype(np.uint8)
    return multiply(picture, cv2.cvtColor(cv2.resize(coarse, size_of(picture)), cv2.COLOR_GRAY2RGB))


def homography(source: Points, target: Points) -> Points:
    return cv2.getPerspectiveTransform(source.astype(np.float32), target.astype(np.float32))


def project(points: Points, matrix: Points) -> Points:
    return cv2.perspectiveTransform(points[None], matrix)[0]


def warp_onto(picture: Picture, quad: Points, size: Size, border: int = cv2.BORDER_REFLECT) -> Picture:
    return cv2.warpPerspective(picture, homography(frame_of(size_of(picture)), quad), size, borderMode=border)


def random_crop(dice: Dice, picture: Picture, size: Size, least: float = 0.4) -> Picture:
    width, height = (int(side * dice.uniform(least, 1)) for side in size_of(picture))
    left, top = dice.randint(0, picture.shape[1] - width), dice.randint(0, picture.shape[0] - height)
    return cv2.resize(picture[top : top + height, left : left + width], size)
