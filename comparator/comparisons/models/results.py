"""What a run found, cut so that each page loads only what it shows. `storage` has the formats."""

from django.db import models

from comparator.comparisons.models.comparisons import Comparison
from comparator.comparisons.models.runs import Run


class StoredResult(models.Model):
    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="stored_result")
    result = models.BinaryField()
    bill_check = models.BinaryField(default=b"")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"result {self.pk}"


class StoredOffer(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, related_name="stored_offers", db_index=False)
    plan = models.CharField(max_length=255)
    term = models.PositiveSmallIntegerField()
    offer = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "plan", "term"], name="one_offer_for_a_term")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.plan}@{self.term}"


class Ledger(models.Model):
    """The usage as it was priced, in time order. Runs that price the same records share one."""

    comparison = models.ForeignKey(Comparison, models.CASCADE, related_name="ledgers", db_index=False)
    digest = models.CharField(max_length=64)
    index = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["comparison", "digest"], name="one_ledger_for_usage")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"ledger {self.pk}"


class LedgerChunk(models.Model):
    ledger = models.ForeignKey(Ledger, models.CASCADE, related_name="chunks", db_index=False)
    category = models.CharField(max_length=32, blank=True)  # empty: the sequence of all records
    number = models.PositiveIntegerField()
    columns = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["ledger", "category", "number"], name="one_chunk_for_a_number")
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return f"chunk {self.pk}"
