"""Blocks of print and handwriting, with the exact place of every line."""

from dataclasses import dataclass

import cv2
import numpy as np
from drawing.languages import Face, Language, any_language
from drawing.paint import Dice, Picture, Points, size_of
from PIL import Image, ImageDraw, ImageFont

HEIGHT = 16  # px: the height of a line's body, whatever its font
DEVIATIONS_PER_HEIGHT = 3.5  # of a line's ink about its middle row, as for an even band
WIDTH = 640
HEBREW_POINTS = [chr(code) for code in range(0x5B0, 0x5BA)]


@dataclass(frozen=True)
class Block:
    ink: Picture
    runs: Points  # the left end, right end and middle row of each unbroken stretch of a line


def random_block(dice: Dice, most_lines: int) -> Block:
    language = any_language(dice)
    by_hand = bool(language.written) and dice.chance(0.06 if language.is_cjk else 0.3)
    face = dice.choice(dice.choice(language.written if by_hand else language.printed))
    style = dice.choices(("prose", "capitals", "till", "figures", "words", "spaced"), (52, 13, 15, 7, 10, 3))[0]
    pointed = language.code == "he" and dice.chance(0.4)
    font = _font_of_height(face, _words(dice, language, style, 30, False))
    pitch = HEIGHT * dice.choice((dice.uniform(1.6, 2.4), dice.uniform(1.6, 2.4), dice.uniform(2.4, 4.5)))
    count = dice.choice((1, 2, dice.randint(3, most_lines), most_lines, most_lines))
    ink, runs = np.zeros((int(pitch * (count - 1)) + 5 * HEIGHT, WIDTH), np.uint8), []
    for row in range(count):
        left = dice.choice((8, 8, 8, 40, dice.randint(8, 200)))
        while left < WIDTH - 60:
            letters = (
                dice.choice((50, 50, dice.randint(4, 40))) if style in ("prose", "capitals") else dice.randint(2, 16)
            )
            text = _words(dice, language, style, letters // (2 if language.is_cjk else 1), pointed)
            if (run := _write(ink, text, font, left, int(row * pitch))) is None:
                break
            runs.append(run)
            left = int(run[1]) + dice.randint(3 * HEIGHT, (4 if style == "words" else 12) * HEIGHT)
    if not runs:
        return random_block(dice, most_lines)
    return Block(_unsteady(dice, ink) if by_hand else _pressed(dice, ink), np.array(runs))


def _words(dice: Dice, language: Language, style: str, letters: int, pointed: bool) -> str:
    if style == "figures" or (style == "till" and dice.chance(0.45)):
        return _figure(dice)
    text = " ".join(dice.choices(language.phrases, k=6))[dice.choice((0, 0, 5)) :][:letters].strip()
    if style == "capitals" or (style != "prose" and dice.chance(0.5)):
        text = text.upper()
    if pointed:
        text = "".join(letter + dice.choice(HEBREW_POINTS) if letter.isalpha() else letter for letter in text)
    return " ".join(text) if style == "spaced" else text


def _figure(dice: Dice) -> str:
    def digits(least: int, most: int) -> str:
        return "".join(dice.choices("00123456789", k=dice.randint(least, most)))

    price = f"{dice.choice(('', '', '$'))}{digits(1, 3)}{dice.choice('..,')}{digits(2, 2)}"
    date = dice.choice("/.-:").join(digits(2, 2) for _ in range(3))
    return dice.choice((price, price, date, digits(1, 4), digits(5, 14)))


def _font_of_height(face: Face, sample: str) -> ImageFont.FreeTypeFont:
    trial = np.zeros((5 * HEIGHT, WIDTH), np.uint8)
    run = _write(trial, sample, ImageFont.truetype(face[0], 24, face[1]), 0, 0)
    rows = trial.sum(1) + 1e-9
    deviation = 4.5 if run is None else np.sqrt(np.average((np.arange(len(rows)) - run[2]) ** 2, weights=rows))
    size = np.clip(24 * HEIGHT / (DEVIATIONS_PER_HEIGHT * deviation + 1e-9), 14, 44)
    return ImageFont.truetype(face[0], int(size), face[1])


def _write(ink: Picture, text: str, font: ImageFont.FreeTypeFont, left: int, top: int) -> tuple[float, ...] | None:
    line = Image.new("L", (WIDTH - left - 8, 5 * HEIGHT))
    ImageDraw.Draw(line).text((2, 3 * HEIGHT), text, 255, font, anchor="ls")
    written = np.asarray(line)
    columns = np.flatnonzero(written.any(0))
    if len(columns) == 0:
        return None
    place = ink[top : top + 5 * HEIGHT, left : WIDTH - 8]
    np.maximum(place, written, out=place)
    return left + columns[0], left + columns[-1] + 1, top + np.average(np.arange(5 * HEIGHT), weights=written.sum(1))


def _unsteady(dice: Dice, ink: Picture) -> Picture:
    """No two letters of a hand are alike."""
    width, height = size_of(ink)
    coarse = dice.arrays.normal(0, dice.uniform(0.4, 1.7), (height // 11, width // 11, 2)).astype(np.float32)
    places = np.dstack(np.meshgrid(np.arange(width), np.arange(height))).astype(np.float32)
    return cv2.remap(ink, places + cv2.resize(coarse, (width, height), interpolation=cv2.INTER_CUBIC), None, 1)


def _pressed(dice: Dice, ink: Picture) -> Picture:
    """As a laser, a till's coarse dots, a worn ribbon or a heavy press leaves it."""
    kind, (width, height) = dice.random(), size_of(ink)
    if kind < 0.12:
        dots = cv2.resize(ink, (width // 2, height // 2), interpolation=cv2.INTER_AREA) > dice.randint(70, 130)
        return cv2.resize(dots.astype(np.uint8) * 255, (width, height), interpolation=cv2.INTER_NEAREST)
    if kind < 0.24:
        wear = dice.arrays.uniform(0.1, 1.5, (dice.choice((1, height // 3)), width // 3)).clip(0, 1)
        return (ink * cv2.resize(wear, (width, height))).astype(np.uint8)
    return cv2.convertScaleAbs(cv2.blur(ink, (3, 3)), alpha=dice.uniform(1.3, 2.5)) if kind < 0.4 else ink


class Typecase:
    """Setting type is slow, so blocks are kept and used again, with a new one now and then."""

    def __init__(self, dice: Dice, most_lines: int, uses: int) -> None:
        self._dice, self._most_lines, self._uses = dice, most_lines, uses
        self._blocks = [random_block(dice, most_lines) for _ in range(200)]

    def block(self) -> Block:
        if self._dice.chance(1 / self._uses):
            self._blocks = [*self._blocks[-3000:], random_block(self._dice, self._most_lines)]
        return self._dice.choice(self._blocks)
