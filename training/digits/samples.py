"""One character at a time, cut out as `electron/engine/forms/read/digits.ts` cuts it."""

from functools import cache

import cv2
import numpy as np
from digits.strokes import CANVAS, drawn_digit, struck_out
from drawing.languages import Face, any_language
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture
from PIL import Image, ImageDraw, ImageFont

SIDE, FIT = 32, 26  # px: the input, and the longer side of the ink in it
NO_DIGIT, CLASSES = 10, 11


class Sampler:
    def __init__(self, material: Material, seed: int) -> None:
        self._dice = Dice(seed)
        pictures = np.fromfile(material.folder / "train-images-idx3-ubyte", np.uint8, offset=16).reshape(-1, 28, 28)
        labels = np.fromfile(material.folder / "train-labels-idx1-ubyte", np.uint8, offset=8)
        self._written = [pictures[labels == digit] for digit in range(10)]
        languages = [any_language(self._dice) for _ in range(100)]
        families = [family for one in languages if one.code == "en" for family in (*one.printed, *one.written)]
        self._faces = sorted({face for family in families for face in family})

    def batch(self, count: int) -> tuple[Floats, Floats]:
        inputs, labels = zip(*(self._sample() for _ in range(count)))
        return np.stack(inputs)[..., None], np.eye(CLASSES, dtype=np.float32)[list(labels)][:, None, None]

    def _sample(self) -> tuple[Floats, int]:
        dice, digit = self._dice, self._dice.randrange(10)
        ink = self._digit(digit)
        if dice.chance(0.06):
            ink, digit = struck_out(dice, ink), NO_DIGIT
        return _cut_out(dice, _worn(dice, ink)), digit

    def _digit(self, digit: int) -> Picture:
        dice, source = self._dice, self._dice.random()
        if source < 0.78:
            ink = cv2.resize(dice.choice(self._written[digit]), (CANVAS, CANVAS), interpolation=cv2.INTER_LINEAR)
            # MNIST's pen is broad beside a ballpoint in a box.
            return cv2.erode(ink, np.ones((3, 3))) if dice.chance(0.35) else ink
        return drawn_digit(dice, digit) if source < 0.93 else _typed(dice.choice(self._faces), digit).copy()


@cache
def _typed(face: Face, digit: int) -> Picture:
    picture = Image.new("L", (CANVAS, CANVAS))
    ImageDraw.Draw(picture).text((32, 32), str(digit), 255, ImageFont.truetype(face[0], 44, face[1]), "mm")
    return np.array(picture)


def _worn(dice: Dice, ink: Picture) -> Picture:
    turn = cv2.getRotationMatrix2D((32, 32), dice.gauss(0, 7), 0.9)
    turn[0] = turn[0] * dice.spread(0.8, 1.2) + turn[1] * dice.gauss(0, 0.15)
    turn[0, 2] = 32 - 32 * turn[0, :2].sum()
    bends = cv2.resize(dice.arrays.normal(0, 1.5, (5, 5, 2)).astype(np.float32), (CANVAS, CANVAS))
    ink = cv2.remap(ink, bends + _PLACES, None, cv2.INTER_LINEAR)
    ink = cv2.warpAffine(cv2.dilate(ink, np.ones((2, 2))) if dice.chance(0.2) else ink, turn, (CANVAS, CANVAS))
    if dice.chance(0.12):  # where the box's line was taken away
        at = dice.choice((dice.randint(10, 18), dice.randint(44, 54)))
        (ink if dice.chance(0.6) else ink.T)[at : at + 3] = 0
    return ink


_PLACES = np.dstack(np.meshgrid(np.arange(CANVAS), np.arange(CANVAS))).astype(np.float32)


def _cut_out(dice: Dice, ink: Picture) -> Floats:
    x, y, width, height = cv2.boundingRect(np.uint8(ink > 0.25 * ink.max()))
    scale = FIT * dice.uniform(0.92, 1.04) / max(width, height, 1)
    centre = np.array([x + width / 2, y + height / 2]) + dice.arrays.normal(0, 0.7, 2)
    move = np.c_[scale * np.eye(2), SIDE / 2 - scale * centre]
    small = cv2.warpAffine(cv2.GaussianBlur(ink, (0, 0), dice.uniform(0.5, 1.2)), move, (SIDE, SIDE)).astype(np.float32)
    return (small / max(small.max(), 1)) ** dice.spread(0.7, 1.4)
