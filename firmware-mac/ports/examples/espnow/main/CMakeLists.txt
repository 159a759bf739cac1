idf_component_register(SRCS main.c espnow.c INCLUDE_DIRS .)
