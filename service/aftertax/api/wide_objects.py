"""Finding a JSON object with far too many keys, without parsing it.

The parser and the validator each keep the interpreter to themselves until an object ends, so millions of keys in one
would stall every other request. This looks at a window of bytes at a time.
"""

import numpy as np

MOST_KEYS = 50_000
WINDOW = 2**17
"""A key takes five bytes or more, so an object that begins and ends within one window is not too wide."""
DEEPEST = 10_000
"""The parser refuses a body that is nested this deeply, as soon as it gets there."""
_UNSTRUCTURED = bytes(set(range(256)) - set(b'"{}:'))


def has_wide_object(utf8: bytes) -> bool:
    if len(utf8) <= WINDOW or utf8.count(b":") <= MOST_KEYS:
        return False
    if b"\\" in utf8:
        utf8 = utf8.replace(b"\\\\", b"").replace(b'\\"', b"")
    keys = np.zeros(DEEPEST + 1, dtype=np.intp)  # So far, of the object that is open at each depth.
    depth, in_text = 0, False
    for start in range(0, len(utf8), WINDOW):
        marks = np.frombuffer(b" " + utf8[start : start + WINDOW].translate(None, _UNSTRUCTURED), np.uint8)
        quoted = np.logical_xor.accumulate(marks == ord('"')) ^ in_text
        in_text, marks = bool(quoted[-1]), np.append(0, marks[~quoted])
        depths = depth + np.cumsum((marks == ord("{")).astype(np.intp) - (marks == ord("}")))
        is_key, shallowest, depth = marks == ord(":"), depths.min(), depths[-1]
        if shallowest < 0 or depths.max() > DEEPEST:
            return False
        was_open = depths == np.minimum.accumulate(depths)
        keys += np.bincount(depths[is_key & was_open], minlength=len(keys))
        if keys.max() > MOST_KEYS:
            return True
        keys[shallowest + 1 :] = 0
        stays_open = depths == np.minimum.accumulate(depths[::-1])[::-1]
        keys += np.bincount(depths[is_key & stays_open & (depths > shallowest)], minlength=len(keys))
    return False
