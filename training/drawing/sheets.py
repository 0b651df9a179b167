"""What is printed on a page: real pages, and drawn kinds that the material lacks."""

import string

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import Colour, Dice, Picture, disc, mottle, multiply, plain, random_crop, size_of, stroke

Box = tuple[int, int, int, int]


def any_sheet(dice: Dice, material: Material, cards: bool = True) -> Picture:
    kinds = (printed_page, _overprinted_page, _notebook_page, identity_card, flyer, _bordered_page)
    sheet = dice.choices(kinds, (42, 16, 13, 15 * cards, 10, 4))[0](dice, material)
    if dice.chance(0.2):
        sheet = multiply(sheet, plain(size_of(sheet), dice.colour(150, 255)))
    return sheet


def printed_page(dice: Dice, material: Material) -> Picture:
    return dice.choice(material.pages).copy()


def scanned_page(dice: Dice, material: Material) -> Picture:
    """A page for a flat scan. Most carry a table, frame or photo that could pass for a page."""
    return dice.choices((printed_page, _overprinted_page, _notebook_page), (4, 6, 1))[0](dice, material)


def book_pages(dice: Dice, material: Material) -> tuple[Picture, Picture]:
    """A left and a right page, each darkening towards the gutter."""
    kind = dice.choice((printed_page, printed_page, _overprinted_page, _notebook_page, flyer))
    size = (dice.randint(140, 175), 224)
    shade = 1 - dice.uniform(0.1, 0.6) * np.exp(-np.arange(size[0]) / dice.uniform(2, 16))
    gutter = cv2.cvtColor(np.tile((255 * shade).astype(np.uint8), (size[1], 1)), cv2.COLOR_GRAY2RGB)
    left, right = (cv2.resize(kind(dice, material), size) for _ in range(2))
    return multiply(left, cv2.flip(gutter, 1)), multiply(right, gutter)


def creased(dice: Dice, sheet: Picture) -> Picture:
    """Folds, each panel catching the light differently, and crumples."""
    width, height = size_of(sheet)
    panels = dice.arrays.integers(dice.randint(190, 245), 256, (dice.randint(1, 4), dice.randint(1, 2)), np.uint8)
    light = cv2.resize(panels, (width, height), interpolation=cv2.INTER_NEAREST)
    folded = multiply(sheet, cv2.cvtColor(light, cv2.COLOR_GRAY2RGB))
    return mottle(dice, folded, dice.uniform(0, 0.25), dice.randint(3, 16))


def _overprinted_page(dice: Dice, material: Material) -> Picture:
    sheet = printed_page(dice, material) if dice.chance(0.6) else _notebook_page(dice, material)
    width, height = size_of(sheet)
    for _ in range(dice.randint(1, 3)):
        left, right = (int(width * dice.uniform(0.03, 0.2)) for _ in range(2))
        top = int(height * dice.uniform(0.03, 0.5) * dice.choice((0.2, 1)))
        box = (left, top, width - right, int(dice.uniform(top + height * 0.15, height * 0.97)))
        feature = dice.random()
        if feature < 0.4:
            add_table(dice, sheet, box)
        elif feature < 0.55:
            cv2.rectangle(sheet, box[:2], box[2:], dice.grey(0, 90), dice.randint(1, 3))
        elif feature < 0.75:
            add_photo(dice, material, sheet, box)
        elif feature < 0.87:
            add_band(dice, sheet)
        else:
            add_writing(dice, sheet, box, dice.grey(0, 90), dice.randint(6, 14))
    return sheet


def _notebook_page(dice: Dice, _: Material) -> Picture:
    width, height = dice.randint(170, 288), 288
    sheet = plain((width, height), dice.grey(230, 255))
    pitch, rule = dice.randint(7, 14), dice.grey(150, 225, 25)
    if dice.chance(0.5):
        sheet[dice.randint(5, 35) :: pitch] = rule
        sheet[:, dice.randint(5, 35) :: dice.choice((pitch, width))] = rule
    if dice.chance(0.3):
        hole, radius = dice.grey(0, 140), dice.randint(2, 4)
        for y in range(15, height, dice.choice((10, 14, 85, 125))):
            disc(sheet, np.array([8.0, y]), radius, hole)
    if dice.chance(0.88):
        box = (dice.randint(5, 40), dice.randint(5, 60), width - 10, dice.randint(100, height))
        add_writing(dice, sheet, box, dice.grey(20, 150, 40), dice.choice((pitch, pitch, dice.randint(14, 50))))
    return sheet


def identity_card(dice: Dice, material: Material) -> Picture:
    """An identity card, ticket or banknote."""
    width, height = 240, dice.choice((151, 151, 151, dice.randint(85, 170)))
    ground = plain((width, height), dice.colour(170, 255) if dice.chance(0.7) else dice.colour())
    share = dice.uniform(0, 0.45)
    pattern = random_crop(dice, dice.choice(material.views), (width, height))
    card = cv2.addWeighted(ground, 1 - share, pattern, share, 0)
    ink = (20, 20, 20) if card.mean() > 110 else (235, 235, 235)
    if dice.chance(0.5):
        add_band(dice, card)
    add_writing(dice, card, (dice.randint(8, 90), 15, width - 10, height - 8), ink, dice.randint(10, 26))
    if dice.chance(0.6):
        left = dice.choice((10, 90, 165))
        add_photo(dice, material, card, (left, height // 4, left + 62, height * 5 // 6))
    if dice.chance(0.25):
        cv2.rectangle(card, (9, 9), (width - 9, height - 9), dice.grey(20, 130, 30), dice.randint(1, 9))
    return card


def flyer(dice: Dice, material: Material) -> Picture:
    """Colour that runs to the paper's edge, as on adverts, covers and packaging."""
    width, height = dice.randint(180, 240), 288
    sheet = plain((width, height), dice.colour() if dice.chance(0.6) else (250,) * 3)
    columns, rows, gap = dice.randint(1, 3), dice.randint(1, 4), dice.choice((0, 0, 4, 10))
    for column, row in np.ndindex(columns, rows):
        left, top = column * width // columns + gap, row * height // rows + gap
        box = (left, top, left + width // columns - 2 * gap, top + height // rows - 2 * gap)
        if dice.chance(0.45):
            add_photo(dice, material, sheet, box)
        elif dice.chance(0.6):
            cv2.rectangle(sheet, box[:2], box[2:], dice.colour(60), cv2.FILLED)
        if dice.chance(0.7):
            add_writing(dice, sheet, box, dice.choice(((0, 0, 0), (255, 255, 255), dice.colour())), dice.randint(8, 36))
    return sheet


def _bordered_page(dice: Dice, material: Material) -> Picture:
    """A certificate or a schoolbook page, whose coloured border is part of it."""
    page = printed_page(dice, material)
    top, side = dice.randint(6, 26), dice.choice((0, dice.randint(5, 14), dice.randint(5, 14)))
    size = (page.shape[1] + 2 * side, page.shape[0] + 2 * top)
    sheet = mottle(dice, plain(size, dice.colour(60)), dice.uniform(0, 0.4), 30)
    add_writing(dice, sheet, (side, 0, *size), dice.grey(150, 255), top)
    sheet[top:-top, side : size[0] - side] = page
    return sheet


def add_band(dice: Dice, sheet: Picture) -> None:
    """A header, footer or magnetic stripe, from edge to edge."""
    depth = int(len(sheet) * dice.uniform(0.06, 0.24))
    top = dice.choice((0, len(sheet) - depth, int(len(sheet) * dice.uniform(0.04, 0.15))))
    sheet[top : top + depth] = dice.colour() if dice.chance(0.6) else dice.grey(10, 50)


def add_photo(dice: Dice, material: Material, sheet: Picture, box: Box) -> None:
    left, top, right, bottom = box
    sheet[top:bottom, left:right] = random_crop(dice, dice.choice(material.views), (right - left, bottom - top))


def add_table(dice: Dice, sheet: Picture, box: Box) -> None:
    left, top, right, bottom = box
    cells, ink = sheet[top:bottom, left:right], dice.grey(0, 140, 30)
    pitch, stride = dice.randint(7, 30), dice.randint(9, 70)
    if dice.chance(0.5):
        cells[:] = dice.grey(205, 255, 15)
    if dice.chance(0.25):
        for y, x in np.ndindex(len(cells) // 12, cells.shape[1] // 14):
            cv2.circle(cells, (x * 14 + 7, y * 12 + 6), 3, ink, cv2.FILLED if dice.chance(0.2) else 1)
    else:
        cells[::pitch] = cells[:, ::stride] = ink
    stroke(sheet, [(left, top), (right, top), (right, bottom), (left, bottom)], ink, dice.randint(1, 2), closed=True)


def add_writing(dice: Dice, sheet: Picture, box: Box, ink: Colour, pitch: int) -> None:
    left, top, right, bottom = box
    area, font = sheet[top:bottom, left:right], dice.choice((cv2.FONT_HERSHEY_SIMPLEX, cv2.FONT_HERSHEY_SCRIPT_SIMPLEX))
    for baseline in range(pitch, bottom - top, pitch):
        if dice.chance(0.8):
            letters = int((right - left) / pitch * dice.uniform(1, 2.4))
            line = "".join(dice.choices(string.ascii_letters + " " * 10, k=letters))
            cv2.putText(area, line, (2, baseline), font, pitch / 42, ink, 1 + pitch // 22)
