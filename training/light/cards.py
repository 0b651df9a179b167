"""Cards, passports, cheques and tickets, whose ground is printed."""

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import (
    Colour,
    Dice,
    Picture,
    Size,
    blend,
    disc,
    mottle,
    multiply,
    plain,
    random_crop,
    size_of,
    stroke,
)
from drawing.sheets import add_band, add_photo, add_writing


def dye(dice: Dice, least: float, most: float) -> Colour:
    hue = np.ones(3) if dice.chance(0.3) else dice.arrays.random(3)
    return tuple(255 * (1 - dice.spread(least, most) * hue / hue.max()))


def identity_document(dice: Dice, material: Material) -> Picture:
    """The front or the back of a licence, or a passport's page: nearly white, with small print."""
    width, height = size = (420, 270)
    card = _ground(dice, material, size, dice.randint(2, 5), dice.choice((0.1, 0.15, 0.25)))
    for _ in range(dice.randint(1, 4)):  # emblems and rosettes
        emblem = plain(size, (255,) * 3)
        disc(emblem, dice.point(size), dice.uniform(20, 90), dye(dice, 0.04, 0.3))
        card = multiply(card, mottle(dice, cv2.blur(emblem, (dice.choice((1, 9, 41)),) * 2), 0.03, 40))
    ink, left, foot = dice.grey(10, 80, 20), 15, height - dice.choice((10, 10, 60))
    if dice.chance(0.8):
        across = dice.randint(95, 145)
        left, top, down = across + 25, dice.randint(30, foot - 175), min(170, int(across * 1.3))
        place = card[top : top + down, 14 : 14 + across]
        place[:] = _portrait(dice, place)
        if dice.chance(0.4):
            ghost = card[130:190, 340:386]
            ghost[:] = cv2.addWeighted(ghost, 0.6, cv2.resize(place, size_of(ghost)), 0.4, 0)
    else:
        bars = card[dice.randint(150, 200) :][:50, 20 : dice.randint(250, 400)]
        bars[cv2.resize(dice.arrays.random((dice.choice((1, 14)), 150)), size_of(bars), interpolation=0) < 0.5] = ink
        card[15 : dice.choice((15, 75))] = dice.grey(10, 50)
    add_writing(dice, card, (dice.randint(10, 120), 0, width - 20, 40), dice.colour(0, 160), dice.randint(18, 32))
    for column in (left, dice.randint(260, 320)):
        add_writing(dice, card, (column, 40, min(width, column + 160), foot), ink, dice.randint(11, 22))
    for _ in range(2):  # the lines for machines
        add_writing(dice, card, (12, foot - 4, width - 12, height), ink, 24)
    if dice.chance(0.5):
        signature = (left + 30, foot - 25) + np.cumsum(dice.arrays.normal((7, 0), 9, (14, 2)), 0)
        stroke(card, signature, ink, 2)
    return card


def game_card(dice: Dice, material: Material) -> Picture:
    """A border, a patterned frame, a picture and a box of text, all of which may be pale."""
    size = (260, 380)
    pattern = random_crop(dice, dice.choice(material.textures), size)
    card = cv2.addWeighted(pattern, 0.3, plain(size, dice.grey(60, 240, dice.choice((20, 70)))), 0.7, 0)
    add_photo(dice, material, card, (20, 35, 240, 205))
    card[230:355, 20:240] = dice.grey(170, 240, 25)
    add_writing(dice, card, (25, 235, 235, 350), dice.grey(0, 60), dice.randint(14, 28))
    fading = dice.choice((0, dice.uniform(0.2, 0.6)))
    card = cv2.convertScaleAbs(card, alpha=1 - fading, beta=240 * fading)
    return cv2.copyMakeBorder(card, *(12,) * 4, cv2.BORDER_CONSTANT, value=dice.choice(((20,) * 3, (240,) * 3)))


def _portrait(dice: Dice, ground: Picture) -> Picture:
    width, height = size = size_of(ground)
    picture = ground.copy() if dice.chance(0.5) else plain(size, dice.grey(150, 245, 25))
    skin = tuple(dice.uniform(90, 235) * np.array([1, 0.78, 0.66]))
    for (x, y), axes, colour in (
        ((0.5, 1.05), (1.15, 0.55), dice.grey(15, 200, 30)),
        ((0.5, dice.uniform(0.33, 0.48)), (0.7, dice.uniform(0.55, 0.85)), dice.grey(15, 120, 15)),
        ((0.5, 0.5), (0.55, 0.6), skin),
        ((0.38, 0.44), (0.13, 0.05), (50,) * 3),
        ((0.62, 0.44), (0.13, 0.05), (50,) * 3),
        ((0.5, 0.66), (0.2, 0.04), (120, 70, 70)),
    ):
        cv2.ellipse(picture, ((x * width, y * height), (axes[0] * width, axes[1] * height), 0), colour, cv2.FILLED)
    picture = mottle(dice, cv2.blur(picture, (5, 5)), 0.25, 8)
    return cv2.transform(picture, np.full((3, 3), 1 / 3)) if dice.chance(0.4) else picture


def _ground(dice: Dice, material: Material, size: Size, hues: int, most: float) -> Picture:
    stops = np.array([[dye(dice, most / 3.5, most) for _ in range(hues)]], np.uint8)
    card = cv2.resize(stops, size)
    if dice.chance(0.6):  # guilloche
        y, x = np.ogrid[: size[1], : size[0]]
        waves = np.sin(y / dice.spread(0.5, 3) + dice.uniform(1, 6) * np.sin(x / dice.spread(5, 40))) > 0.5
        card = blend(card, multiply(card, plain(size, dye(dice, 0.04, 0.25))), waves.astype(np.uint8) * 255)
    if dice.chance(0.35):
        share = dice.uniform(0.05, 0.3)
        card = cv2.addWeighted(card, 1 - share, random_crop(dice, dice.choice(material.views), size), share, 15)
    if dice.chance(0.15):
        card = mottle(dice, card, 0.12, dice.randint(10, 60))
    return card


def security_print(dice: Dice, material: Material) -> Picture:
    """A cheque, a ticket or a loyalty card: a tinted ground, and marks both darker and lighter."""
    width, height = size = (420, dice.choice((265, 265, 295, dice.randint(170, 300))))
    hues = dice.choice((1, 2, 2, 3, 4))
    card = _ground(dice, material, size, hues, dice.choice((0.2, 0.3, 0.45, 0.85)))
    if hues == 1 or dice.chance(0.3):
        _add_white_marks(dice, card)
    if dice.chance(0.25):
        add_band(dice, card)
    elif dice.chance(0.25):
        edge, panel = dice.randint(80, 340), dice.choice((dice.grey(20, 90), dice.colour()))
        if dice.chance(0.6):
            card[:] = dice.grey(240, 255, 4)
        card[:, edge:] = panel
    if dice.chance(0.45):
        left = dice.choice((16, 290))
        add_photo(dice, material, card, (left, height // 4, left + 110, height * 5 // 6))
    for _ in range(dice.randint(1, 3)):
        left, top = dice.randint(10, 220), dice.randint(5, height // 2)
        ink = dice.grey(10, 70, 20) if card[top + 20, left + 60].mean() > 120 else dice.grey(225, 255)
        box = (left, top, dice.randint(left + 120, width), dice.randint(top + 60, height))
        add_writing(dice, card, box, ink, dice.randint(14, 36))
    return card


def _add_white_marks(dice: Dice, card: Picture) -> None:
    size, kind, white = size_of(card), dice.random(), dice.grey(248, 255, 2)
    radius = dice.spread(6, 30)
    for _ in range(dice.randint(1, 12 if kind < 0.4 else 3)):
        corner = dice.point(size) * 0.85 + 10
        if kind < 0.4:
            disc(card, corner, radius, white)
        elif kind < 0.7:
            cv2.rectangle(
                card, corner.astype(int), (corner + (dice.uniform(40, 200), radius + 8)).astype(int), white, -1
            )
        else:
            cv2.putText(card, "".join(dice.choices("ABKMOSUaeg&", k=5)), corner.astype(int), 0, radius / 11, white, 5)
