"""The two groups. Neither has any right outside this app, so neither can see visitors' usage."""

from django.contrib.auth.models import Group, Permission

EDITORS = "Editors"
PUBLISHERS = "Publishers"

EDIT = "catalog.change_pricelistversion"
VIEW = "catalog.view_pricelistversion"
PUBLISH = "catalog.publish_pricelistversion"


def create_groups() -> None:
    """Safe to repeat. Rights that an administrator has added are kept."""
    rights = Permission.objects.filter(content_type__app_label="catalog")
    Group.objects.get_or_create(name=PUBLISHERS)[0].permissions.add(*rights)
    editing = rights.exclude(codename=PUBLISH.removeprefix("catalog."))
    Group.objects.get_or_create(name=EDITORS)[0].permissions.add(*editing)
