from django.contrib import admin


class EditorsSite(admin.AdminSite):
    pass
