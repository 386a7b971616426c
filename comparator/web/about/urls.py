from django.urls import path

from comparator.web.about import views

app_name = "about"
urlpatterns = [
    path("", views.site, name="site"),
    path("method/", views.method, name="method"),
    path("privacy/", views.privacy, name="privacy"),
    path("api/", views.api_reference, name="api"),
]
