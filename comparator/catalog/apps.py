from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CatalogConfig(AppConfig):
    name = "comparator.catalog"
    verbose_name = _("Price lists")
    default_auto_field = "django.db.models.BigAutoField"
