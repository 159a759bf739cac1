name: rollcall
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
