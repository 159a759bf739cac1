# Rollcall's C package. It is a CMake project, an ESP-IDF component and a Zephyr module. See README.md.
cmake_minimum_required(VERSION 3.16)

# Java's arithmetic wraps, and the translation reads one object through several types.
set(rollcall_options -fwrapv -fno-strict-aliasing)

if(ESP_PLATFORM)
    # Espressif's chips offer only a packet radio.
    idf_component_register(SRCS library/packet.c INCLUDE_DIRS include PRIV_INCLUDE_DIRS generated)
    target_compile_options(${COMPONENT_LIB} PRIVATE ${rollcall_options})
    return()
endif()

project(rollcall C)

option(ROLLCALL_FAULT_LINES "End a fault's message with the Java's file and line, which costs flash" ON)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    list(APPEND rollcall_options -ffunction-sections -fdata-sections)
else()
    set(rollcall_options)
    message(STATUS "Rollcall needs signed arithmetic that wraps, and no optimisation by strict aliasing")
endif()

foreach(radio timed packet)
    add_library(rollcall_${radio} STATIC EXCLUDE_FROM_ALL library/${radio}.c)
    add_library(rollcall::${radio} ALIAS rollcall_${radio})
    target_include_directories(rollcall_${radio} PUBLIC include PRIVATE generated)
    target_compile_options(rollcall_${radio} PRIVATE ${rollcall_options})
    target_compile_definitions(rollcall_${radio} PRIVATE RC_FAULT_LINES=$<BOOL:${ROLLCALL_FAULT_LINES}>)
    set_target_properties(rollcall_${radio} PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF)
endforeach()

# The examples are built only when this is the whole project.
if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    return()
endif()
set_target_properties(rollcall_timed rollcall_packet PROPERTIES EXCLUDE_FROM_ALL OFF)
if(ROLLCALL_BOARD)
    add_subdirectory(board)
elseif(NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(examples)
endif()
