"""Several files as one usage and one report."""

from dataclasses import replace

import numpy as np

from comparator.engine.messages import Message, gettext_noop
from comparator.engine.records import NOT_CHARGED, Labels, Usage
from comparator.engine.vocabulary import Service
from comparator.usage.assembly import FileReading
from comparator.usage.hints import Role
from comparator.usage.outcome import FileReport, Format, Report, SkippedRows, TableView
from comparator.usage.overlap import repeated

_FIRST_ROWS = 10
_VAT_PERCENT = 23
_FEWEST_TO_JUDGE = 5  # charged records, before the lack of free ones means anything


def merged(files: list[FileReading], views: tuple[TableView, ...]) -> tuple[Usage, Report]:
    warnings = [warning for file in files for warning in _warnings(file)]
    if len({part.charged_net for file in files for part in file.parts if _has_charges(part)}) > 1:
        for file in files:
            file.parts = [_gross(part) for part in file.parts]
        template = gettext_noop("Some charges were listed without VAT. It was added, to match the others.")
        warnings.append(Message(template))
    usages = [_joined(file.parts, in_row_order=file.source.format is not Format.PDF) for file in files]
    warnings += [
        _only_paid(file.source.name)
        for file, usage in zip(files, usages, strict=True)
        if _all_paid(file, usage)
    ]
    overlaps = _drop_overlap(files, usages)
    usage = _on_one_line(usages)
    questions = {
        question.hint: question
        for file in reversed(files)
        for sheet in file.sheets
        for question in sheet.questions
    }
    report = Report(
        files=tuple(
            FileReport(
                file.source.name,
                file.source.format,
                rows_read=sum(len(sheet.table) for sheet in file.sheets),
                rows_used=len(part),
                layout_rows=file.source.layout_rows + file.layout_rows,
            )
            for file, part in zip(files, usages, strict=True)
        ),
        first_rows=tuple(usage[:_FIRST_ROWS]),
        skipped=(*(group for file in files for group in file.skipped), *overlaps),
        warnings=tuple({str(warning): warning for warning in warnings}.values()),
        tables=views,
        questions=tuple(questions.values()),
        holds_data=any(map(_can_hold_data, files)),
    )
    return usage, report


def _warnings(file: FileReading) -> list[Message]:
    return [*file.source.warnings, *(warning for sheet in file.sheets for warning in sheet.warnings)]


def _joined(parts: list[Usage], *, in_row_order: bool = False) -> Usage:
    if len(parts) < 2:
        return parts[0] if parts else Usage.of([])
    usage = Usage.join(parts)
    return usage[np.lexsort((usage.row, usage.file.codes))] if in_row_order else usage


def _has_charges(usage: Usage) -> bool:
    return bool((usage.charged != NOT_CHARGED).any())


def _gross(usage: Usage) -> Usage:
    if not usage.charged_net:
        return usage
    gross = (usage.charged * (100 + _VAT_PERCENT) + 50) // 100
    return replace(
        usage, charged=np.where(usage.charged == NOT_CHARGED, NOT_CHARGED, gross), charged_net=False
    )


def _all_paid(file: FileReading, usage: Usage) -> bool:
    charges = usage.charged[~usage.incoming]
    return file.source.mappable and len(charges) >= _FEWEST_TO_JUDGE and bool((charges > 0).all())


def _only_paid(name: str) -> Message:
    template = gettext_noop(
        "Every record in %(file)s has a charge, so it may list only what you paid extra for. If your plan "
        "includes minutes, messages or data, they are missing here, and pay-per-minute plans will look "
        "cheaper than they are. Ask your operator for the full itemised bill."
    )
    return Message(template, {"file": name})


def _drop_overlap(files: list[FileReading], usages: list[Usage]) -> list[SkippedRows]:
    """Of two copies of a record, the one that has a charge stays."""
    kinds = [(file.source.format, {table.key for table in file.source.tables}) for file in files]
    reason = Message(gettext_noop("The same record is in another file."))
    order = sorted(range(len(files)), key=lambda index: not _has_charges(usages[index]))
    skipped = []
    for done, index in enumerate(order[1:], 1):
        usage = usages[index]
        rows = repeated(usage, [(usages[other], kinds[other] == kinds[index]) for other in order[:done]])
        for code in np.unique(usage.file.codes[rows]).tolist():
            numbers = usage.row[rows & (usage.file.codes == code)].tolist()
            skipped.append(SkippedRows(usage.file.values[code], tuple(numbers), reason))
        usages[index] = usage[~rows] if rows.any() else usage
    return skipped


def _on_one_line(usages: list[Usage]) -> Usage:
    """A bill names the person's number and a phone's backup does not, yet they are one subscription."""
    usage = _joined([usage for usage in usages if len(usage)])
    if len(usages) > 1 and len(named := set(usage.line.compacted().values) - {""}) == 1:
        return replace(usage, line=Labels.repeated(named.pop(), len(usage)))
    return usage


def _can_hold_data(file: FileReading) -> bool:
    roles = (Role.SERVICE, Role.SIZE, Role.SIZE_SENT, Role.QUANTITY)
    bill = file.source.mappable and any(role in sheet for sheet in file.sheets for role in roles)
    has_data = any(part.of_service(Service.DATA).any() for part in file.parts)
    return bill or has_data or file.source.format is Format.PROFILE
