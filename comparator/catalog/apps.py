from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.utils.translation import gettext_lazy as _


class CatalogConfig(AppConfig):
    default = True
    name = "comparator.catalog"
    verbose_name = _("Price lists")
    default_auto_field = "django.db.models.BigAutoField"


class EditorsAdminConfig(admin_apps.SimpleAdminConfig):
    """The site finds its pages when its addresses are needed, so commands start without loading them."""

    default = False
    default_site = "comparator.catalog.site.EditorsSite"
