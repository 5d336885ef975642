"""The folder in which ``windlab serve`` keeps what a class hands in. A number is one device."""

import re
from pathlib import PurePosixPath

from windlab._grading.platforms import Sender, below

NAME = "windlab serve"
_FOLDER = re.compile(r"(?P<name>.+)_(?P<receipt>\d+)_handin")


def sender(path: PurePosixPath) -> Sender | None:
    for depth, part in enumerate(path.parts[:-1]):
        if match := _FOLDER.fullmatch(part):
            name, number = match.group("name", "receipt")
            return Sender(depth, below(path, depth), name, number, is_device=True)
    return None
