"""Sheets whose pictures and tints are known."""

from dataclasses import dataclass, replace

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import Dice, Picture, blend, mottle, multiply, plain, random_crop, size_of, stencil, stroke
from drawing.sheets import any_sheet, printed_page

STROKE = np.ones((5, 5), np.uint8)
BARE, TONED = 10, 36  # levels under the paper. Between them lie a real page's own stains and its dense text
LEAST_PAPER = 0.2  # the share of a sheet that its lightest colour must cover to be its paper


@dataclass(frozen=True)
class Sheet:
    picture: Picture
    tone: Picture
    unjudged: Picture


def random_sheet(dice: Dice, material: Material) -> Sheet:
    large = replace(material, pages=material.large_pages)
    picture = any_sheet(dice, large) if dice.chance(0.6) else printed_page(dice, large)
    depth = _depth_under_paper(picture)
    tone = cv2.compare(depth, TONED, cv2.CMP_GT)
    sheet = Sheet(picture, tone, cv2.compare(depth, BARE, cv2.CMP_GT))
    for _ in range(dice.choices((0, 1, 2, 4), (35, 35, 18, 12))[0]):
        sheet = _tinted(dice, sheet) if dice.chance(0.7) else _illustrated(dice, material, sheet)
    if dice.chance(0.15):  # yellowed with age, most at the edges
        aged = mottle(dice, plain(size_of(picture), (255, dice.uniform(225, 248), dice.uniform(170, 220))), 0.12, 9)
        sheet = replace(sheet, picture=multiply(sheet.picture, aged))
    return replace(sheet, unjudged=sheet.unjudged & ~sheet.tone)


def _depth_under_paper(picture: Picture) -> Picture:
    blank = cv2.morphologyEx(picture, cv2.MORPH_CLOSE, STROKE)
    sample = blank[::6, ::6].reshape(-1, 3)
    paper = sample[np.argsort(sample.sum(1))[int(0.9 * len(sample))]].astype(float)
    is_paper = paper.max() > 170 and paper.min() > 0.55 * paper.max()
    if not is_paper or np.mean(np.abs(sample - paper).max(1) < 16) < LEAST_PAPER:
        paper = np.full(3, 255.0)
    red, green, blue = cv2.split(cv2.subtract(plain(size_of(blank), tuple(paper)), blank))
    return cv2.max(cv2.max(red, green), blue)


def _tinted(dice: Dice, sheet: Sheet) -> Sheet:
    """A box, a band, alternate rows of a table, or a highlighter's stroke, under the print."""
    width, height = size = size_of(sheet.picture)
    where, kind = stencil(size), dice.random()
    inset = dice.choice((0, dice.uniform(0.04, 0.14), dice.uniform(0.04, 0.14)))
    left, right = (inset, 1 - inset) if dice.chance(0.55) else sorted((dice.random(), dice.random()))
    left, right, top = int(left * width), int(right * width), dice.choice((0, *dice.choices(range(height), k=4)))
    if kind < 0.65:
        where[top : top + int(height * dice.spread(0.025, 0.5)), left:right] = 255
    elif kind < 0.85:
        pitch = dice.randint(7, 22)
        for row in range(dice.randint(2, 9)):
            where[top + 2 * row * pitch :][:pitch, left:right] = 255
    else:
        stroke(where, [(left, top), (right, top + dice.gauss(0, 2))], (255,), dice.uniform(6, 12))
    hue = np.ones(3) if dice.chance(0.35) else dice.arrays.random(3)
    colour = 255 * (1 - dice.spread(0.04, 0.75) * hue / hue.max())
    picture = blend(sheet.picture, multiply(sheet.picture, plain(size, tuple(colour))), where)
    return replace(sheet, picture=picture, tone=sheet.tone | where)


def _illustrated(dice: Dice, material: Material, sheet: Sheet) -> Sheet:
    """A picture, pale or grey at times, whose sky is part of it."""
    width, height = size = size_of(sheet.picture)
    box = tuple(int(side * dice.uniform(0.15, 0.88)) for side in size)
    left, top = dice.randint(0, width - box[0]), dice.randint(0, height - box[1])
    art = random_crop(dice, dice.choice(material.views), (box[0], box[1]), 0.6)
    if dice.chance(0.35):
        art = cv2.cvtColor(cv2.cvtColor(art, cv2.COLOR_RGB2GRAY), cv2.COLOR_GRAY2RGB)
    strength, place = dice.choice((1, 1, dice.uniform(0.3, 1))), np.s_[top : top + box[1], left : left + box[0]]
    picture, tone = sheet.picture.copy(), sheet.tone.copy()
    picture[place], tone[place] = cv2.convertScaleAbs(art, alpha=0.96 * strength, beta=245 * (1 - strength)), 255
    return replace(sheet, picture=picture, tone=tone)
