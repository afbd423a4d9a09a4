"""Compiles the translations, and packs templates and static files into the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class SiteFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # The package is not importable while it is being built.
        catalogues = runpy.run_path(str(root / "reliability_site" / "catalogues.py"))
        catalogues["compile_catalogues"](root / "calculations" / "locale")
        if version != "editable":
            for folder in ("templates", "static"):
                build_data["force_include"][str(root / folder)] = f"reliability_site/{folder}"
