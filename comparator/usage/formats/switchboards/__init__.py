"""Logs of switchboards and routers, which list every leg of every call, charged or not."""
