"""How several things lie together, and how a camera or a scanner sees them."""

import cv2
import numpy as np
from drawing.paint import Dice, Points, Size, frame_of, turned

TRIES = 25


def in_rows(dice: Dice, sizes: list[Points], aspect: float, may_touch: bool = True) -> list[Points]:
    """Rows that fill about `aspect`: touching, a hair apart, or well apart."""
    unit = float(np.median([size.min() for size in sizes]))
    gap = unit * dice.choices((0, dice.uniform(0.01, 0.07), dice.uniform(0.07, 0.45)), (18 * may_touch, 37, 45))[0]
    askew = min(gap / unit * dice.uniform(0, 0.5), 0.1) + dice.choice((0, 0, 0.012))
    room = np.sqrt(sum(np.prod(size + gap) for size in sizes) * aspect) * dice.uniform(0.95, 1.25)
    quads, left, top, bottom, ragged = [], 0.0, 0.0, 0.0, dice.choice((0, 0.3, 1))
    for size in sizes:
        if left and left + size[0] > room:
            left, top = dice.uniform(0, 0.4) * unit * ragged, bottom + gap
        drop = dice.uniform(0, 0.25) * unit * ragged
        quads.append(turned(_centred(size), dice.gauss(0, askew)) + size / 2 + (left, top + drop))
        left, bottom = left + size[0] + gap * dice.uniform(0.7, 1.3), max(bottom, top + drop + size[1])
    return quads


def in_a_block(dice: Dice, size: Points, count: int, aspect: float) -> list[Points]:
    """Things of one size, pushed together in rank and file."""
    columns = max(1, round(np.sqrt(count * aspect * size[1] / size[0] * dice.spread(0.6, 1.6))))
    step = size + size.min() * dice.choice((0, 0, dice.uniform(0, 0.08)))
    return [_centred(size) + step * divmod(index, columns)[::-1] for index in range(count)]


def scattered(dice: Dice, sizes: list[Points], aspect: float) -> list[Points]:
    """Dropped at any angle, perhaps partly on each other. What finds no room is left off the end."""
    area = sum(np.prod(size) for size in sizes) * dice.uniform(1, 2)
    room, askew = np.sqrt(area * np.array([aspect, 1 / aspect])), dice.choice((0.08, 0.3, 1.5))
    overlap = dice.choice((0, 0, 0.1, 0.22))
    quads: list[Points] = []
    for size in sizes:
        for attempt in range(TRIES):
            place = (dice.arrays.random(2) - 0.5) * room * (0.7 + attempt / TRIES)
            quad = turned(_centred(size), dice.gauss(0, askew)) + place
            if all(_shared(quad, other) <= overlap for other in quads):
                quads.append(quad)
                break
        else:
            break
    return quads


def framed(dice: Dice, quads: list[Points], frame: Size, tilted: bool) -> list[Points]:
    """The same quads in a picture's pixels."""
    points = np.concatenate(quads)
    points = (points - (points.min(0) + points.max(0)) / 2) / np.ptp(points, axis=0).max()
    if tilted:
        tilt = np.clip(dice.arrays.normal(0, dice.choice((0.05, 0.15, 0.35)), 2), -0.7, 0.7)
        points = turned(points, dice.gauss(0, dice.choice((0.02, 0.06, 0.25))))
        points = points * np.cos(tilt) / (1 + points @ np.sin(tilt) / dice.uniform(1.1, 2.2))[:, None]
    least = 0.3 if len(quads) == 1 else 0.5 if len(quads) < 12 else 0.8
    share = dice.choices(
        (dice.uniform(least, 0.9), dice.uniform(0.88, 1), dice.uniform(1, 1.12)), (42 if tilted else 90, 48, 10)
    )[0]
    points = (points - points.min(0)) * (frame / np.ptp(points, axis=0)).min() * share
    # On a scanner, things are pushed into a corner of the glass.
    place = dice.arrays.beta(2.5, 2.5, 2) if tilted or dice.chance(0.5) else np.full(2, dice.choice((0, 0, 0.02)))
    return np.split(points + (frame - np.ptp(points, axis=0)) * place, len(quads))


def _centred(size: Points) -> Points:
    return (frame_of((1, 1)) - 0.5) * size


def _shared(first: Points, second: Points) -> float:
    """As a share of the smaller."""
    one, other = first.astype(np.float32), second.astype(np.float32)
    return cv2.intersectConvexConvex(one, other)[0] / min(cv2.contourArea(one), cv2.contourArea(other))
