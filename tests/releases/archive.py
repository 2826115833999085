"""What each release wrote, as one archive named by its version. acceptance/compatibility/record.py makes them.

An archive holds files, and `index.json`, which has three lists:

- `requests`: a `route`, a JSON `body`, and the release's `answer`;
- `files`: a `model`, the `name` of a file in the archive, and the release's `answer` when it was posted back;
- `links`: a `model`, a link's `fragment`, and what the release's workbench showed for it.
"""

import io
import json
import tarfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parent
SUFFIX = ".tar.xz"
INDEX = "index.json"


@dataclass
class Release:
    version: str
    index: dict
    files: dict


def load(path):
    with tarfile.open(path) as archive:
        files = {member.name: archive.extractfile(member).read() for member in archive}
    return Release(path.name.removesuffix(SUFFIX), json.loads(files.pop(INDEX)), files)


def save(release):
    path = FOLDER / f"{release.version}{SUFFIX}"
    with tarfile.open(path, "w:xz", preset=9) as archive:
        for name, content in {INDEX: json.dumps(release.index).encode(), **release.files}.items():
            stored = _without_compression(content) if name.endswith(".xlsx") else content
            member = tarfile.TarInfo(name)
            member.size = len(stored)
            archive.addfile(member, io.BytesIO(stored))
    return path


def _without_compression(workbook):
    """The same parts, byte for byte. Workbooks have much in common, so they pack far better together than apart."""
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as packed, zipfile.ZipFile(content, "w") as plain:
        for name in packed.namelist():
            plain.writestr(zipfile.ZipInfo(name), packed.read(name))
    return content.getvalue()


RELEASES = [load(path) for path in sorted(FOLDER.glob(f"*{SUFFIX}"))]
