"""Real words in many scripts, and the system's fonts that can write them."""

import gettext
import re
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from drawing.paint import Dice

# fmt: off
SHARES = {
    "en": 26, "de": 6, "fr": 5, "es": 3, "pl": 2, "vi": 1, "tr": 1, "ru": 7, "uk": 1, "el": 6, "he": 6, "ar": 4,
    "fa": 1, "zh_CN": 7, "zh_TW": 3, "ja": 4, "ko": 3, "hi": 3, "th": 2, "bn": 1, "ta": 1, "te": 0.5, "gu": 0.5,
    "ka": 0.7, "hy": 0.7,
}
# fmt: on
HANDS = re.compile("dkg|breip|bwht|dancing|ecolier|femke|humor|kristi|rufscript|klee|sjfonts|kaushan|z003|ktav", re.I)
NO_LETTERS = re.compile("symbol|d050|math|initials|dingbat|music|outline|hollow", re.I)
MOST_PHRASES = 20_000

Face = tuple[str, int]  # a font file, and an index in it


@dataclass(frozen=True)
class Language:
    code: str
    phrases: list[str]
    printed: list[list[Face]]  # by family, so that a family of many weights does not crowd out the others
    written: list[list[Face]]

    @property
    def is_cjk(self) -> bool:
        return self.code[:2] in ("zh", "ja", "ko")


def any_language(dice: Dice) -> Language:
    return _language(dice.choices(list(SHARES), list(SHARES.values()))[0])


@cache
def _language(code: str) -> Language:
    query = [
        "fc-list",
        f":lang={code.lower().replace('_', '-')}:scalable=true",
        "-f",
        "%{file}|%{index}|%{family[0]}\n",
    ]
    families = defaultdict(list)
    for line in sorted(subprocess.check_output(query, text=True).splitlines()):
        file, index, family = line.split("|")
        if not NO_LETTERS.search(file) and int(index) < 1 << 16:
            families[re.sub(r"CJK \w+", "CJK", family)].append((file, int(index)))
    written = [faces for faces in families.values() if HANDS.search(faces[0][0])]
    return Language(code, _phrases(code), [faces for faces in families.values() if faces not in written], written)


def _phrases(code: str) -> list[str]:
    """From the system's message catalogues, whose keys are English."""
    texts: list[str] = []
    for path in sorted(Path("/usr/share/locale", "de" if code == "en" else code).glob("LC_MESSAGES/*.mo")):
        with path.open("rb") as file:
            try:
                catalogue = vars(gettext.GNUTranslations(file))["_catalog"]
            except (ValueError, IndexError):
                continue
        texts += [key if code == "en" else text for key, text in catalogue.items() if key and key != text]
    plain = (
        " ".join(re.sub(r"%\S+|--?[a-z-]+|[_<>{}\\]", "", text).split()) for text in texts if isinstance(text, str)
    )
    phrases = [phrase for phrase in plain if len(phrase) > 5]
    return phrases[:: 1 + len(phrases) // MOST_PHRASES]
