"""Digits as a pen draws them, in the hands that MNIST lacks: a 1 with an upstroke, a crossed 7, a 9 with a hook."""

import cv2
import numpy as np
from drawing.paint import Dice, Picture

CANVAS = 64

# Each form is strokes parted by "/", on a grid of 0 to 9 from the top left. A point that is given twice is a corner.
FORMS = {
    0: ("50 11 05 18 59 98 95 81 50 30", "50 11 05 18 59 98 95 81 50 / 90 09"),
    1: ("50 59", "14 60 60 69", "06 70 70 79", "22 50 50 59 / 19 99"),
    2: ("12 20 70 93 55 19 19 99", "12 40 81 84 39 08 26 69 98"),
    3: ("11 50 92 44 44 95 98 49 08", "10 90 90 44 44 95 98 49 08"),
    4: ("30 06 06 96 / 63 69", "70 06 06 96 / 70 79", "10 15 15 85 / 80 89"),
    5: ("90 20 20 14 14 63 96 79 08", "20 14 14 73 97 59 08 / 20 90"),
    6: ("70 21 05 19 79 96 54 16", "60 14 08 49 98 75 26"),
    7: ("00 90 90 39", "00 90 90 39 / 25 95", "12 10 10 90 90 49 / 35 85"),
    8: ("81 50 00 13 86 99 09 16 83 81", "50 10 14 54 84 80 50 / 54 05 09 59 99 95 54"),
    9: ("81 40 01 14 64 81 81 89", "81 40 01 14 74 81 81 96 79 18", "91 40 02 35 83 91 91 49"),
}


def drawn_digit(dice: Dice, digit: int) -> Picture:
    ink, width = np.zeros((CANVAS, CANVAS), np.uint8), dice.uniform(2.0, 3.6)
    shakes = dice.arrays.normal(0, dice.uniform(0.15, 0.5), (10, 10, 2))
    pen = dice.choice((2, 2, 3, 4, 5))
    for stroke in dice.choice(FORMS[digit]).split("/"):
        places = np.array([divmod(int(point), 10) for point in stroke.split()])
        points = (places + shakes[places[:, 0], places[:, 1]] - 4.5) * (width, 4.2) + CANVAS / 2
        cv2.polylines(ink, [np.int32(_rounded(points) * 16)], False, 255, pen, cv2.LINE_AA, 4)
    return ink


def struck_out(dice: Dice, ink: Picture) -> Picture:
    """Crossed, scribbled over or filled in."""
    turns = dice.choice((0, 0, 6, 9, 14, 24))
    zigzag = [(16 + 32 * (turn % 2), 12 + 40 * turn / max(turns, 1)) for turn in range(turns)]
    strokes = [zigzag] if turns else [[(12, 10), (52, 54)], [(52, 10), (12, 54)]]
    order = dice.choice((1, -1))
    for stroke in strokes:
        points = np.array(stroke)[:, ::order] + dice.arrays.normal(0, 3, (len(stroke), 2))
        cv2.polylines(ink, [np.int32(points)], False, 255, dice.randint(2, 4), cv2.LINE_AA)
    return ink


def _rounded(points: np.ndarray) -> np.ndarray:
    """Chaikin's corner cutting."""
    for _ in range(3):
        pairs = np.stack([0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]], 1)
        points = np.vstack([points[:1], pairs.reshape(-1, 2), points[-1:]])
    return points
