"""The base of every row of a price list: it can be written only while its version is a draft."""

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, TypeVar, cast

from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from comparator.catalog.models.versions import FrozenError, PriceListVersion
from comparator.engine.model.fields import Part

AnyRow = TypeVar("AnyRow", bound=models.Model)


class RowQuerySet(models.QuerySet[AnyRow]):
    def update(self, **values: Any) -> int:
        # `bulk_update` and related managers' `add` come through here too. A row never changes its owner.
        if any(self.model._meta.get_field(name).is_relation for name in values):
            raise FrozenError
        with transaction.atomic():
            self._hold_versions()
            return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            self._hold_versions()
            return super().delete()

    def bulk_create(self, objs: Iterable[AnyRow], *args: Any, **options: Any) -> list[AnyRow]:
        if options.get("update_conflicts"):
            raise FrozenError
        rows = list(objs)
        with transaction.atomic():
            cast(Any, self.model).hold_destination(rows)
            return super().bulk_create(rows, *args, **options)

    def _hold_versions(self) -> None:
        PriceListVersion.objects.hold_drafts(self.values_list("version_id", flat=True))


class Row(models.Model):
    """Rows inside a plan or an add-on name their version too, so that one query reads all of a kind."""

    schema: ClassVar[type[Part]]
    parents: ClassVar[tuple[str, ...]] = ()  # the foreign keys to the row that holds this one

    version = models.ForeignKey(PriceListVersion, models.CASCADE, verbose_name=_("price list"))

    objects = RowQuerySet.as_manager()

    class Meta:
        abstract = True
        base_manager_name = "objects"  # related managers write through it
        ordering = ["pk"]

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.version_id is None and (parent := self.parent):
            self.version_id = parent.version_id
        with transaction.atomic():
            if self.pk and self._stored().exclude(version_id=self.version_id).exists():
                raise FrozenError
            self.hold_destination([self])
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            self._stored()._hold_versions()
            return super().delete(*args, **kwargs)

    @property
    def parent(self) -> "Row | None":
        return next(filter(None, (getattr(self, name, None) for name in self.parents)), None)

    @classmethod
    def hold_destination(cls, rows: Sequence["Row"]) -> None:
        """Refuse rows that would land in a published version, directly or through their parent."""
        PriceListVersion.objects.hold_drafts(row.version_id or row.version.pk for row in rows)
        for name in cls.parents:
            claimed = {(parent.pk, row.version_id) for row in rows if (parent := getattr(row, name))}
            holders: Any = cls._meta.get_field(name).related_model
            stored = holders.objects.filter(version_id__in={version for _parent, version in claimed})
            if claimed - set(stored.values_list("pk", "version_id")):
                raise FrozenError

    def _stored(self) -> "RowQuerySet[Any]":
        return RowQuerySet(type(self)).filter(pk=self.pk)
