"""A price list as a folder: `pricelist.yaml`, and a CSV file in `rates/` for each table of rates."""

import csv
import io
from pathlib import Path

from comparator.engine.model import PriceList
from comparator.pricelists.yaml_text import load_yaml

LIST_FILE = "pricelist.yaml"


def bundled_folders() -> list[Path]:
    """The lists that come with the product: inside the package when installed, else in the checkout."""
    package = Path(__file__).resolve().parent.parent
    root = package / "tariffs_data"
    if not root.is_dir():
        root = package.parent / "tariffs_data"
    return sorted(path.parent for path in root.glob(f"*/*/{LIST_FILE}"))


def read_folder(path: Path) -> PriceList:
    fields = load_yaml((path / LIST_FILE).read_text("utf-8"))
    rates = []
    for table in fields.pop("rate_tables"):
        for row in csv.DictReader(io.StringIO((path / "rates" / f"{table}.csv").read_text("utf-8"))):
            cells = {name: cell for name, cell in row.items() if cell}
            rates.append({**cells, "table": table, "price": None if row["price"] == "unknown" else row["price"]})
    return PriceList.model_validate({**fields, "format": int(fields["format"]), "rates": rates})
