"""matplotlib's own font has no Chinese, Japanese or Korean, and it only tries others that it is told of."""

import re
from contextlib import suppress
from functools import cache

_EAST_ASIAN = re.compile("Sans ?CJK|WenQuanYi|wqy|Droid ?Sans ?Fallback|YaHei|SimHei|PingFang")


def add_fallback_fonts() -> None:
    from matplotlib import rcParams

    rcParams["font.family"] = list(dict.fromkeys([*rcParams["font.family"], *_fallback_fonts()]))


@cache
def _fallback_fonts() -> list[str]:
    from matplotlib import font_manager

    def known() -> list[str]:
        return sorted(
            {font.name for font in font_manager.fontManager.ttflist if _EAST_ASIAN.search(font.name)}
        )

    if not known():  # Its list of fonts is made once, and lacks any that were installed since.
        for path in filter(_EAST_ASIAN.search, font_manager.findSystemFonts()):
            with suppress(OSError, RuntimeError):
                font_manager.fontManager.addfont(path)
    return known()[:1]
