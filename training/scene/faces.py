"""What receipts, cards, prints, album pages and boards look like from straight above."""

import string

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import (
    Dice,
    Picture,
    Points,
    Size,
    disc,
    fill,
    frame_of,
    mottle,
    multiply,
    plain,
    random_crop,
    size_of,
    stroke,
)
from drawing.sheets import add_band, add_photo, add_table, add_writing, any_sheet, creased, identity_card

HERSHEY = (cv2.FONT_HERSHEY_SIMPLEX, cv2.FONT_HERSHEY_SCRIPT_SIMPLEX, cv2.FONT_HERSHEY_DUPLEX, cv2.FONT_HERSHEY_PLAIN)


def receipt(dice: Dice, material: Material) -> Picture:
    if dice.chance(0.55):
        slip = dice.choice(material.receipts)
        slip = slip[: max(int(len(slip) * dice.choice((1, dice.uniform(0.4, 1)))), min(slip.shape[:2]))].copy()
        if dice.chance(0.6):  # firmer print than a faded scan has
            slip = cv2.LUT(slip, (255 * np.linspace(0, 1, 256) ** dice.uniform(1, 2.2)).astype(np.uint8))
    else:
        slip = _till_roll(dice)
    width, height = size_of(slip)
    if dice.chance(0.14):  # the stripe that warns of a roll's end
        dye, band = plain((width, height), (255,) * 3), int(width * dice.uniform(0.06, 0.25))
        pink = (dice.uniform(225, 255), dice.uniform(90, 200), dice.uniform(130, 210))
        for left in dice.choice(((0,), (0, width - band), (dice.randrange(width - band),))):
            dye[int(height * dice.choice((0, dice.random()))) :, left : left + band] = pink
        if dice.chance(0.3):
            dye[:], top = 255, dice.randrange(height)
            dye[top : top + band * dice.randint(1, 4)] = pink
        slip = multiply(slip, dye)
    return folded(dice, slip) if dice.chance(0.45) else slip


def plain_receipt(dice: Dice) -> Picture:
    """A heading, and crisp lines of items and prices."""
    size = (260, int(260 * dice.spread(0.9, 3)))
    slip, ink, pitch = plain(size, (255,) * 3), dice.grey(0, 90), dice.randint(13, 24)
    margin, font, scale = dice.randint(8, 28), dice.choice(HERSHEY[::2]), pitch / dice.uniform(38, 52)
    for row, top in enumerate(range(dice.randint(28, 50), size[1] - dice.randint(8, 40), pitch)):
        words = "".join(dice.choices(string.ascii_letters + "  ", k=dice.randint(4, 13)))
        if row == 0:
            cv2.putText(slip, words.upper(), (margin, top), font, 1.6 * scale, ink, dice.randint(1, 2), cv2.LINE_AA)
        elif row > 1:
            cv2.putText(slip, words, (margin, top), font, scale, ink, 1, cv2.LINE_AA)
            price = f"{dice.uniform(10, 99):.2f}"
            cv2.putText(slip, price, (size[0] - margin - int(100 * scale), top), font, scale, ink, 1, cv2.LINE_AA)
    return slip


def _till_roll(dice: Dice) -> Picture:
    """Two columns with a bare lane between them, among logos, rules, bar codes and coupons."""
    width, height = 130, int(130 * dice.spread(0.8, 4.2))
    slip, ink, pitch = plain((width, height), (255,) * 3), dice.grey(10, 150), dice.randint(6, 10)
    margin, top, busy = dice.randint(4, 14), dice.randint(3, 24), dice.choice((0, 0.3, 0.6))
    while top < height - 16:
        bottom = min(top + dice.randint(14, 70), height - dice.randint(4, 14))
        box, part = (margin, top, width - margin, bottom), dice.random() if dice.chance(busy) else 1
        if part < 0.25:
            bars = slip[top : min(bottom, top + 22), margin + 8 : width - margin - 8]
            bars[:, dice.arrays.random(bars.shape[1]) < 0.5] = ink
        elif part < 0.4:
            square = slip[top:bottom, 45:85][:40]
            square[dice.arrays.random(square.shape[:2]) < 0.6] = ink
        elif part < 0.65:
            slip[top:bottom, margin:-margin][:24] = dice.choice((ink, ink, dice.colour()))
            add_writing(dice, slip, box, (255,) * 3, 16)
        elif part < 0.8:
            cv2.rectangle(slip, box[:2], box[2:], ink)
            add_writing(dice, slip, box, ink, pitch)
        elif part < 1 or (top < 25 and dice.chance(0.7)):
            add_writing(dice, slip, box, ink, dice.randint(12, 26))
        else:
            add_writing(dice, slip, (margin, top, dice.randint(50, 95), bottom), ink, pitch)
            add_writing(dice, slip, (width - margin - 24, top, width - margin, bottom), ink, pitch)
        if dice.chance(0.2):
            slip[bottom, margin:-margin] = ink
        top = bottom + dice.choice((0, 0, 0, 6, 20))
    return slip


def folded(dice: Dice, sheet: Picture) -> Picture:
    """Creases from edge to edge: a dark line, and often another light beyond it."""
    size = size_of(sheet)
    light = plain(size, (255,) * 3)
    for _ in range(dice.randint(1, 3)):
        first, second = dice.uniform(0.08, 0.92) + dice.arrays.normal(0, dice.choice((0.003, 0.03)), 2)
        beyond = dice.choice((0, 1))
        panel = np.array([[0, first], [1, second], [1, beyond], [0, beyond]])
        panel = (panel[:, ::-1] if dice.chance(0.25 if size[1] > size[0] else 0.7) else panel) * size
        if dice.chance(0.6):
            fill(light, panel, (dice.uniform(175, 250),) * 3)
        stroke(light, panel[:2], (dice.uniform(140, 240),) * 3, dice.choice((1, 1, 2)))
    return mottle(dice, multiply(sheet, light), dice.uniform(0, 0.18), dice.randint(3, 24))


def sheet(dice: Dice, material: Material) -> Picture:
    page = ledger(dice) if dice.chance(0.1) else any_sheet(dice, material, cards=False)
    return dice.choice((folded, creased))(dice, page) if dice.chance(0.3) else page


def ledger(dice: Dice) -> Picture:
    """A landscape page of tables or columns, whose middle could pass for a gutter."""
    page, panels = plain((400, 283), (255,) * 3), dice.choice((1, 1, 2, 2, 3))
    for panel in range(panels):
        box = (20 + panel * 370 // panels, dice.randint(18, 50), (panel + 1) * 370 // panels, dice.randint(150, 268))
        if dice.chance(0.75):
            add_table(dice, page, box)
        add_writing(dice, page, (box[0], 8, *box[2:]), dice.grey(0, 110), dice.randint(7, 14))
    return page


def card(dice: Dice, material: Material, design: int) -> Picture:
    """Cards of one `design` have the same shape and border."""
    shared = Dice(design)
    style = shared.random()
    if style < 0.36:
        return _framed_card(dice, shared, material)
    if style < 0.44:
        return dice.choice(material.playing_cards)
    if style < 0.72:
        return cv2.resize(identity_card(dice, material), (240, 151))
    ground = dice.choice((dice.grey(230, 255), dice.grey(230, 255), dice.grey(10, 60), dice.colour()))
    face, ink = plain((210, 124), ground), dice.grey(0, 90, 40) if sum(ground) > 380 else dice.grey(190, 255, 30)
    if dice.chance(0.4):
        add_band(dice, face)
    elif dice.chance(0.4):
        face[:, : dice.randint(20, 90)] = dice.colour()
    disc(face, dice.point((210, 70)), dice.uniform(0, 20), dice.colour())
    add_writing(dice, face, (dice.randint(10, 90), dice.randint(10, 50), 195, 116), ink, dice.randint(9, 20))
    return face


def _framed_card(dice: Dice, shared: Dice, material: Material) -> Picture:
    """A game card or a pass: a border, a patterned frame, a picture and a box of text."""
    width, height, border = 126, 176, shared.randint(3, 9)
    pattern = random_crop(dice, dice.choice(material.textures), (width, height))
    face = cv2.addWeighted(pattern, 0.4, plain((width, height), dice.grey(30, 210, dice.choice((15, 70)))), 0.6, 0)
    inset, middle = shared.randint(0, 10), shared.randint(85, 125)
    add_photo(dice, material, face, (inset, shared.randint(0, 18), width - inset, middle))
    box = (inset, middle + shared.randint(2, 12), width - inset, height - shared.randint(4, 14))
    if shared.chance(0.8):
        cv2.rectangle(face, box[:2], box[2:], dice.grey(120, 240, 25), cv2.FILLED)
    add_writing(dice, face, box, dice.grey(0, 60), dice.randint(7, 11))
    colour = shared.choice((shared.grey(5, 45), shared.grey(5, 45), shared.grey(225, 255), shared.colour()))
    return cv2.copyMakeBorder(face, border, border, border, border, cv2.BORDER_CONSTANT, value=colour)


def bordered(face: Picture, colour: tuple[float, ...], share: float) -> Picture:
    side = max(round(share * min(size_of(face))), 1)
    return cv2.copyMakeBorder(face, side, side, side, side, cv2.BORDER_CONSTANT, value=colour)


def snapshot(dice: Dice, material: Material, size: Size) -> Picture:
    """A photograph in colour, faded, grey or sepia."""
    picture = random_crop(dice, dice.choice(material.snapshots), size, dice.choice((0.45, 0.85)))
    if dice.chance(0.25):
        grey = cv2.cvtColor(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), cv2.COLOR_GRAY2RGB)
        picture = multiply(grey, plain(size, dice.choice(((255, 255, 255), (255, 232, 195)))))
    if dice.chance(0.3):
        fading = dice.uniform(0.05, 0.4)
        picture = cv2.addWeighted(picture, 1 - fading, plain(size, dice.grey(190, 255, 25)), fading, 0)
    elif dice.chance(0.25):  # a burnt-out sky
        picture = cv2.convertScaleAbs(picture, alpha=dice.uniform(1.1, 1.6))
    return picture


def photo_print(dice: Dice, material: Material, design: int) -> Picture:
    shared = Dice(design)
    picture = snapshot(dice, material, (200, shared.choice((133, 133, 140, 150, 200))))
    if shared.chance(0.68):
        return picture
    side = shared.randint(4, 14)
    foot = shared.choice((side, side, side, 45))
    return cv2.copyMakeBorder(picture, side, foot, side, side, cv2.BORDER_CONSTANT, value=dice.grey(222, 255))


def album_page(dice: Dice, material: Material) -> tuple[Picture, list[Points]]:
    """Prints with captions, and where they are."""
    width, height = dice.choice(((280, 380), (380, 280), (320, 320)))
    paper = dice.choice((dice.grey(235, 255, 3), (255,) * 3, dice.grey(190, 240, 18), dice.grey(15, 70)))
    page, mounted = plain((width, height), paper), []
    ink = dice.grey(0, 100, 30) if sum(paper) > 380 else dice.grey(190, 255)
    columns, rows, design = dice.choice((1, 2, 2, 3)), dice.choice((1, 2, 2, 3)), dice.getrandbits(30)
    across, down, pitch = (width - 16) // columns, (height - 16) // rows, dice.randint(7, 15)
    for column, row in np.ndindex(columns, rows):
        left, top = 8 + column * across + dice.randint(4, across // 6), 8 + row * down + dice.randint(3, down // 7)
        right = 8 + (column + 1) * across - dice.randint(4, across // 6)
        bottom = 8 + (row + 1) * down - dice.randint(pitch + 8, max(pitch + 9, down // 3))
        page[top:bottom, left:right] = cv2.resize(photo_print(dice, material, design), (right - left, bottom - top))
        mounted.append(frame_of((right - left, bottom - top)) + (left, top))
        if column + row == 0 or dice.chance(0.85):
            words = _words(dice, int((right - left) / pitch * dice.uniform(1, 2.2)))
            cv2.putText(
                page, words, (left, bottom + pitch + 2), dice.choice(HERSHEY[:3]), pitch / 36, ink, 1, cv2.LINE_AA
            )
    return page, mounted


def board(dice: Dice) -> Picture:
    """Marker or chalk, with what was half wiped off and what is stuck on."""
    size = dice.choice(((400, dice.randint(190, 310)), (400, dice.randint(190, 310)), (dice.randint(240, 310), 400)))
    chalk = dice.chance(0.12)
    face = plain(size, (dice.uniform(20, 60), dice.uniform(40, 90), 50) if chalk else dice.grey(175, 250, 6))
    pens = [dice.grey(190, 255)] if chalk else [(25, 25, 30), (25, 25, 30), (30, 50, 160), (190, 40, 50), (30, 130, 80)]
    tall = dice.spread(7, 45)
    for _ in range(dice.randint(2, int(5 + 200 / tall))):
        pen, (x, y), part = dice.choice(pens), dice.point(size) * 0.8, dice.random()
        if part < 0.7:
            for line in range(dice.randint(1, 5)):
                words, at = _words(dice, dice.randint(3, 16)), (int(x * 0.8), int(y + (line + 1) * tall * 1.3))
                cv2.putText(face, words, at, dice.choice(HERSHEY[:2]), tall / 30, pen, 1 + int(tall / 22), cv2.LINE_AA)
        elif part < 0.82:
            corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * dice.arrays.uniform(20, 130, 2)
            stroke(face, corners + (x, y) + dice.arrays.normal(0, 2, (4, 2)), pen, closed=True)
        else:
            stroke(face, np.cumsum(dice.arrays.normal(0, 30, (dice.randint(2, 6), 2)), 0) + (x, y), pen)
    fading = dice.uniform(0, 0.6)
    face = cv2.addWeighted(face, 1 - fading, cv2.blur(face, (41, 41)), fading, 0)
    for _ in range(dice.choice((0, 0, 0, 1, 2, 6))):
        corner = dice.point(size).astype(int)
        cv2.rectangle(face, corner, corner + dice.arrays.integers(8, 28, 2), dice.colour(), cv2.FILLED)
    for _ in range(dice.choice((0, 1, 1, 3))):  # lamps and windows, mirrored
        shine, corner = plain(size, (0,) * 3), dice.point(size).astype(int)
        cv2.rectangle(shine, corner, corner + dice.arrays.integers(8, 110, 2), (dice.uniform(15, 80),) * 3, cv2.FILLED)
        face = cv2.add(face, cv2.blur(shine, (dice.randint(7, 51),) * 2))
    return mottle(dice, face, dice.uniform(0.03, 0.25), 3)


def patterned_cloth(dice: Dice, size: Size) -> Picture:
    """A tablecloth or a mat with a bold repeat."""
    tile = plain((dice.randint(20, 120),) * 2, dice.grey(60, 250, 40))
    for _ in range(dice.randint(1, 6)):
        centre, reach = dice.point(size_of(tile)), len(tile) * dice.uniform(0.08, 0.25)
        if dice.chance(0.5):
            disc(tile, centre, reach, dice.colour(80))
        elif dice.chance(0.6):
            fill(tile, centre + dice.arrays.normal(0, reach, (5, 2)), dice.colour(80))
        else:
            tile[: int(reach)] = dice.grey(40, 255, 40)
    turn = cv2.getRotationMatrix2D((0, 0), dice.choice((0, dice.uniform(0, 90))), 1)
    return cv2.warpAffine(tile, turn, size, borderMode=cv2.BORDER_WRAP)


def _words(dice: Dice, letters: int) -> str:
    return "".join(dice.choices(string.ascii_letters + " " * 8, k=max(letters, 4)))
