"""Fields of light, and whatever else cleaning should take off paper: folds, crumples, age and stains."""

import cv2
import numpy as np
from drawing.paint import Dice, Floats, Picture, fill, heading, stencil, stroke

SIDE = 224
SIZE = (SIDE, SIDE)
ACROSS = np.linspace(0, 1, SIDE, dtype=np.float32)
WARM = np.array([1, 0.84, 0.62], np.float32)  # a filament lamp, and also yellowed paper


def _noise(dice: Dice, cells: int) -> Floats:
    coarse = dice.arrays.standard_normal((cells, dice.randint(2, cells + 1)), np.float32)
    return cv2.resize(coarse, SIZE, interpolation=cv2.INTER_CUBIC)


def room_light(dice: Dice) -> Floats:
    """Falls on the desk and the sheet alike. Its brightest is about 1."""
    level = dice.uniform(0.02, 0.2) * _noise(dice, dice.randint(2, 4))
    if dice.chance(0.35):  # a lamp, a flash or the lens
        x, y = dice.arrays.uniform(0.1, 0.9, 2).astype(np.float32)
        level -= dice.spread(0.2, 2) * ((ACROSS - x) ** 2 + (ACROSS[:, None] - y) ** 2)
    light = np.exp(level - level.max())[..., None] * np.ones(3, np.float32)
    if dice.chance(0.25):  # a window and a lamp
        light *= WARM ** (dice.uniform(0.05, 0.35) * _noise(dice, 2))[..., None]
    for _ in range(dice.choices((0, 1, 2, 3), (30, 45, 18, 7))[0]):
        passed = dice.uniform(0.2, 0.9) ** (
            1 + np.array([1, 0, -1]) * dice.gauss(0, 0.16) + dice.arrays.normal(0, 0.02, 3)
        )
        light *= 1 - _penumbra(dice, _occluder(dice))[..., None] * (1 - passed).astype(np.float32)
    return np.maximum(light, 0.12 * light.max((0, 1)))


def _occluder(dice: Dice) -> Picture:
    """A phone, a head, a hand, leaves or the edge of something, reaching in from outside."""
    shape, tip, kind = stencil(SIZE), dice.point(SIZE), dice.random()
    outward = dice.choice((dice.uniform(0, 7), dice.uniform(0, 7), dice.randrange(4) * np.pi / 2 + dice.gauss(0, 0.08)))
    along, across = heading(outward), heading(outward + np.pi / 2)
    if kind < 0.27:
        half = across * dice.spread(15, 250)
        fill(shape, [tip - half, tip + half, tip + half + along * 400, tip - half + along * 400], (255,))
        if dice.chance(0.5):
            stroke(shape, [tip + half + along * 30, tip + 2 * half + along * 300], (255,), dice.uniform(20, 60))
    elif kind < 0.43:
        axes = (dice.uniform(150, 330), dice.spread(30, 220))
        cv2.ellipse(shape, (tuple(tip + along * axes[0] / 2), axes, np.degrees(outward)), 255, -1)
    elif kind < 0.6:
        palm, finger = tip + along * dice.uniform(40, 90), dice.uniform(7, 20)
        stroke(shape, [palm, palm + along * 300], (255,), 3.5 * finger)
        for place in range(-2, dice.randint(0, 3)):
            reach = heading(outward + place * dice.uniform(0.1, 0.45)) * finger * dice.uniform(5, 9)
            stroke(shape, [palm - across * place * finger, palm - across * place * finger - reach], (255,), finger)
    elif kind < 0.8:
        for _ in range(dice.randint(1, 5)):
            stroke(shape, [tip + dice.arrays.normal(0, 28, 2), tip + along * 330], (255,), dice.spread(7, 100))
    elif kind < 0.88:
        shape = cv2.compare(_noise(dice, dice.randint(4, 12)) + 2 * _noise(dice, 2), dice.uniform(0, 1), cv2.CMP_GT)
    else:
        fill(shape, [*(tip + dice.arrays.normal(0, 60, (dice.randint(2, 5), 2))), tip + along * 500], (255,))
    return ~shape if dice.chance(0.1) else shape


def _penumbra(dice: Dice, shape: Picture) -> Floats:
    """Soft in one place and hard in another, and doubled under two lamps."""

    def blurred(width: int) -> Floats:
        return cv2.blur(cv2.blur(shape, (width, width)).astype(np.float32) / 255, (width // 2 + 1,) * 2)

    width = dice.choice((1, 2, 3, 5, 7, 11, 15, 21, 41))
    shadow = blurred(width)
    if dice.chance(0.4):
        shadow += (blurred(2 * width + 5) - shadow) * dice.choice((ACROSS, ACROSS[:, None]))
    if dice.chance(0.2):
        shift = np.array([[1, 0, dice.gauss(0, 12)], [0, 1, dice.gauss(0, 12)]], np.float32)
        shadow = (shadow + cv2.warpAffine(shadow, shift, SIZE, borderMode=cv2.BORDER_REPLICATE)) / 2
    return shadow


def paper_stock(dice: Dice) -> Floats:
    """How a sheet looks with nothing printed on it, in even light."""
    level = np.zeros(SIZE, np.float32)
    for _ in range(dice.choices((0, 1, 2, 3), (62, 15, 15, 8))[0]):
        level += _fold(dice)
    if dice.chance(0.2):
        level += _crumples(dice)
    if dice.chance(0.18):  # a book's gutter
        away = np.abs(ACROSS - dice.choice((0.08, 0.92, 0.5, 0, 1)))
        level -= dice.uniform(0.2, 1) * np.exp(-away / dice.spread(0.01, 0.15))
    if dice.chance(0.12):  # lamps mirrored in a board
        level += dice.uniform(0.1, 0.35) * cv2.GaussianBlur(np.maximum(0, _noise(dice, 7) - 0.8), (0, 0), 2)
    stock = np.exp(level - np.percentile(level[::8, ::8], 90))[..., None] * np.ones(3, np.float32)
    kind = dice.random()
    if kind < 0.25:
        rim = np.maximum(np.abs(ACROSS - 0.5), np.abs(ACROSS - 0.5)[:, None]) * 2
        age = dice.uniform(0.2, 1.1) + dice.uniform(0, 0.8) * rim**6 + dice.uniform(0, 0.12) * _noise(dice, 9)
        for _ in range(dice.choice((0, 1, 2))):  # foxing, and the tidemarks of damp
            patches = (_noise(dice, int(dice.spread(4, 40))) + 0.3 * _noise(dice, 50) - dice.uniform(0.8, 2)).clip(0, 1)
            age += dice.uniform(0.2, 0.9) * patches ** dice.uniform(0.5, 1)
        stock *= np.exp(age[..., None] * np.log(WARM * dice.uniform(0.82, 0.97)))
    elif kind < 0.33:
        stock *= dice.arrays.uniform(0.72, 1, 3).astype(np.float32)
    return stock


def _fold(dice: Dice) -> Floats:
    """A step in the logarithm of the light, which fades away from the crease."""
    along, across = (ACROSS, ACROSS[:, None])[:: dice.choice((1, -1))]
    beyond = across - dice.uniform(0.2, 0.8) + dice.gauss(0, dice.choice((0.01, 0.03, 0.4))) * (along - 0.5)
    fading = np.exp(-np.abs(beyond) / dice.spread(0.03, 0.8)) * (1 + dice.uniform(-1, 1) * (along - 0.5))
    return np.where(beyond > 0, dice.gauss(0, 0.14), dice.gauss(0, 0.07)).astype(np.float32) * fading


def _crumples(dice: Dice) -> Floats:
    """The slope of a surface of ridges."""
    height = sum(np.abs(_noise(dice, cells)) / cells for cells in (4, dice.randint(6, 10), dice.randint(11, 22)))
    slope = cv2.Sobel(height, cv2.CV_32F, *dice.choice(((0, 1), (1, 0))))
    return slope * np.float32(dice.uniform(0.02, 0.11) / slope.std())


def lamp(dice: Dice) -> Floats:
    """The colour that the camera's white balance leaves, with its strongest channel at 1."""
    warmth = dice.choices((dice.gauss(0, 0.15), dice.uniform(-1.3, 1.3), dice.uniform(1.2, 3)), (55, 36, 9))[0]
    colour = WARM**warmth * np.exp(dice.arrays.normal(0, dice.choice((0.01, 0.03, 0.08)), 3))
    return (colour / colour.max()).astype(np.float32)
