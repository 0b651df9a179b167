"""What is printed on a thing, apart from the paper that it is printed on."""

from dataclasses import dataclass

import cv2
import numpy as np
from drawing.grids import answer_grid
from drawing.material import Material
from drawing.paint import (
    Dice,
    Picture,
    Size,
    disc,
    fill,
    multiply,
    plain,
    random_crop,
    size_of,
    stencil,
    stroke,
)
from drawing.sheets import add_table, add_writing, flyer, identity_card
from light.cards import dye, game_card, identity_document, security_print

WHITE = (255.0,) * 3
STROKE = np.ones((5, 5), np.uint8)  # the app's closing, at the scale of these faces
UNDER_PRINT, UNDER_TINT = 24, 6  # levels under white that are not bare. A real page's dense text blurs into a pale grey


@dataclass(frozen=True)
class Face:
    picture: Picture  # on white stock
    bare: Picture
    is_printed: bool  # all over: a card, a cover or a photograph
    has_round_corners: bool = False


def without_strokes(picture: Picture) -> Picture:
    return cv2.morphologyEx(picture, cv2.MORPH_CLOSE, STROKE)


def _white_within(picture: Picture, levels: int) -> Picture:
    return cv2.inRange(without_strokes(picture), (255 - levels,) * 3, WHITE)


class Faces:
    def __init__(self, material: Material) -> None:
        self._material = material
        self._white: list[Picture] = []
        self._covers: list[Picture] = []
        for page in material.large_pages:
            ground = cv2.medianBlur(without_strokes(page), 31)
            dark, light = np.percentile(ground[::8, ::8].reshape(-1, 3), (4, 75), axis=0)
            if light.min() >= 250:
                self._white.append(page)
            elif (dark > 0.8 * light).all() and light[0] >= light[2] - 8 and light[1] >= light[2] - 8:  # aged or grey
                self._white.append(cv2.divide(page, ground, scale=255))
            else:
                self._covers.append(page)

    def any(self, dice: Dice) -> Face:
        return dice.choices((self._paper, self._card, self._cover), (65, 21, 14))[0](dice)

    def photograph(self, dice: Dice, size: Size) -> Picture:
        picture = random_crop(dice, dice.choice(self._material.snapshots), size, 0.5)
        if dice.chance(0.25):
            picture = cv2.cvtColor(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), cv2.COLOR_GRAY2RGB)
        strength = dice.choice((1, 1, dice.uniform(0.4, 1)))
        return cv2.convertScaleAbs(picture, alpha=0.96 * strength, beta=240 * (1 - strength))

    def _paper(self, dice: Dice) -> Face:
        page = dice.choice(self._white) if dice.chance(0.62) else _written(dice)
        if dice.chance(0.15):  # a close-up, with heavy type
            page = random_crop(dice, page, size_of(page), 0.3)
        if dice.chance(0.3):
            page = cv2.LUT(page, (255 * np.linspace(0, 1, 256) ** dice.uniform(1.2, 2.2)).astype(np.uint8))
        page = page if max(page.shape) > 400 else cv2.resize(page, (340, 448))
        tints, pictured = plain(size_of(page), WHITE), stencil(size_of(page))
        for _ in range(dice.choices((0, 1, 2, 4), (38, 30, 18, 14))[0]):
            if dice.chance(0.75):
                tints = multiply(tints, _tint(dice, size_of(page)))
                continue
            width, height = (int(side * dice.uniform(0.15, 0.85)) for side in size_of(page))
            left, top = dice.randint(0, page.shape[1] - width), dice.randint(0, len(page) - height)
            place, page = np.s_[top : top + height, left : left + width], page.copy()
            page[place], pictured[place] = self.photograph(dice, (width, height)), 255
        bare = _white_within(page, UNDER_PRINT) & _white_within(tints, UNDER_TINT) & ~pictured
        return Face(multiply(page, tints), bare, False)

    def _card(self, dice: Dice) -> Face:
        kind = dice.choices((identity_card, game_card, security_print, identity_document), (1, 1.5, 3.5, 5))[0]
        card = cv2.resize(kind(dice, self._material), (420, 270))
        return Face(card, _white_within(card, UNDER_TINT), True, dice.chance(0.75))

    def _cover(self, dice: Dice) -> Face:
        kind = dice.random()
        if kind < 0.5:
            exposure = dice.choice((1, dice.uniform(1, 1.8)))  # up to a burnt-out sky
            print_ = cv2.convertScaleAbs(self.photograph(dice, (400, 300)), alpha=exposure)
            return Face(print_, stencil(size_of(print_)), True)
        if kind < 0.65:
            cover = dice.choice(self._covers)
        elif kind < 0.77:  # light lettering on a dark ground
            inverse = ~dice.choice(self._white)
            cover = cv2.add(inverse, plain(size_of(inverse), dice.grey(15, 110, dice.choice((5, 50)))))
        else:
            cover = cv2.resize(flyer(dice, self._material), (320, 420))
        bare = _white_within(cover, UNDER_TINT)
        return Face(cover, bare, bool(bare.mean() < 60))


def _written(dice: Dice) -> Picture:
    """Notes, boards and old books: from a few pale words to heavy black type from edge to edge."""
    width, height = dice.choice(((320, 448), (320, 448), (448, 320), (200, 448)))
    page = plain((width, height), WHITE)
    if dice.chance(0.3):
        pitch, rule = dice.randint(8, 22), dice.grey(160, 235, 25)
        page[pitch::pitch] = page[:, pitch :: dice.choice((pitch, width))] = rule
    if dice.chance(0.25):
        ink, pitch, margin = stencil((width, height)), dice.randint(10, 30), dice.randint(5, 50)
        for _ in range(dice.randint(1, 3)):
            add_writing(dice, ink, (margin, margin, width - margin, height - margin), (dice.uniform(170, 240),), pitch)
        return cv2.cvtColor(~cv2.dilate(ink, np.ones((2, 2))), cv2.COLOR_GRAY2RGB)
    if dice.chance(0.1):
        return cv2.cvtColor(~answer_grid(dice)[: dice.randint(150, 420), : dice.randint(150, 420)], cv2.COLOR_GRAY2RGB)
    for _ in range(dice.choice((0, 1, 1, 2, 3, 5))):
        left, top = dice.randint(4, width // 2), dice.randint(4, height * 2 // 3)
        box = (left, top, dice.randint(left + 60, width), dice.randint(top + 40, height))
        pen = dice.choice((dice.grey(10, 90), dice.grey(10, 200, 60)))
        if dice.chance(0.15):
            add_table(dice, page, box)
        add_writing(dice, page, box, pen, int(dice.spread(9, 110)))
    return page


def _tint(dice: Dice, size: Size) -> Picture:
    """A box, a band, a column, a table's rows, a logo, a stamp or a broad pen's stroke."""
    (width, height), kind = size, dice.random()
    layer, colour = plain(size, WHITE), dye(dice, 0.05, 0.6) if dice.chance(0.7) else dice.grey(15, 130, 45)
    inset = dice.choice((0, dice.uniform(0.03, 0.14), dice.uniform(0.03, 0.14)))
    start, end = (inset, 1 - inset) if dice.chance(0.55) else sorted((dice.random(), dice.random()))
    left, right, top = int(start * width), int(end * width), dice.choice((0, *dice.choices(range(height), k=4)))
    if kind < 0.4:
        if inset == 0 and max(colour) - min(colour) < 12 and min(colour) > 150:  # or it would be a fold
            colour = dice.colour(60, 240)
        bottom = min(height, top + int(height * dice.spread(0.025, 0.6)))
        layer[top:bottom, left:right] = colour
        if min(colour) < 170 and right - left > 30 and dice.chance(0.6):
            add_writing(dice, layer, (left, top, right, bottom), WHITE, dice.randint(10, 36))
    elif kind < 0.6:
        pitch = dice.randint(8, 45)
        for row in range(dice.randint(2, 9)):
            layer[top + 2 * row * pitch :][:pitch, left:right] = dye(Dice(top), 0.07, 0.4)
        if right - left > 60 and dice.chance(0.7):
            box = (left, top, right, min(height, top + (2 * row + 1) * pitch))
            layer[top : box[3], left : right : dice.randint(25, 90)] = dice.grey(30, 150)
            add_writing(dice, layer, box, dice.grey(10, 70), dice.randint(8, 14))
    elif kind < 0.72:
        pen = dice.choice(((255, 250, 120), (255, 170, 200), (170, 245, 160), (160, 220, 255), dye(dice, 0.1, 0.5)))
        for y in dice.choices(range(height), k=dice.randint(1, 4)):
            stroke(layer, [(left, y), (right, y + dice.gauss(0, 3))], pen, dice.uniform(6, 14))
    elif kind < 0.82:
        path = dice.point(size) + np.cumsum(dice.arrays.normal(0, 35, (dice.randint(3, 8), 2)), 0)
        stroke(
            layer, path, tuple(255 - dice.spread(20, 200) * dice.arrays.permutation((0.1, 0.7, 1))), dice.spread(3, 12)
        )
    else:
        centre, radius = dice.point(size), dice.spread(8, 70)
        disc(layer, centre, radius, colour)
        disc(layer, centre, radius * dice.choice((0, 0.5, 0.85)), WHITE)
        if dice.chance(0.4):
            fill(layer, centre + dice.arrays.normal(0, radius, (4, 2)), dice.colour())
    return layer
