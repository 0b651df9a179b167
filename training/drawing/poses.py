"""Where a page lies in the frame, and the shape of its outline."""

import numpy as np
from drawing.paint import Dice, Points, Size, frame_of, homography, project, turned

SIDE_POINTS = 13
ALONG_SIDE = np.linspace(0, 1, SIDE_POINTS)[:-1]


def random_pose(dice: Dice, sheet: Size, frame: Size) -> Points:
    """The corners of a sheet seen by a pinhole camera, from far away to overflowing the frame."""
    quad = (frame_of(sheet) - np.array(sheet) / 2) / max(sheet)
    if (sheet[0] > sheet[1]) != (frame[0] > frame[1]) and dice.chance(0.6):
        quad = turned(quad, np.pi / 2)
    closeness = dice.choices(((0.3, 0.6), (0.6, 0.88), (0.86, 0.99), (1.0, 1.14)), (22, 44, 26, 8))[0]
    wildness = dice.choice((0.25, 0.6, 1)) if closeness[0] < 0.8 else dice.choice((0.1, 0.25, 0.6))
    quad = turned(quad, dice.uniform(-0.8, 0.8) if dice.chance(0.25 * wildness) else dice.gauss(0, 0.16 * wildness))
    tilt = np.clip(dice.arrays.normal(0, 0.4 * wildness, 2), -0.8, 0.8)
    quad = quad * np.cos(tilt) / (1 + quad @ np.sin(tilt) / dice.uniform(1.1, 2.2))[:, None]
    quad = (quad - quad.min(0)) * (frame / np.ptp(quad, axis=0)).min() * dice.uniform(*closeness)
    slack = frame - np.ptp(quad, axis=0)
    stray = dice.arrays.normal(0, 0.06, 2) * frame if dice.chance(0.08) else 0
    return quad + slack * dice.arrays.beta(2.5, 2.5, 2) + stray


def bent_outline(dice: Dice, quad: Points, bend: float) -> Points:
    """The outline through the corners, each side bowed or kinked by about `bend` of its length."""
    sides = []
    for start, end in zip(quad, np.roll(quad, -1, 0)):
        if dice.chance(0.5):
            offset = dice.gauss(0, bend) * np.sin(np.pi * ALONG_SIDE ** dice.uniform(0.6, 1.6))
        else:
            knots = [0, *dice.arrays.normal(0, bend * 0.7, dice.randint(1, 4)), 0]
            offset = np.interp(ALONG_SIDE, np.linspace(0, 1, len(knots)), knots)
        along = end - start
        sides.append(start + np.outer(ALONG_SIDE, along) + np.outer(offset, (along[1], -along[0])))
    return np.concatenate(sides)


def worn_outline(dice: Dice, outline: Points) -> Points:
    """What is left to see of an outline: all of it, or with rounded corners, or with one torn or folded away."""
    step = len(ALONG_SIDE)
    if dice.chance(0.15):
        rounded = outline.copy()
        rounded[::step] = 0.6 * outline[::step] + 0.2 * (np.roll(outline, 1, 0) + np.roll(outline, -1, 0))[::step]
        return rounded
    if dice.chance(0.08):
        lost = dice.randrange(4) * step + np.arange(-dice.randint(0, 2), dice.randint(1, 3))
        return np.delete(outline, lost % len(outline), 0)
    return outline


def shuffled(dice: Dice, quad: Points, amount: float) -> Points:
    """The same quad nudged and turned, as a lower sheet of a pile."""
    centre = quad.mean(0)
    shift = dice.arrays.normal(0, amount, 2) * np.ptp(quad, axis=0)
    return turned(quad - centre, dice.gauss(0, amount * 1.5)) + centre + shift


def grown(quad: Points, factor: float) -> Points:
    return (quad - quad.mean(0)) * factor + quad.mean(0)


def spread_outline(dice: Dice, quad: Points, stiffness: float = 1) -> Points:
    """The top and then the bottom edge of a spread, each leaf arching out of the gutter."""
    across = np.linspace(0, 1, 25)
    arch = stiffness * np.sin(np.pi * np.abs(2 * across - 1) ** 0.6)
    top = np.stack([across, -arch * dice.uniform(-0.005, 0.04)], 1)
    bottom = np.stack([across[::-1], 1 + arch * dice.uniform(-0.02, 0.04)], 1)
    return project(np.concatenate([top, bottom]), homography(frame_of((1, 1)), quad))
