"""Which breaks the changelog tells its readers about. docs/compatibility.md has the rule."""

import re

ENTRY_START = re.compile(r"\n(?=\n|#|\||[-*] |\d+\. )")
"""A paragraph, a heading, a table's row or a list's item."""


def unlisted(breaks, changelog, released_version):
    """A line for each break that no entry since that release names."""
    entries, lines = list(_names_by_entry(changelog, released_version)), {}
    for text, name, owners, keyword in breaks:
        ways = [{owner, name} for owner in owners] or [{name}]
        ways += [{operation, keyword} for operation in owners[1:]]
        if not any(way <= names for way in ways for names in entries):
            wanted = " and ".join(f"`{word}`" for word in (*owners[:1], name))
            lines.setdefault(text, f"{text}. No entry names {wanted}.")
    return list(lines.values())


def _names_by_entry(changelog, released_version):
    """What each entry has in backticks, together with what the heading over it has."""
    in_heading = set()
    for block in ENTRY_START.split(changelog):
        quoted = re.findall(r"`([\w/.-]*)[^`]*`", block)
        names = {name for path in quoted for name in path.split(".")}
        if not block.lstrip().startswith("#"):
            yield names | in_heading
        elif released_version in block.split():
            return
        else:
            in_heading = names
