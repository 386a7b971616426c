from django.urls import include, path
from django.views.generic import TemplateView
from django.views.i18n import set_language

urlpatterns = [
    path("", TemplateView.as_view(template_name="base.html"), name="home"),
    path("language/", set_language, name="set_language"),
    path("", include("comparator.web.catalogue.urls")),
    path("about/", include("comparator.web.about.urls")),
    path("api/", include("comparator.web.api.urls")),
]
