"""Which files are submissions, and which others were handed in with each."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from windlab._grading import files, names, notebook, platforms, stamp
from windlab._grading.files import File

_DOCUMENTS = {".pdf", ".doc", ".docx", ".odt", ".html", ".htm", ".py", ".zip", ".rar", ".7z"}
_MOST_ATTACHMENTS = 40
_Replaced = dict[PurePosixPath, list[File]]  # by the place of the notebook that replaced them


@dataclass(frozen=True)
class Submission:
    file: File
    name: str  # its path within the folder or zip
    attachments: dict[str, File] = field(default_factory=dict)  # by path from the notebook
    earlier: list["Submission"] = field(default_factory=list)  # those it replaced, oldest first


@contextlib.contextmanager
def find(path: Path, zip_mb: float, ignore: Collection[Path] = ()) -> Iterator[list[Submission]]:
    """The submissions at `path`, in order of file name. Files in or under `ignore` are not."""
    if not path.exists():
        raise ValueError(f"There is no file or folder called {path}.")
    whole = path.resolve()
    top = files.place_of(whole)
    with contextlib.ExitStack() as stack:
        if path.is_dir():
            found = list(files.in_folder(whole, ignore))
        elif path.suffix.lower() == ".zip":
            found = stack.enter_context(files.in_zip(whole, zip_mb))
        else:
            file = files.on_disk(whole)
            sender = platforms.sender(top)
            name = "/".join(top.parts[sender.depth if sender else -1 :])
            near, hidden = _without_replaced(_beside(whole, ignore), top.parent)
            yield [_submission(file, name, near, hidden)]
            return
        found = sorted(files.opened_up(found, zip_mb), key=lambda file: str(file.place))
        if not (chosen := _choose(found, top)):
            raise ValueError(f"{path} holds no notebooks.")
        yield chosen


def _choose(found: list[File], top: PurePosixPath) -> list[Submission]:
    """Every notebook and document, and for a student who sent neither, whatever they sent."""
    found, hidden = _without_replaced(found, top)
    by_account: dict[tuple[str, str] | None, list[File]] = defaultdict(list)
    for file in found:
        sender = platforms.sender(file.place)
        is_own = not (sender and sender.is_receipt) and file.place != top / "index.html"
        by_account[sender.account if sender else None] += [file] * is_own
    chosen: list[Submission] = []
    for account, sent in by_account.items():
        others = [file for file in sent if account or not file.is_notebook]
        paths = {file: str(file.place.relative_to(top)) for file in sent}
        own = {x: _submission(x, paths[x], others, hidden) for x in sent if x.is_notebook}
        used = {file for work in own.values() for file in work.attachments.values()}
        for file in sent:
            suffix = file.place.suffix.lower()
            if suffix in _DOCUMENTS and file not in used and not (account and own):
                own[file] = Submission(file, paths[file])
        if account and sent and not own:
            own[sent[0]] = Submission(sent[0], paths[sent[0]])
        chosen += own.values()
    return sorted(chosen, key=lambda submission: submission.name)


def _without_replaced(found: list[File], top: PurePosixPath) -> tuple[list[File], _Replaced]:
    """The files, and apart from them the notebooks that later hand-ins have replaced."""
    current, hidden = [], defaultdict(list)
    for file in sorted(found, key=lambda file: str(file.place)):
        folder = file.place.parent
        if folder.name != files.EARLIER or folder == top:
            current.append(file)
        elif (sender := platforms.sender(file.place)) and sender.is_device:
            hidden[folder.parent / re.sub(r" \d+(?=\.ipynb$)", "", file.place.name)].append(file)
    return current, hidden


def _submission(work: File, name: str, others: list[File], hidden: _Replaced) -> Submission:
    attachments = _attachments(work, others)
    earlier = [
        Submission(file, f"{files.EARLIER}/{file.place.name}", attachments)
        for file in hidden.get(work.place, [])
    ]
    return Submission(work, name, attachments, earlier)


def _beside(path: Path, ignore: Collection[Path]) -> list[File]:
    """The files near a single notebook, if they are surely the student's and not the user's."""
    place = files.place_of(path)
    if sender := platforms.sender(place):
        first = [path, *path.parents][len(place.parts) - 1 - sender.depth]
        near = filter(Path.is_file, path.parent.iterdir())
        found = map(files.on_disk, near) if first == path else files.in_folder(first, ignore)
        senders = ((file, platforms.sender(file.place)) for file in found)
        return [file for file, other in senders if other and other.account == sender.account]
    owners = [place.stem]
    with contextlib.suppress(ValueError):
        content = notebook.parse(files.on_disk(path).read())
        owners += [found.issued_to for found in stamp.find(content)]
    folder = place.parent.name
    is_theirs = any(names.could_name(folder, owner) for owner in owners)
    if not is_theirs or path.parent == Path.home():
        return []
    return [file for file in files.in_folder(path.parent, ignore) if not file.is_notebook]


def _attachments(work: File, others: list[File]) -> dict[str, File]:
    """Those of the `others` that the notebook names, or that a module which it names does.

    A hand-in from a phone gets the rest too: they were all beside it there.
    """
    sender = platforms.sender(work.place)
    near = _near(work, others) if not sender else _sent_with(work, sender, others)
    try:
        code = "\n".join(notebook.parse(work.read()).code.values()) if near else ""
    except notebook.Unreadable:
        return {}
    chosen: dict[str, File] = {}
    for _ in range(2):
        wanted = names.file_key(code)
        imported = " ".join(re.findall(r"(?m)^\s*(?:import|from) .*", code)).casefold()
        for name, file in near.items():
            key = names.file_key(PurePosixPath(name).name)
            module = key.removesuffix(".py") if key.endswith(".py") else None
            is_imported = module and module in re.findall(r"\w+", imported.replace("_", ""))
            is_named = key in wanted or f"*{file.place.suffix}" in code
            if name not in chosen and len(chosen) < _MOST_ATTACHMENTS and (is_named or is_imported):
                with contextlib.suppress(notebook.Unreadable):
                    text = file.read().decode(errors="replace") if module else ""
                    # A classmate's exercise, saved as a script, is a submission of its own.
                    if sender or "Workbook(" not in text:
                        chosen[name], code = file, f"{code}\n{text}"
    if sender and sender.is_device:
        rest = [(name, x) for name, x in near.items() if name not in chosen and not x.is_notebook]
        chosen |= rest[: _MOST_ATTACHMENTS - len(chosen)]
    return chosen


def _near(work: File, others: list[File]) -> dict[str, File]:
    """The data and modules in a notebook's folder and below it."""
    folder = work.place.parent
    return {
        str(file.place.relative_to(folder)): file
        for file in others
        if str(file.place).startswith(f"{folder}/")
        and file.place.suffix.lower() not in _DOCUMENTS - {".py"}
    }


def _sent_with(work: File, sender: platforms.Sender, others: list[File]) -> dict[str, File]:
    """The same account's files. Of two with one name, that of the same attempt or the latest."""
    senders = [(x, file) for file in others if file != work and (x := platforms.sender(file.place))]
    senders.sort(key=lambda pair: (pair[0].attempt == sender.attempt, pair[0].attempt))
    folder = PurePosixPath(sender.own_path).parent
    found = {}
    for other, file in senders:
        path = PurePosixPath(other.own_path)
        found[str(path.relative_to(folder) if path.is_relative_to(folder) else path)] = file
    return found
