# board.elf, a station on a timed radio that `rollcall testbed --mcu NAME --image FILE` runs under QEMU.
add_executable(board.elf ${ROLLCALL_BOARD}.c line.c ../wire/application.c ../wire/radio.c ../wire/records.c)
target_include_directories(board.elf PRIVATE ../wire)
target_link_libraries(board.elf rollcall::timed)
target_link_options(board.elf PRIVATE -nostartfiles -Wl,--gc-sections -Wl,--defsym=__ram_bytes=4M
    -L${CMAKE_CURRENT_SOURCE_DIR} -T${CMAKE_CURRENT_SOURCE_DIR}/${ROLLCALL_BOARD}.ld)

# The meter reads a timer that only the Cortex-M3 has.
if(ROLLCALL_BOARD STREQUAL board)
    target_sources(board.elf PRIVATE meter.c)
    file(READ meter.c meter)
    string(REGEX MATCHALL "\nWRAP\\([^,]*, [a-z_]+" wraps "${meter}")
    list(TRANSFORM wraps REPLACE "[^,]*, " "-Wl,--wrap=")
    target_link_options(board.elf PRIVATE ${wraps})
endif()
