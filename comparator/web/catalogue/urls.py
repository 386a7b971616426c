from django.urls import path

from comparator.web.catalogue import views

app_name = "catalogue"
urlpatterns = [
    path("plans/", views.index, name="index"),
    path("plans/<slug:operator>/<slug:plan>/", views.plan_page, name="plan"),
    path("plans/<slug:operator>/<slug:plan>/report/", views.report, name="report"),
    path("call-cost/", views.call_cost, name="call_cost"),
]
