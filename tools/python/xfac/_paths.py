"""Names of files."""
import os
import re
from typing import TypeAlias
from urllib.parse import unquote, urljoin

Path: TypeAlias = str | os.PathLike[str]

_FILE_URI = re.compile(r"file:(//localhost|//)?(?=/)")
_URI = re.compile(r"[A-Za-z][-+.\w]+:")


def local_path(reference: str) -> str:
    """The path for a `file:` URI. Anything else stays as it is."""
    start = _FILE_URI.match(reference)
    return unquote(reference[start.end():], errors="surrogateescape") if start else reference


def resolved(location: str, base: str) -> str:
    """What `location` names, as seen from the document `base`."""
    if _URI.match(location) or _URI.match(base):
        return urljoin(base, location)
    return os.path.normpath(os.path.join(os.path.dirname(base), location))


def schemas_below(folder: str) -> list[str]:
    """The `.xsd` files that `folder` stands for, as on the command line."""
    def fail(error: OSError) -> None:
        raise error

    files: list[str] = []
    for parent, folders, names in os.walk(folder, onerror=fail):
        folders[:] = [name for name in folders if not name.startswith(".") and name != "xfac-vendor"]
        files += [os.path.join(parent, name) for name in names
                  if name.lower().endswith(".xsd") and not name.startswith(".")]
    return sorted(files)
