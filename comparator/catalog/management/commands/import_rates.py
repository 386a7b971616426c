from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from comparator.catalog.management.base import AUTHOR, ListCommand, add_version_argument, named_version
from comparator.catalog.operations.importing import UploadedRates, import_rates
from comparator.engine.vocabulary import Basis
from comparator.pricelists.rate_tables import Defaults, read_rates


class Command(ListCommand):
    help = "Replace or add a draft's rate tables from a CSV or XLSX file, or from a deck of prefixes."

    def add_arguments(self, parser: CommandParser) -> None:
        add_version_argument(parser)
        parser.add_argument("path", type=Path)
        parser.add_argument("--table", default=Defaults.table, help="for a file with no “table” column")
        parser.add_argument(
            "--billing", default=Defaults.billing, help="for a deck; %(default)s if not given"
        )

    def handle(self, *args: Any, path: Path, table: str, billing: str, **options: Any) -> str:
        draft = named_version(options["list"])
        defaults = Defaults(table=table, billing=billing, basis=Basis(draft.basis))
        rates = tuple(read_rates(path.read_bytes(), path.name, defaults))
        import_rates(draft, draft.revision, UploadedRates(name=path.name, rates=rates), AUTHOR)
        return f"Rates imported: {len(rates)}."
