"""Whole training scenes, each with the outline and corners of its page."""

from dataclasses import dataclass, field

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import (
    Dice,
    Picture,
    Points,
    Size,
    blend,
    darken,
    fill,
    frame_of,
    homography,
    mottle,
    multiply,
    plain,
    project,
    random_crop,
    size_of,
    stencil,
    stroke,
    warp_onto,
)
from drawing.poses import bent_outline, grown, random_pose, shuffled, spread_outline, worn_outline
from drawing.sheets import any_sheet, book_pages, creased, printed_page, scanned_page
from drawing.surroundings import add_clutter, add_hand, add_stationery, busy_desk, photograph

FRAMES = ((216, 288), (216, 288), (180, 320), (288, 216), (320, 180), (250, 250))


@dataclass(frozen=True)
class Scene:
    """The outline is the whole page's, also where a hand hides it or a corner is torn off."""

    picture: Picture
    outline: Points | None = None
    corners: Points = field(default_factory=lambda: np.empty((0, 2)))


def random_scene(dice: Dice, material: Material) -> Scene:
    kinds = (_loose_sheet, _white_on_white, _open_book, _real_photo, _flat_scan, _no_page)
    return dice.choices(kinds, (56, 15, 10, 4, 6, 9))[0](dice, material, dice.choice(FRAMES))


def _loose_sheet(dice: Dice, material: Material, size: Size) -> Scene:
    sheet = any_sheet(dice, material)
    quad = random_pose(dice, size_of(sheet), size)
    picture = busy_desk(dice, material, size)
    if dice.chance(0.12):  # other papers, partly out of the frame
        for _ in range(dice.randint(1, 3)):
            away = shuffled(dice, quad, 0.1) - quad.mean(0) + frame_of(size)[dice.randrange(4)]
            picture = _lay(dice, picture, any_sheet(dice, material), away, away)
    if dice.chance(0.07):  # a clipboard, folder or mat
        board = shuffled(dice, grown(quad, dice.uniform(1.08, 1.5)), 0.025)
        picture = _lay(dice, picture, plain((8, 8), dice.colour(0, dice.choice((70, 200)))), board, board)
    if dice.chance(0.16):  # a pile
        untidiness = dice.choice((0.012, 0.04, 0.1, 0.18))
        for _ in range(dice.randint(1, 3)):
            lower = shuffled(dice, quad, untidiness)
            picture = _lay(dice, picture, printed_page(dice, material), lower, lower)
    bend = dice.choices((0, 0.006, 0.022), (5, 3, 2))[0]
    if dice.chance(0.8 if bend > 0.01 else 0.15):
        sheet = creased(dice, sheet)
    outline = bent_outline(dice, quad, bend)
    picture = _lay(dice, picture, sheet, quad, worn_outline(dice, outline))
    return Scene(_finish(dice, picture, outline), outline, quad)


def _white_on_white(dice: Dice, material: Material, size: Size) -> Scene:
    """Paper on a desk as pale as itself, among things of far more contrast."""
    sheet = printed_page(dice, material) if dice.chance(0.55) else any_sheet(dice, material)
    quad = grown(random_pose(dice, size_of(sheet), size), dice.uniform(0.65, 1))
    level = dice.uniform(205, 245)
    picture = mottle(dice, plain(size, dice.colour(level - 9, level + 9)), dice.uniform(0, 0.08), 3)
    for _ in range(dice.choice((0, 0, 2, 4, 7))):
        picture = add_clutter(dice, material, picture)
    for _ in range(dice.choice((0, 0, 1, 3))):
        lower = shuffled(dice, quad, dice.uniform(0.02, 0.1))
        picture = _lay(dice, picture, printed_page(dice, material), lower, lower, faint=True)
    outline = bent_outline(dice, quad, 0.003)
    picture = _lay(dice, picture, sheet, quad, worn_outline(dice, outline), faint=True)
    for _ in range(dice.choice((0, 0, 2, 5))):
        add_stationery(dice, picture, quad.mean(0) + dice.arrays.normal(0, 0.35, 2) * np.ptp(quad, axis=0))
    return Scene(_finish(dice, picture, outline), outline, quad)


def _open_book(dice: Dice, material: Material, size: Size) -> Scene:
    """A spread that is all in view is one page; otherwise the page is the half that is."""
    left, right = book_pages(dice, material)
    spread, half = np.concatenate([left, right], 1), size_of(left)
    pose = homography(frame_of(half), random_pose(dice, half, size))
    page = project(frame_of(half), pose)
    left_is_page = dice.chance(0.5)
    book = project(frame_of(size_of(spread)) - (0 if left_is_page else half[0], 0), pose)
    neighbour = project(frame_of(half) + (half[0] if left_is_page else -half[0], 0), pose)
    whole = dice.chance(0.4) or stencil(size, neighbour).mean() > 0.6 * stencil(size, page).mean()
    if whole:
        book = random_pose(dice, size_of(spread), size)
    outline = spread_outline(dice, book)
    picture = busy_desk(dice, material, size)
    if dice.chance(0.5):
        fill(picture, shuffled(dice, grown(book, dice.uniform(1.02, 1.08)), 0.005), dice.colour(0, 170))
    if dice.chance(0.6):  # the edges of the leaves beneath
        fill(picture, book + (book - book[[1, 0, 3, 2]]) * dice.uniform(0.005, 0.025), dice.grey(140, 225))
    picture = _lay(dice, picture, spread, book, outline)
    if not whole:
        top, bottom = np.split(outline, 2)
        middle = len(top) // 2
        first, second = (slice(middle + 1), slice(middle, None))[:: 1 if left_is_page else -1]
        outline = np.concatenate([top[first], bottom[second]])
    corners = outline[[0, len(outline) // 2 - 1, len(outline) // 2, -1]]
    return Scene(_finish(dice, picture, outline), outline, corners)


def _real_photo(dice: Dice, material: Material, size: Size) -> Scene:
    photo = dice.choice(material.photos)
    view = grown(frame_of(size), dice.uniform(0.8, 1.05)) + dice.arrays.normal(0, 8, (4, 2))
    quad = project(photo.corners, homography(frame_of(size_of(photo.picture)), view))
    return Scene(_finish(dice, warp_onto(photo.picture, view, size, cv2.BORDER_REPLICATE), quad), quad, quad)


def _flat_scan(dice: Dice, material: Material, size: Size) -> Scene:
    """A page that fills the frame, from a scanner or from very close."""
    view = shuffled(dice, grown(frame_of(size), dice.uniform(0.9, 1.1)), dice.choice((0, 0.006, 0.015)))
    picture = warp_onto(scanned_page(dice, material), view, size, cv2.BORDER_REPLICATE)
    if dice.chance(0.25):
        picture = photograph(dice, picture)
    return Scene(picture, grown(frame_of(size), 2))


def _no_page(dice: Dice, material: Material, size: Size) -> Scene:
    if dice.chance(0.35):
        return Scene(random_crop(dice, dice.choice(material.views), size))
    return Scene(_finish(dice, busy_desk(dice, material, size), dice.arrays.random((4, 2)) * size))


def _lay(dice: Dice, picture: Picture, sheet: Picture, quad: Points, outline: Points, faint: bool = False) -> Picture:
    """Puts a sheet down, with the thin shadow that is often all there is to see of white on white."""
    size = size_of(picture)
    if dice.chance(0.75):
        shadow = stencil(size, outline + dice.arrays.normal(0, dice.choice((0.7, 1.5, 3.5)), 2))
        picture = darken(picture, shadow, dice.uniform(0.1, 0.3 if faint else 0.55), dice.choice((3, 3, 5, 9)))
    tint = dice.grey(222, 246, 9) if faint else dice.grey(200, 255, 5)
    sheet = mottle(dice, multiply(sheet, plain(size_of(sheet), tint)), dice.uniform(0, 0.04 if faint else 0.12), 2)
    picture = blend(picture, warp_onto(sheet, quad, size, cv2.BORDER_REPLICATE), stencil(size, outline))
    if dice.chance(0.06):  # the lit edge of thick stock
        stroke(picture, outline, dice.grey(150, 255), closed=True)
    return picture


def _finish(dice: Dice, picture: Picture, outline: Points) -> Picture:
    """Adds what lies over the page, and takes the photo."""
    for _ in range(dice.choices((0, 1, 2), (80, 15, 5))[0]):
        grip = outline[dice.randrange(len(outline))]
        picture = add_hand(dice, picture, grip, grip - outline.mean(0))
    for _ in range(dice.choices((0, 1, 4), (82, 11, 7))[0]):
        add_stationery(dice, picture, outline[dice.randrange(len(outline))] + dice.arrays.normal(0, 12, 2))
    return photograph(dice, picture)
