"""An operating forecast, its tax and its value, for every model that starts from one."""
