"""Units as SI numbers: `400 * km` is 400000.0, and `t / hour` is `t` in hours."""

import math

mm = 1e-3
cm = 1e-2
m = 1.0
km = 1e3
au = 1.495978707e11

second = 1.0
minute = 60.0
hour = 3600.0
day = 86400.0
year = 365.25 * day

kg = 1.0
tonne = 1e3

degree = math.pi / 180
arcsec = degree / 3600
