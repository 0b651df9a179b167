"""Answer grids, whose columns are as close as their rows, and so look like lines of text that run down the page."""

import cv2
import numpy as np
from drawing.lettering import HEIGHT
from drawing.paint import Dice, Picture

SIDE = 420
LABELS = ("ABCDE", "abcd", "1234", "0123456789", "    ")
FONTS = (cv2.FONT_HERSHEY_SIMPLEX, cv2.FONT_HERSHEY_DUPLEX, cv2.FONT_HERSHEY_COMPLEX)


def answer_grid(dice: Dice) -> Picture:
    """The ink of numbered rows of bubbles, some of them filled, at the scale of a block of type."""
    ink, labels, font = np.zeros((SIDE, SIDE), np.uint8), dice.choice(LABELS), dice.choice(FONTS)
    radii = (int(HEIGHT * dice.uniform(0.55, 0.9)), int(HEIGHT * dice.uniform(0.5, 0.65)))
    across, down = (int(2 * radius * dice.spread(1.08, 1.9)) for radius in radii)
    by_column, filled, line = dice.chance(0.25), dice.choice((0, 0.1, 0.25)), dice.randint(110, 255)
    weight, first = dice.choice((1, 1, 2)), dice.randint(1, 160)

    def write(text: str, x: int, y: int, level: int) -> None:
        (width, height), _ = cv2.getTextSize(text, font, 0.48, weight)
        cv2.putText(ink, text, (x - width // 2, y + height // 2), font, 0.48, level, weight, cv2.LINE_AA)

    for row, y in enumerate(range(down, SIDE - down // 2, down)):
        for column, x in enumerate(range(across, SIDE - across // 2, across)):
            place = column % (len(labels) + 2) - 1
            if place < 0:
                write(str(first + row), x, y, 255)
            elif place < len(labels):
                write(labels[row % len(labels) if by_column else place], x, y, line)
                level, thickness = (255, cv2.FILLED) if dice.chance(filled) else (line, weight)
                cv2.ellipse(ink, (x, y), radii, 0, 0, 360, level, thickness, cv2.LINE_AA)
    return ink
