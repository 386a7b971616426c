import pytest

from comparator.pricelists.files import bundled_folders, read_folder


@pytest.fixture(scope="session")
def bundled():
    return {price_list.operator: price_list for price_list in map(read_folder, bundled_folders())}
