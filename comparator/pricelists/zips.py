"""A whole price list as one ZIP file, for downloading and uploading."""

import io
import zipfile
from pathlib import PurePosixPath

from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model import PriceList
from comparator.pricelists.files import LIST_FILE, from_files, to_files
from comparator.pricelists.rate_tables import rates_csv
from comparator.tabular.archives import ARCHIVE_FAULTS, damaged, is_archive, open_archive, unpack
from comparator.tabular.limits import MEGABYTE

MAX_UNPACKED_MEGABYTES = 50


def zip_bytes(price_list: PriceList) -> bytes:
    """The same list always gives the same bytes. Its tables open rightly in a Polish spreadsheet."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in to_files(price_list, rates_csv).items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def read_zip(data: bytes, name: str) -> PriceList:
    """The list may lie in a folder inside the ZIP. Nothing is unpacked to disk."""
    if not is_archive(data):
        raise RefusalError(gettext_noop("%(file)s is not a ZIP file."), file=name)
    with open_archive(data, name) as archive:
        members = {
            PurePosixPath(m.filename.replace("\\", "/")): m for m in archive.infolist() if not m.is_dir()
        }
        if sum(member.file_size for member in members.values()) > MAX_UNPACKED_MEGABYTES * MEGABYTE:
            raise RefusalError(
                gettext_noop("%(file)s unpacks to more than %(limit)s MB, which is the limit."),
                file=name,
                limit=MAX_UNPACKED_MEGABYTES,
            )
        roots = [path.parent for path in members if path.name == LIST_FILE]
        if len(roots) != 1:
            raise RefusalError(
                gettext_noop("%(file)s must hold exactly one file named pricelist.yaml. Found: %(count)s."),
                file=name,
                count=len(roots),
            )
        try:
            files = {
                str(path.relative_to(roots[0])): unpack(archive, member)
                for path, member in members.items()
                if path.is_relative_to(roots[0])
            }
        except ARCHIVE_FAULTS as error:
            raise damaged(name) from error
    return from_files(files)
